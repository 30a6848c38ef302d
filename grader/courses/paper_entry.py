"""Staff type in a paper's answers, which are marked into the gradebook as they would be on screen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, Row, update

from grader.courses.access import Member, Right, User, student_in
from grader.courses.attempts import (
    Attempt,
    add_submission,
    checked_answers,
    find_attempts,
    find_submissions,
    new_submission,
    save_attempt,
    scored,
    standing_of,
    take_attempts,
)
from grader.courses.audit import Recorder
from grader.courses.errors import Refused
from grader.courses.issuing import add_attempt, lock_student, retire
from grader.courses.papers import paper_for
from grader.courses.quiz_records import CourseQuiz, hold, quiz_for, sitting_of, update_sitting
from grader.courses.results import QuestionResult, question_result
from grader.courses.scoring import fresh_standing, mark_answers
from grader.courses.site import Site
from grader.courses.variants import load_variants
from grader.store.tables import attempts


class WouldReplace(Refused):
    """The student has other work for this quiz. Ask, then enter the paper with `replace`."""


@dataclass(frozen=True, slots=True)
class PaperEntry:
    student: Member
    answers: tuple[Mapping[str, str], ...]  # for each question, in the order printed
    results: tuple[QuestionResult, ...]
    points: float


def enter_paper(
    site: Site,
    user: User,
    code: str,
    answers: Sequence[Mapping[str, str]],
    member_id: int | None = None,
    *,
    replace: bool = False,
) -> PaperEntry:
    """Mark `answers`: for each question in the order printed, the text of each part by name.

    A lettered version needs `member_id`. For a student's own paper it is needed only if somebody else
    sat it. To correct an entry, enter the whole paper again: the latest counts, and all are kept.
    Papers bear no late penalty, and close the quiz on screen for that student.
    """
    while True:
        with site.database.reading() as connection:
            quiz, paper = paper_for(connection, user, code)
            student = _sitter(connection, quiz, paper, member_id)
            loaded = load_variants(connection, paper.variant_ids)
        if len(answers) != len(paper.variant_ids):
            raise Refused(f"This paper has {len(paper.variant_ids)} questions, not {len(answers)}.")
        variants, entries = [loaded[key] for key in paper.variant_ids], []
        for variant, typed in zip(variants, answers, strict=True):
            typed = checked_answers(typed, fresh_standing(variant))
            marks = mark_answers(variant, typed, quiz.in_force.rules)
            entries.append(new_submission(site.now(), "paper", typed, marks))

        own = (attempts.c.quiz_id == quiz.id, attempts.c.member_id == student.id)
        with site.database.writing() as connection:
            if not hold(connection, quiz):
                continue
            lock_student(connection, student.id)
            take_attempts(connection, *own)
            found, sitting = (
                [one for one, _ in find_attempts(connection, *own)],
                sitting_of(connection, quiz.id, student),
            )
            if not replace and any(one.paper_id != paper.id and _has_work(one) for one in found):
                raise WouldReplace(
                    f"{student.name} has other work for this quiz, which this paper would replace."
                )
            retire(connection, *own)
            if not any(one.paper_id == paper.id for one in found):
                # Numbers from 1 up belong to attempts on screen.
                number = min([0, *(one.number for one in found)]) - 1
                place = {"member_id": student.id, "number": number, "paper_id": paper.id}
                for key, issued in zip(paper.question_ids, paper.variant_ids, strict=True):
                    add_attempt(
                        site, connection, quiz, loaded[issued], question_id=key, variant_id=issued, **place
                    )
            for attempt, entry in zip(_on_paper(connection, paper, student), entries, strict=True):
                standing = standing_of(quiz, sitting, attempt.standing, [entry])
                drafts = {name: (text, entry.received_at.timestamp()) for name, text in entry.answers.items()}
                values = scored(standing, attempt.overrides, [entry])
                save_attempt(connection, attempt, is_current=True, drafts=drafts, **values)
                add_submission(connection, attempt.id, entry, by=user)
            update_sitting(connection, quiz.id, student.id, paper_id=paper.id)
            result = _entry(connection, quiz, paper, student)
            done = "Corrected" if sitting.paper_id == paper.id else "Entered"
            detail = f"{done} {paper.code}: {result.points:g} points."
            Recorder(site, connection, user, quiz.course_id, quiz.id).add("paper", detail, student.id)
            return result


def paper_entry(site: Site, user: User, code: str, member_id: int | None = None) -> PaperEntry | None:
    """What was entered from this paper for the student, to fill the form for a correction."""
    with site.database.reading() as connection:
        quiz, paper = paper_for(connection, user, code)
        student = _sitter(connection, quiz, paper, member_id)
        if sitting_of(connection, quiz.id, student).paper_id != paper.id:
            return None
        return _entry(connection, quiz, paper, student)


def withdraw_paper(site: Site, user: User, quiz_id: int, member_id: int) -> None:
    """Undo an entry that was made for the wrong student. Their work on screen, if any, counts again."""
    own = (attempts.c.quiz_id == quiz_id, attempts.c.member_id == member_id)
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MARK, lock=True)
        student = student_in(connection, quiz.course_id, member_id)
        if sitting_of(connection, quiz_id, student).paper_id is None:
            raise Refused(f"No paper is entered for {student.name}.")
        restored = {"is_current": attempts.c.paper_id.is_(None), "version": attempts.c.version + 1}
        connection.execute(update(attempts).where(*own).values(restored))
        update_sitting(connection, quiz_id, member_id, paper_id=None)
        Recorder(site, connection, user, quiz.course_id, quiz_id).add("paper", "Entry withdrawn.", member_id)


def _sitter(connection: Connection, quiz: CourseQuiz, paper: Row[Any], member_id: int | None) -> Member:
    if not (member_id := member_id or paper.member_id):
        raise Refused(f"Say which student sat this copy of version {paper.version}.")
    return student_in(connection, quiz.course_id, member_id)


def _has_work(attempt: Attempt) -> bool:
    return attempt.is_current and (attempt.score is not None or any(attempt.typed.values()))


def _on_paper(connection: Connection, paper: Row[Any], student: Member) -> list[Attempt]:
    found = find_attempts(connection, attempts.c.member_id == student.id, attempts.c.paper_id == paper.id)
    by_question = {attempt.question_id: attempt for attempt, _ in found}
    return [by_question[key] for key in paper.question_ids]


def _entry(connection: Connection, quiz: CourseQuiz, paper: Row[Any], student: Member) -> PaperEntry:
    made = find_submissions(connection, attempts.c.member_id == student.id, attempts.c.paper_id == paper.id)
    entered = _on_paper(connection, paper, student)
    results = tuple(question_result(quiz, one, one.standing, made[one.id]) for one in entered)
    points = round(sum(result.points for result in results), 2)
    return PaperEntry(student, tuple(one.typed for one in entered), results, points)
