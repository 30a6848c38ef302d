"""What the pages about papers share."""

from grader.courses import Member
from grader.courses.roster import people
from grader.web.context import site, user


def students_in(course_id: int) -> list[Member]:
    members = (person.member for person in people.list_people(site(), user(), course_id))
    return [member for member in members if member.role == "student" and member.active]
