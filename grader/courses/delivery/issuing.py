"""Issue variants: draw a student's own from the site's secret, and store it once."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from sqlalchemy import Connection, func, insert, select, update

from grader.courses.core.errors import Refused
from grader.courses.core.site import Site
from grader.courses.core.variants import store_variants, variant_row
from grader.courses.records.quiz_records import CourseQuiz, begin_sitting, lock_if_unchanged
from grader.courses.records.scoring import fresh_standing, standing_to_json
from grader.quiz import QuizError
from grader.quiz.definition import draw_from_pool
from grader.store.tables import attempts, members
from problem_bank.authoring import Shape, Template, TemplateError, Variant, generate
from problem_bank.authoring.sampler import Sampler

_log = logging.getLogger(__name__)


def draw(
    site: Site, quiz: CourseQuiz, owner: str, question_id: int, number: int, issued: Mapping[int, str]
) -> Variant:
    """The variant for this owner, question and attempt number. Slow: call it outside any transaction.

    A pool avoids the templates of the owner's other questions. `issued` has those that are stored
    already. Questions are drawn in the order of their ids, so neither reordering the quiz nor the order
    of visits changes the outcome.
    """
    questions = quiz.questions_by_id
    taken = {question.pool[0] for question in questions.values() if len(question.pool) == 1}
    try:
        for key in sorted(questions) if number == 1 else [question_id]:
            if key != question_id and (key in issued or len(questions[key].pool) == 1):
                taken.add(issued.get(key, ""))
                continue
            sampler = Sampler(site.derive("variant", owner, key, number))
            template, seed = draw_from_pool(questions[key].templates(), taken, sampler)
            if key == question_id:
                break
            taken.add(template.id)
        return _generated(template, seed, quiz.in_force.shape_of(questions[question_id]))
    except (QuizError, TemplateError) as error:
        # The cause names templates and files, which are not for students.
        _log.error("Question %s of quiz %s could not be made: %s", question_id, quiz.id, error)
        raise Refused(
            "This question could not be made. The server's log tells your instructor why."
        ) from error


def _generated(template: Template, seed: int, shape: Shape) -> Variant:
    try:
        return generate(template, seed, shape=shape)
    except TemplateError as error:
        if not (shape.parts or shape.givens):
            raise
        # The shape was checked when it was saved, but a template may since have changed, or joined the topic.
        _log.error(
            "%s no longer suits its question's parts and draws, so they were ignored: %s", template.id, error
        )
        return generate(template, seed, shape=replace(shape, parts=(), givens=()))


def issue(
    site: Site, quiz: CourseQuiz, member_id: int, question_ids: Sequence[int], *, number: int = 1, begin: bool
) -> bool:
    """Make sure that the student has attempt `number` at these questions, and if `begin`, has started.

    If the quiz was edited since it was read, this does nothing and gives False: read it again, and look.
    """
    with site.database.reading() as connection:
        issued = _issued(connection, quiz.id, member_id)
    templates = {question_id: template for (question_id, _), template in issued.items()}
    drawn = {
        key: draw(site, quiz, f"student {member_id}", key, number, templates)
        for key in question_ids
        if (key, number) not in issued
    }
    rows = {key: variant_row(key, variant) for key, variant in drawn.items()}
    with site.database.writing() as connection:
        if not lock_if_unchanged(connection, quiz):
            return False
        lock_student(connection, member_id)
        issued = _issued(connection, quiz.id, member_id)
        for key in (key for key in drawn if (key, number) not in issued):
            [variant_id] = store_variants(connection, [rows[key]])
            own = (attempts.c.member_id == member_id, attempts.c.question_id == key)
            if number > 1:
                retire(connection, *own)
            # An entered paper stays the attempt that counts.
            counts = not connection.scalar(select(func.count()).where(*own, attempts.c.is_current))
            row = {"question_id": key, "member_id": member_id, "number": number, "variant_id": variant_id}
            add_attempt(site, connection, quiz, drawn[key], is_current=counts, **row)
        if begin:
            begin_sitting(connection, quiz.id, member_id, site.now())
    return True


def add_attempt(
    site: Site, connection: Connection, quiz: CourseQuiz, variant: Variant, **values: Any
) -> None:
    row = {"quiz_id": quiz.id, "template": variant.template, "issued_at": site.now()}
    connection.execute(
        insert(attempts), {**row, "standing": standing_to_json(fresh_standing(variant)), **values}
    )


def retire(connection: Connection, *where: Any) -> None:
    """Stop these attempts from counting. They are kept."""
    retired = {"is_current": False, "version": attempts.c.version + 1}
    connection.execute(update(attempts).where(*where, attempts.c.is_current).values(retired))


def lock_student(connection: Connection, member_id: int) -> None:
    """Lock the student until the commit, so that two requests cannot both issue an attempt."""
    connection.execute(select(members.c.id).where(members.c.id == member_id).with_for_update(key_share=True))


def _issued(connection: Connection, quiz_id: int, member_id: int) -> dict[tuple[int, int], str]:
    """The template of each attempt on screen, by question and number, oldest first."""
    query = select(*attempts.c["question_id", "number", "template"]).order_by(attempts.c.id)
    own = (attempts.c.quiz_id == quiz_id, attempts.c.member_id == member_id, attempts.c.paper_id.is_(None))
    return {(key, number): template for key, number, template in connection.execute(query.where(*own))}
