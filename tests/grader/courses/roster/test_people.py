"""Links, resets, the join code and removal."""

import pytest

from grader.courses import NotFound, Refused
from grader.courses.auth import accounts
from grader.courses.roster import administration, links, people
from tests.grader.classroom import PASSWORD, RIGHT, together

NEW = "a new password"


def _place(room, name, role="student"):
    return people.add_member(room.site, room.instructor, room.course_id, role, name, student_id=name)


def _courses(site, user):
    return {course.id for course in administration.my_courses(site, user)}


def test_a_link_works_once_even_from_two_nodes(room, site, other_node):
    token = room.link(_place(room, "Ada")).token
    assert links.read_link(site, token.lower().replace("-", " ")).course_title == "Structures"
    results = together(
        lambda: links.redeem(site, token, NEW, "a"), lambda: links.redeem(other_node, token, NEW, "b")
    )
    assert sorted(type(result).__name__ for result in results) == ["Refused", "SignIn"]


def test_a_refused_password_or_name_does_not_spend_the_link(room, site):
    token = room.link(_place(room, "Ada")).token
    for password, login in (("short", "ada"), (NEW, "Instructor")):
        with pytest.raises(Refused):
            links.redeem(site, token, password, login)
    assert links.redeem(site, token, NEW).user.login == "ada"


def test_a_link_ends_when_replaced_or_old(room, site, clock):
    ada = _place(room, "Ada")
    replaced, aged = room.link(ada).token, room.link(ada).token
    with pytest.raises(Refused):
        links.read_link(site, replaced)
    clock.advance(days=61)
    with pytest.raises(Refused):
        links.read_link(site, aged)


def test_slips_for_latecomers_leave_earlier_slips_working(room, site):
    room.add("Active"), _place(room, "Ada")
    [first] = links.activation_links(site, room.instructor, room.course_id)
    _place(room, "Bob")
    assert [link.member.name for link in links.activation_links(site, room.instructor, room.course_id)] == [
        "Bob"
    ]
    assert links.read_link(site, first.token).name == "Ada"
    assert len(links.activation_links(site, room.instructor, room.course_id, renew=True)) == 2


def test_a_reset_ends_the_old_password_and_sessions(room, site):
    ada = room.add("Ada")
    link = room.link(ada.member)
    assert link.purpose == "reset"
    assert accounts.session_user(site, ada.session) == ada.user
    assert links.redeem(site, link.token, NEW).user == ada.user
    assert accounts.session_user(site, ada.session) is None
    with pytest.raises(Refused):
        accounts.sign_in(site, "ada", PASSWORD, address="")


@pytest.mark.parametrize("role", ["student", "instructor"])
def test_an_instructor_cannot_take_an_account_that_has_another_course(room, site, role):
    other = room.other_course()
    victim, here = other.add("Vic", role), _place(room, "Vic")
    links.redeem_as(site, victim.user, room.link(here).token)
    assert _courses(site, victim.user) == {room.course_id, other.course_id}

    link = room.link(here)
    taker = links.redeem(site, link.token, NEW, "taker").user
    assert link.purpose == "move"
    assert _courses(site, taker) == {room.course_id}
    assert _courses(site, accounts.sign_in(site, "vic", PASSWORD, address="").user) == {other.course_id}


def test_the_same_id_in_two_courses_is_two_people(room, site):
    theirs = room.other_course().add("1001")
    ours = links.redeem(site, room.link(_place(room, "1001")).token, NEW, "somebody else").user
    assert ours.id != theirs.user.id
    assert _courses(site, ours) == {room.course_id}


def test_a_reset_link_dies_when_the_account_gains_another_course(room, site):
    ada, other = room.add("Ada"), room.other_course()
    kept_for_later = room.link(ada.member).token
    links.redeem_as(site, ada.user, other.link(_place(other, "Ada")).token)
    with pytest.raises(Refused):
        links.redeem(site, kept_for_later, NEW)


def test_links_die_with_their_issuers_place(room, site):
    colleague = room.add("Colleague", "instructor")
    spare = links.issue_link(site, colleague.user, _place(room, "Spare", "instructor").id)
    people.set_active(site, room.instructor, colleague.member.id, False)
    with pytest.raises(Refused):
        links.redeem(site, spare.token, NEW, "spare")


def test_the_operator_can_recover_any_account(room, site):
    assert links.redeem(site, links.recovery_token(site, "Instructor"), NEW).user == room.instructor
    with pytest.raises(NotFound):
        links.recovery_token(site, "nobody")


def test_joining_by_code(room, site):
    listed, code = (
        _place(room, "1001"),
        administration.set_joining(site, room.instructor, room.course_id, True),
    )
    details = {"name": "Ada", "login": "ada", "password": PASSWORD}
    with pytest.raises(Refused, match="on the class list already"):
        people.join(site, code, student_id=listed.student_id, **details)
    ada = people.join(site, code.lower(), student_id="1002", **details).user
    course = administration.get_course(site, ada, room.course_id)
    assert (course.me.role, course.me.self_enrolled, course.join_code) == ("student", True, None)

    people.set_active(site, room.instructor, course.me.id, False)
    with pytest.raises(Refused, match="removed"):
        people.join_as(site, ada, code, "1003")
    administration.set_joining(site, room.instructor, room.course_id, False)
    for old in (code, ""):
        with pytest.raises(Refused, match="join code"):
            people.course_to_join(site, old)


def test_removal_shuts_a_student_out_and_keeps_their_work(room, site):
    ada, quiz = room.add("Ada"), room.quiz()
    room.submit(ada, quiz, RIGHT)
    people.set_active(site, room.instructor, ada.member.id, False)
    with pytest.raises(NotFound):
        room.open(ada, quiz)
    people.set_active(site, room.instructor, ada.member.id, True)
    assert room.grade(ada, quiz) == 10


def test_a_course_always_keeps_an_instructor(room, site, other_node):
    first, second = (
        administration.get_course(site, room.instructor, room.course_id).me,
        room.add("B", "instructor"),
    )
    with pytest.raises(Refused):
        people.set_active(site, room.instructor, first.id, False)
    results = together(
        lambda: people.set_active(site, room.instructor, second.member.id, False),
        lambda: people.set_active(other_node, second.user, first.id, False),
    )
    assert sorted(type(result).__name__ for result in results) == ["NoneType", "NotFound"]
