"""A quiz, its limits, and the dealing of one student's variants from it."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from grader.marking import Rules
from problem_bank.authoring import Template, UnknownTemplateError, Variant, generate, registry
from problem_bank.authoring.sampler import Sampler

Kind = Literal["practice", "homework", "exam"]

MOST_QUESTIONS = 50
MOST_POINTS = 1000
MOST_MINUTES = 24 * 60
MOST_TRIES = 100
MOST_TITLE = 200
MOST_INSTRUCTIONS = 2000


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
        if not 0 <= self.points <= MOST_POINTS:
            raise QuizError(f"points must be from 0 to {MOST_POINTS}, not {self.points}")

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

    def __post_init__(self) -> None:
        if not 0 < len(self.title.strip()) <= MOST_TITLE:
            raise QuizError(f"the title must have 1 to {MOST_TITLE} characters")
        if len(self.questions) > MOST_QUESTIONS:
            raise QuizError(f"a quiz has at most {MOST_QUESTIONS} questions")
        if self.questions and not self.points:
            raise QuizError("at least one question must be worth some points")
        if self.kind not in get_args(Kind):
            raise QuizError(f"kind must be one of {', '.join(get_args(Kind))}")
        if self.minutes is not None and not 0 < self.minutes <= MOST_MINUTES:
            raise QuizError(f"minutes must be from 1 to {MOST_MINUTES}")
        if len(self.instructions) > MOST_INSTRUCTIONS:
            raise QuizError(f"instructions have at most {MOST_INSTRUCTIONS} characters")
        if not 0 < self.tries <= MOST_TRIES:
            raise QuizError(f"tries must be from 1 to {MOST_TRIES}")
        if not 0 <= (self.late_penalty or 0) <= 1:
            raise QuizError("late_penalty must be from 0 to 1")

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)


def deal(quiz: Quiz, *key: str | int, solutions: bool = True) -> list[Variant]:
    """A variant of each question, decided by `key` alone. See `choose`."""
    return [generate(template, seed, solution=solutions) for template, seed in choose(quiz, *key)]


def choose(quiz: Quiz, *key: str | int) -> list[tuple[Template, int]]:
    """The template and seed of each question. A draw avoids templates that the student already has."""
    sampler = Sampler(*key)
    pools = [question.templates() for question in quiz.questions]
    taken = {pool[0].id for pool in pools if len(pool) == 1}
    chosen = []
    for index, pool in enumerate(pools):
        fresh = [template for template in pool if template.id not in taken] or pool
        template = sampler.choice(sorted(fresh, key=lambda template: template.id), f"template {index}")
        taken.add(template.id)
        # 53 bits: too many to search, and still exact as a JSON number.
        chosen.append((template, sampler.below(2**53, f"seed {index}")))
    return chosen
