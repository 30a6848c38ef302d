"""A student's list of quizzes, their progress, and the page of one quiz."""

from flask import render_template
from flask.typing import ResponseReturnValue

from grader.courses import Right
from grader.courses.delivery import exams, student_views
from grader.courses.grades import gradebook
from grader.courses.roster import administration
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.forms import see_other
from grader.web.student import blueprint
from grader.web.student.autosave import typed_at

_GROUPS = ("To do", "Coming up", "Practice", "Finished")


@blueprint.get("/courses/<int:course_id>", endpoint="course")
@needs(Right.TAKE)
def course_page(course_id: int) -> ResponseReturnValue:
    groups: dict[str, list[student_views.StudentQuiz]] = {title: [] for title in _GROUPS}
    for one in student_views.my_quizzes(site(), user(), course_id):
        groups[_group_of(one)].append(one)
    groups["Finished"].reverse()
    return render_template("student/course.html", course=course(), groups=groups, now=site().now())


@blueprint.get("/courses/<int:course_id>/progress")
@needs(Right.TAKE)
def progress(course_id: int) -> ResponseReturnValue:
    topics = gradebook.progress(site(), user(), course_id)
    return render_template("student/progress.html", course=course(), topics=topics)


@blueprint.get("/quizzes/<int:quiz_id>")
@needs(Right.TAKE)
def quiz(quiz_id: int) -> ResponseReturnValue:
    shown = student_views.my_quiz(site(), user(), quiz_id)
    its_course = administration.get_course(site(), user(), shown.course_id)
    return render_template("student/quiz.html", course=its_course, quiz=shown)


@blueprint.post("/quizzes/<int:quiz_id>/start")
@needs(Right.TAKE)
def start(quiz_id: int) -> ResponseReturnValue:
    return see_other("student.question", question_id=exams.start_exam(site(), user(), quiz_id))


@blueprint.post("/quizzes/<int:quiz_id>/hand-in")
@needs(Right.TAKE)
def hand_in(quiz_id: int) -> ResponseReturnValue:
    exams.hand_in(site(), user(), quiz_id, pressed_at=typed_at())
    return see_other("student.quiz", quiz_id=quiz_id)


def _group_of(quiz: student_views.StudentQuiz) -> str:
    if quiz.times.status == "closed":
        return "Finished"
    if quiz.times.status == "upcoming":
        return "Coming up"
    return "Practice" if quiz.kind == "practice" else "To do"
