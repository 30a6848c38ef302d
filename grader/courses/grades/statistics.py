"""Statistics of a quiz: how the scores spread, and how each part behaved. It opens no variant."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from sqlalchemy import select

from grader.courses.core.access import Right, User, students_of
from grader.courses.core.site import Site
from grader.courses.delivery.exams import collected_quiz
from grader.courses.grades.gradebook import results_of
from grader.courses.records.scoring import credit_of, overrides_from_json, standing_from_json
from grader.store.tables import attempts
from problem_bank.authoring.variant import part_letter

BINS = 10
MAX_HINTS = 3
FEWEST_TO_CORRELATE = 5


@dataclass(frozen=True, slots=True)
class PartStatistics:
    """One part's statistics, over the students with a mark for its question. A blank earns nothing."""

    question_id: int
    number: int  # the question's position in the quiz, from 1
    template: str
    letter: str
    prompt: str  # markup, from one student's variant
    students: int
    difficulty: float  # the mean credit before late penalties, so 1 is easy
    discrimination: float | None  # its correlation with the rest of the quiz; None if that says nothing
    mean_tries: float
    hints: tuple[tuple[str, int], ...]  # the commonest (markup), with how many students earned each


@dataclass(frozen=True, slots=True)
class QuizStatistics:
    out_of: float
    students: int  # those with a grade
    mean: float | None
    median: float | None
    deviation: float | None
    distribution: tuple[int, ...]  # students in each tenth of `out_of`; full marks are in the last
    parts: tuple[PartStatistics, ...]


@dataclass
class _Tally:
    index: int
    prompt: str
    credits: list[float] = field(default_factory=list)
    points: list[tuple[int, float]] = field(default_factory=list)  # by attempt: its student, and theirs
    tries: int = 0
    hints: Counter[str] = field(default_factory=Counter)


def quiz_statistics(site: Site, user: User, quiz_id: int) -> QuizStatistics:
    with collected_quiz(site, user, quiz_id, Right.REVIEW) as (connection, quiz):
        results = next(results_of(site, connection, [quiz], students_of(connection, quiz.course_id)))
        query = select(*attempts.c["member_id", "question_id", "template", "standing", "overrides"]).where(
            attempts.c.question_id.in_(quiz.question_ids), attempts.c.quiz_id == quiz_id
        )
        rows = connection.execute(query.where(attempts.c.is_current, attempts.c.score.is_not(None))).all()
    grades = {result.student.id: result.points for result in results if result.points is not None}

    # A part may be named for what was drawn, such as a truss member, so it is known by its position.
    # Only where a template's variants differ in their number of parts is the name the better guide.
    lengths = defaultdict(set)
    for row in rows:
        lengths[row.template].add(len(row.standing))
    tallies: dict[tuple[int, str, int | str], _Tally] = {}
    totals: dict[int, float] = defaultdict(float)
    worth = quiz.points
    for member_id, question_id, template, stored, overridden in (row for row in rows if row[0] in grades):
        standing, overrides = standing_from_json(stored), overrides_from_json(overridden)
        scale = worth[question_id] / sum(part.weight for part in standing)
        for index, part in enumerate(standing):
            key = (question_id, template, index if len(lengths[template]) == 1 else part.name)
            if key not in tallies:
                tallies[key] = _Tally(index, part.prompt)
            credit = credit_of(part, overrides) / (1 if part.name in overrides else 1 - part.late_share)
            tally = tallies[key]
            tally.credits.append(credit)
            tally.points.append((member_id, credit * part.weight * scale))
            tally.tries += part.tries
            tally.hints.update(part.hints)
            totals[member_id] += credit * part.weight * scale

    parts = [
        PartStatistics(
            question_id,
            quiz.question_ids.index(question_id) + 1,
            template,
            part_letter(tally.index),
            tally.prompt,
            len(tally.credits),
            statistics.fmean(tally.credits),
            _correlation(tally.credits, [totals[member_id] - own for member_id, own in tally.points]),
            tally.tries / len(tally.credits),
            tuple(tally.hints.most_common(MAX_HINTS)),
        )
        for (question_id, template, _), tally in tallies.items()
    ]
    points, out_of = list(grades.values()), quiz.in_force.points
    bins = Counter(min(BINS - 1, int(BINS * earned / out_of + 1e-9)) for earned in points)
    return QuizStatistics(
        out_of,
        len(points),
        statistics.fmean(points) if points else None,
        statistics.median(points) if points else None,
        statistics.stdev(points) if len(points) > 1 else None,
        tuple(bins[index] for index in range(BINS)),
        tuple(sorted(parts, key=lambda part: (part.number, part.template, part.letter))),
    )


def _correlation(credits: Sequence[float], rest: Sequence[float]) -> float | None:
    if len(credits) < FEWEST_TO_CORRELATE or any(max(side) - min(side) < 1e-9 for side in (credits, rest)):
        return None
    return statistics.correlation(credits, rest)
