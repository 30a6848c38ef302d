"""The problem bank, as staff browse it."""

from grader.courses.core.errors import NotFound, Refused
from grader.courses.core.inputs import has_words
from problem_bank.authoring import Template, TemplateError, UnknownTemplateError, Variant, generate, registry
from problem_bank.authoring.discovery import topic_title

MAX_SEED = 2**53


def find_templates(
    words: str = "", *, syllabus: str = "", topic: str = "", difficulty: int | None = None
) -> list[Template]:
    """Search the bank, in teaching order. `syllabus` is a course that templates name, such as CIV102."""
    order = list(topics())
    found = (
        template
        for template in registry().all()
        if topic in ("", template.topic)
        and difficulty in (None, template.difficulty)
        and (not syllabus or syllabus in template.courses)
        and has_words(f"{template.id} {template.title} {topic_title(template.topic)}", words)
    )
    return sorted(found, key=lambda template: order.index(template.topic))


def topics() -> dict[str, str]:
    """The title of each topic that has a template."""
    return {template.topic: topic_title(template.topic) for template in registry().all()}


def syllabuses() -> list[str]:
    return sorted({name for template in registry().all() for name in template.courses})


def installed(template_id: str) -> Template | None:
    """The template with this id. None if it has been removed, or no longer loads."""
    try:
        return registry().get(template_id)
    except UnknownTemplateError:
        return None


def get_template(template_id: str) -> Template:
    if (template := installed(template_id)) is None:
        raise NotFound("problem")
    return template


def preview(template: Template, seed: int) -> Variant:
    if not 0 <= seed <= MAX_SEED:
        raise Refused(f"A variant's number is from 0 to {MAX_SEED}.")
    try:
        return generate(template, seed)
    except TemplateError as error:
        raise Refused(f"This template has a fault: {error}") from error
