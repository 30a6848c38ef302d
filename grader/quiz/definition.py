"""A quiz, its limits, and drawing one student's variants from it."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from typing import Literal, get_args

from grader.marking import Rules
from problem_bank.authoring import Template, UnknownTemplateError, Variant, generate, registry
from problem_bank.authoring.sampler import Sampler

Kind = Literal["practice", "homework", "exam"]

MAX_QUESTIONS = 50
MAX_POINTS = 1000
MAX_MINUTES = 24 * 60
MAX_TRIES = 100
MAX_TITLE = 200
MAX_INSTRUCTIONS = 2000


class QuizError(ValueError):
    """A quiz cannot be used as it stands. The message is one line for the instructor."""


@dataclass(frozen=True)
class Question:
    """One template, or one drawn for each student from a `pool` of them or from a `topic`."""

    pool: tuple[str, ...] = ()
    topic: str | None = None
    points: float = 10

    def __post_init__(self) -> None:
        if bool(self.pool) == bool(self.topic):
            raise QuizError("give exactly one of template, pool and topic")
        if not 0 <= self.points <= MAX_POINTS:
            raise QuizError(f"points must be from 0 to {MAX_POINTS}, not {self.points}")

    def templates(self) -> list[Template]:
        try:
            return (
                registry().in_topic(self.topic)
                if self.topic
                else [registry().get(name) for name in self.pool]
            )
        except UnknownTemplateError as error:
            raise QuizError(str(error)) from error


@dataclass(frozen=True)
class Quiz:
    title: str
    questions: tuple[Question, ...]
    kind: Kind = "homework"
    minutes: int | None = None  # the time allowed on paper, and online for an exam
    instructions: str = ""  # plain text
    tries: int = 3  # for each part of a homework
    late_penalty: float | None = None  # the share lost for each day begun; None takes no late work
    rules: Rules = field(default_factory=Rules)
    limit_choice_tries: bool = True  # a choice gets fewer tries than it has options

    def __post_init__(self) -> None:
        if not 0 < len(self.title.strip()) <= MAX_TITLE:
            raise QuizError(f"the title must have 1 to {MAX_TITLE} characters")
        if len(self.questions) > MAX_QUESTIONS:
            raise QuizError(f"a quiz has at most {MAX_QUESTIONS} questions")
        if self.questions and not self.points:
            raise QuizError("at least one question must be worth some points")
        if self.kind not in get_args(Kind):
            raise QuizError(f"kind must be one of {', '.join(get_args(Kind))}")
        if self.minutes is not None and not 0 < self.minutes <= MAX_MINUTES:
            raise QuizError(f"minutes must be from 1 to {MAX_MINUTES}")
        if len(self.instructions) > MAX_INSTRUCTIONS:
            raise QuizError(f"instructions have at most {MAX_INSTRUCTIONS} characters")
        if not 0 < self.tries <= MAX_TRIES:
            raise QuizError(f"tries must be from 1 to {MAX_TRIES}")
        if not 0 <= (self.late_penalty or 0) <= 1:
            raise QuizError("late_penalty must be from 0 to 1")

    def tries_at(self, options: int) -> int | None:
        """The tries at a part: a choice of one among `options`, or else 0. None outside homework."""
        if self.kind != "homework":
            return None
        return min(self.tries, options - 1) if options and self.limit_choice_tries else self.tries

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)


def draw_variants(quiz: Quiz, *key: str | int, solutions: bool = True) -> list[Variant]:
    """A variant of each question, decided by `key` alone."""
    sampler, pools = Sampler(*key), [question.templates() for question in quiz.questions]
    taken, variants = {pool[0].id for pool in pools if len(pool) == 1}, []
    for index, pool in enumerate(pools):
        template, seed = draw_from_pool(pool, taken, sampler, f" {index}")
        taken.add(template.id)
        variants.append(generate(template, seed, solution=solutions))
    return variants


def draw_from_pool(
    pool: Sequence[Template], taken: Set[str], sampler: Sampler, label: str = ""
) -> tuple[Template, int]:
    """A template and a seed. The ids in `taken` are avoided, unless the pool has no others."""
    unused = [template for template in pool if template.id not in taken] or pool
    template = sampler.choice(sorted(unused, key=lambda template: template.id), f"template{label}")
    # 53 bits: too many to search, and still exact as a JSON number.
    return template, sampler.below(2**53, f"seed{label}")
