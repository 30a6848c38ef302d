"""Regrade a quiz after its rules, points, weights or templates have changed: preview, then apply."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from sqlalchemy import Connection, bindparam, func, select, update

from grader.courses.core.access import MEMBERS, Member, Right, User
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Refused
from grader.courses.core.inputs import digest
from grader.courses.core.pictures import keep_pictures
from grader.courses.core.site import Site
from grader.courses.core.variants import CURRENT, stored_text
from grader.courses.delivery.exams import collected_quiz
from grader.courses.grades.rekeying import CannotRekey, Rekeyer, is_reproduced
from grader.courses.records.attempts import Attempt, find_attempts, find_submissions, lock_attempts
from grader.courses.records.late_work import covered_late_work, with_tries_counted
from grader.courses.records.quiz_records import CourseQuiz, quiz_for, quiz_text, update_quiz
from grader.courses.records.results import points_for
from grader.courses.records.scoring import fresh_standing, marks_to_json, remarked
from grader.store.tables import attempts, members, submissions, variants
from problem_bank.authoring import from_json
from problem_bank.authoring.pictures import pictures_in
from problem_bank.authoring.variant import Picture


@dataclass(frozen=True, slots=True)
class MarkChange:
    student: Member
    before: float  # points
    after: float
    share_before: float  # of the quiz's points, which the regrade may change
    share_after: float

    @property
    def gain(self) -> float:
        """As a share, since a dropped question takes points from those who gain by it too."""
        return round(self.share_after - self.share_before, 9)


@dataclass(frozen=True, slots=True)
class Regrade:
    token: str  # for `apply_regrade`
    out_of_before: float
    out_of_after: float
    gains: tuple[MarkChange, ...]  # the largest first
    losses: tuple[MarkChange, ...]
    reworked: tuple[str, ...]  # templates whose corrections reach stored variants
    problems: tuple[str, ...]  # why some variants keep their stored keys and marks
    has_effect: bool


def preview_regrade(site: Site, user: User, quiz_id: int) -> Regrade:
    """Mark every submission again and report the changes, without storing any."""
    return _planned(site, user, quiz_id)[1]


def apply_regrade(site: Site, user: User, quiz_id: int, token: str) -> Regrade:
    """Put the previewed scheme and corrections in force, for work submitted since the preview too.

    Overrides, tries used, and what students first saw all stay. Applying it again does nothing.
    """
    plan, previewed = _planned(site, user, quiz_id)
    if not previewed.has_effect:
        return previewed
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if token != previewed.token or quiz.revision != plan.quiz.revision:
            raise Refused("The quiz or its templates have changed since the preview. Preview it again.")
        lock_attempts(connection, attempts.c.quiz_id == quiz_id)
        plan.catch_up(connection)
        plan.write(connection)
        update_quiz(connection, quiz_id, in_force=quiz_text(quiz.edited), regrades=quiz.regrades + 1)
        applied = plan.summary(connection)
        recorder = Recorder(site, connection, user, quiz.course_id, quiz_id)
        for change in (*applied.gains, *applied.losses):
            before, after = f"{change.before:g}", f"{change.after:g}"
            if applied.out_of_before != applied.out_of_after:
                before += f" of {applied.out_of_before:g}"
                after += f" of {applied.out_of_after:g}"
            recorder.add("regraded", f"From {before} to {after}.", change.student.id)
        reworked = f" Rekeyed: {', '.join(applied.reworked)}." if applied.reworked else ""
        recorder.add("regrade", f"{len(applied.gains)} gained and {len(applied.losses)} lost.{reworked}")
        return applied


@dataclass
class _Outcome:
    """What a regrade does to one variant, and to the attempts on it."""

    template: str
    corrected: str | None = None
    is_rekeyed: bool = False  # its template has been corrected; otherwise it is at most reshaped
    problem: str = ""
    scores: list[tuple[Attempt, float | None]] = field(default_factory=list)
    attempt_rows: list[dict[str, Any]] = field(default_factory=list)
    submission_rows: list[dict[str, Any]] = field(default_factory=list)


class _Plan:
    """A regrade, computed from a snapshot with no lock. Only what changed since is redone under the lock."""

    def __init__(self, connection: Connection, quiz: CourseQuiz) -> None:
        self.quiz, self._regraded = quiz, replace(quiz, in_force=quiz.edited)
        self._rekeyer = Rekeyer(quiz.edited.bank)
        self._pictures: dict[str, Picture] = {}
        self._outcomes: dict[int, _Outcome] = {}
        self._work_out(connection)

    def catch_up(self, connection: Connection) -> None:
        """After `lock_attempts`: redo the variants that students have worked on, or got, meanwhile."""
        taken = {a.id: a.version + 1 for outcome in self._outcomes.values() for a, _ in outcome.scores}
        query = select(variants.c.id, attempts.c.id, attempts.c.version).outerjoin(attempts)
        rows = connection.execute(query.where(variants.c.question_id.in_(self.quiz.question_ids)))
        stale = {
            variant_id
            for variant_id, attempt_id, version in rows
            if variant_id not in self._outcomes or taken.get(attempt_id) != version
        }
        if stale:
            self._work_out(connection, stale)

    def write(self, connection: Connection) -> None:
        outcomes = self._outcomes
        keep_pictures(connection, self._pictures.values())
        corrected = [
            {"key": key, "corrected": one.corrected} for key, one in outcomes.items() if one.corrected
        ]
        for table, rows in (
            (variants, corrected),
            (attempts, [row for one in outcomes.values() for row in one.attempt_rows]),
            (submissions, [row for one in outcomes.values() for row in one.submission_rows]),
        ):
            if rows:
                connection.execute(update(table).where(table.c.id == bindparam("key")), rows)

    def summary(self, connection: Connection) -> Regrade:
        outcomes = self._outcomes.values()
        scores: dict[int, dict[int, tuple[float, float]]] = defaultdict(dict)
        for attempt, score in (pair for outcome in outcomes for pair in outcome.scores if pair[0].is_current):
            scores[attempt.member_id][attempt.question_id] = attempt.score or 0, score or 0
        people = connection.execute(MEMBERS.where(members.c.course_id == self.quiz.course_id))
        changes = sorted(
            (self._change(Member(*row), scores[row.id]) for row in people if row.id in scores),
            key=lambda change: (-abs(change.gain), change.student.sort_key),
        )
        reworked = tuple(sorted({outcome.template for outcome in outcomes if outcome.is_rekeyed}))
        is_remarked = any(one.corrected or one.attempt_rows or one.submission_rows for one in outcomes)
        scheme = [quiz_text(self.quiz.edited), *(problem.text for problem in self.quiz.edited.own)]
        return Regrade(
            digest(f"{self.quiz.id} {self.quiz.regrades} {scheme} {reworked}")[:32],
            self.quiz.in_force.points,
            self.quiz.edited.points,
            tuple(change for change in changes if change.gain > 0),
            tuple(change for change in changes if change.gain < 0),
            reworked,
            tuple(sorted({outcome.problem for outcome in outcomes} - {""})),
            self.quiz.needs_regrade or bool(reworked) or is_remarked,
        )

    def _change(self, student: Member, scores: Mapping[int, tuple[float, float]]) -> MarkChange:
        """One student's change, from each question's score before and after. Shares are not rounded."""
        points, shares = [], []
        for side, quiz in enumerate((self.quiz, self._regraded)):
            earned = [(pair[side], quiz.points[key]) for key, pair in scores.items()]
            points.append(round(sum(points_for(score, worth) for score, worth in earned), 2))
            shares.append(sum(score * worth for score, worth in earned) / quiz.in_force.points)
        return MarkChange(student, *points, *shares)

    def _work_out(self, connection: Connection, only: Collection[int] | None = None) -> None:
        picked = [attempts.c.quiz_id == self.quiz.id, *([attempts.c.variant_id.in_(only)] if only else [])]
        made, on_variant = find_submissions(connection, *picked), defaultdict(list)
        for attempt, sitting in find_attempts(connection, *picked):
            on_variant[attempt.variant_id].append((attempt, sitting))
        chosen = variants.c.id.in_(only) if only else variants.c.question_id.in_(self.quiz.question_ids)
        query = select(variants.c.id, variants.c.question_id, CURRENT).where(chosen).order_by(variants.c.id)
        shapes = {key: self.quiz.edited.shape_of(one) for key, one in self._regraded.questions_by_id.items()}
        for variant_id, question_id, text in connection.execute(query.execution_options(yield_per=100)):
            variant = from_json(text)
            outcome = self._outcomes[variant_id] = _Outcome(variant.template)
            try:
                rekeyed = self._rekeyer.rekey(variant)
                if remade := self._rekeyer.reshape(rekeyed or variant, shapes[question_id]) or rekeyed:
                    variant, outcome.corrected, outcome.is_rekeyed = (
                        remade,
                        stored_text(remade),
                        bool(rekeyed),
                    )
                    self._pictures |= {picture.digest: picture for picture in pictures_in(remade)}
            except CannotRekey as error:
                # Marking these again would take away carried credit, which needs a working template.
                outcome.problem = str(error)
            for attempt, sitting in on_variant[variant_id]:
                before = made[attempt.id]
                after = before if outcome.problem else remarked(variant, self.quiz.edited.rules, before)
                if self.quiz.in_force.kind == "homework":
                    # A new late penalty can open the days after the due date.
                    covered = covered_late_work(self._regraded, sitting, attempt, after)
                    after = with_tries_counted(self._regraded, variant, after, covered)
                fresh = replace(attempt, standing=fresh_standing(variant))
                regraded = fresh.rescored(self._regraded, sitting, after)
                outcome.scores.append((attempt, regraded.score))
                if regraded != attempt:
                    outcome.attempt_rows.append({"key": attempt.id, **regraded.score_columns()})
                outcome.submission_rows += [
                    {
                        "key": new.id,
                        "source": new.source,
                        "marks": marks_to_json(new.marks),
                        "first_marks": marks_to_json(new.first_marks),
                    }
                    for old, new in zip(before, after, strict=True)
                    if new != old
                ]


def stale_templates(site: Site, user: User, quiz_id: int, sample: int = 5) -> list[str]:
    """The templates that no longer give the stored keys. Errors do not carry in them until a regrade.

    To be quick enough for a page, it tries the oldest `sample` variants of each. A preview tries all.
    """
    with site.database.reading() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.REVIEW)
        if quiz.in_force.kind == "practice":
            return []
        age = func.row_number().over(partition_by=variants.c.template, order_by=variants.c.id).label("age")
        ranked = select(variants.c.id, age).where(variants.c.question_id.in_(quiz.question_ids)).subquery()
        oldest = select(ranked.c.id).where(ranked.c.age <= sample)
        texts = connection.scalars(select(CURRENT).where(variants.c.id.in_(oldest))).all()
    bank = quiz.edited.bank
    return sorted({one.template for one in map(from_json, texts) if not is_reproduced(one, bank)})


def _planned(site: Site, user: User, quiz_id: int) -> tuple[_Plan, Regrade]:
    with collected_quiz(site, user, quiz_id, Right.MANAGE) as (connection, quiz):
        if quiz.in_force.kind == "practice":
            raise Refused("Practice is not in the gradebook, so it has nothing to regrade.")
        plan = _Plan(connection, quiz)
        return plan, plan.summary(connection)
