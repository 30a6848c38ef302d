"""The problem bank, as staff browse it. `among` is a `course_bank`; without it, no course's own are found."""

from grader.courses.core.access import Right, User, require
from grader.courses.core.errors import NotFound, Refused
from grader.courses.core.inputs import has_words
from grader.courses.core.site import Site
from grader.courses.records.own_problems import own_templates
from problem_bank.authoring import (
    Shape,
    Template,
    TemplateError,
    UnknownTemplateError,
    Variant,
    generate,
    registry,
)
from problem_bank.authoring.discovery import Registry, topic_title

MAX_SEED = 2**53


def own_problems(site: Site, user: User, course_id: int) -> list[Template]:
    """The course's own problems that students can be given."""
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.REVIEW)
        return own_templates(connection, course_id)


def course_bank(site: Site, user: User, course_id: int) -> Registry:
    """Every template that the course can use."""
    return registry().including(own_problems(site, user, course_id))


def find_templates(
    words: str = "",
    *,
    syllabus: str = "",
    topic: str = "",
    difficulty: int | None = None,
    among: Registry | None = None,
) -> list[Template]:
    """Search the bank, in teaching order. `syllabus` is a course that templates name, such as CIV102."""
    order = list(topics(among))
    found = (
        template
        for template in (among or registry()).all()
        if topic in ("", template.topic)
        and difficulty in (None, template.difficulty)
        and (not syllabus or syllabus in template.courses)
        and has_words(f"{template.id} {template.title} {topic_title(template.topic)}", words)
    )
    return sorted(found, key=lambda template: order.index(template.topic))


def topics(among: Registry | None = None) -> dict[str, str]:
    """The title of each topic that has a template."""
    return {template.topic: topic_title(template.topic) for template in (among or registry()).all()}


def syllabuses(among: Registry | None = None) -> list[str]:
    return sorted({name for template in (among or registry()).all() for name in template.courses})


def installed(template_id: str, among: Registry | None = None) -> Template | None:
    """The template with this id. None if it has been removed, or no longer loads."""
    try:
        return (among or registry()).get(template_id)
    except UnknownTemplateError:
        return None


def get_template(template_id: str, among: Registry | None = None) -> Template:
    if (template := installed(template_id, among)) is None:
        raise NotFound("problem")
    return template


def preview(template: Template, seed: int, shape: Shape | None = None) -> Variant:
    if not 0 <= seed <= MAX_SEED:
        raise Refused(f"A variant's number is from 0 to {MAX_SEED}.")
    try:
        return generate(template, seed, shape=shape or Shape())
    except TemplateError as error:
        raise Refused(f"This template has a fault: {error}") from error
