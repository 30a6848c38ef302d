"""Generate the questions of a quiz from topics, a count and a difficulty."""

import secrets
from collections.abc import Sequence
from itertools import cycle, islice

from grader.courses.core.errors import Refused
from grader.quiz import Question
from grader.quiz.definition import MAX_QUESTIONS
from problem_bank.authoring import UnknownTemplateError, registry
from problem_bank.authoring.discovery import Registry, topic_title
from problem_bank.authoring.sampler import Sampler


def generate_questions(
    topics: Sequence[str],
    count: int,
    difficulty: int | None = None,
    *,
    syllabus: str = "",
    seed: int | None = None,
    among: Registry | None = None,
) -> tuple[Question, ...]:
    """Questions for a `Quiz`, spread evenly over the topics and grouped in their order.

    Each topic gives its templates nearest to `difficulty` first. No template is used twice until
    all have been used. With a `syllabus`, such as CIV102, only its templates are used. With no
    `seed`, each call picks afresh. `among` is a `bank.course_bank`, which has the course's own topics too.
    """
    if not topics:
        raise Refused("Choose at least one topic.")
    if not 1 <= count <= MAX_QUESTIONS:
        raise Refused(f"A quiz has 1 to {MAX_QUESTIONS} questions.")
    if difficulty not in (None, 1, 2, 3):
        raise Refused("The difficulty is 1, 2 or 3.")
    sampler, topics = Sampler(secrets.randbits(53) if seed is None else seed), list(dict.fromkeys(topics))
    ranked = []
    for index, topic in enumerate(sampler.shuffled(topics, "topics")):
        try:
            templates = sampler.shuffled((among or registry()).in_topic(topic), topic)
        except UnknownTemplateError as error:
            raise Refused(str(error)) from error
        templates = [template for template in templates if not syllabus or syllabus in template.courses]
        if not templates:
            raise Refused(f"The topic {topic_title(topic)} has no problem for {syllabus[:40]}.")
        templates.sort(key=lambda template: abs(template.difficulty - difficulty) if difficulty else 0)
        ranked += [((turn, index), template) for turn, template in enumerate(templates)]
    in_turn = [template for _, template in sorted(ranked, key=lambda pair: pair[0])]
    picked = sorted(islice(cycle(in_turn), count), key=lambda one: (topics.index(one.topic), one.difficulty))
    return tuple(Question((template.id,)) for template in picked)
