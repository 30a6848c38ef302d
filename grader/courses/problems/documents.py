"""Read a title and an id from the text of a problem that may have any fault, and give it an id."""

import re
import unicodedata
from collections.abc import Set
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from problem_bank.authoring import registry
from problem_bank.authoring.discovery import is_bank_topic
from problem_bank.markup import plain
from problem_bank.problem_files import ProblemFileError, problem_mapping, problem_text

#: The topic of a problem whose author names none.
TOPIC = "course"
#: What the editor starts from.
EXAMPLE = Path(__file__).with_name("example.toml").read_text(encoding="utf-8")


def title_of(text: str) -> str:
    title = _mapping(text).get("title")
    return " ".join(title.split())[:120] if isinstance(title, str) and title.strip() else "Untitled problem"


def id_fault(template_id: str, taken: Set[str]) -> str:
    """Why a course that has the ids in `taken` cannot have this one too, if it cannot."""
    if is_bank_topic(template_id):
        topic, _, name = template_id.partition(".")
        return f"“{topic}” is a topic of the bank. Start with another word, as in {TOPIC}.{name}."
    if template_id in taken or any(template.id == template_id for template in registry().all()):
        return f"Another problem has the id {template_id}."
    return ""


def with_id(text: str, taken: Set[str], usual: str | None = None) -> str:
    """`text` with an id, if it has none: the `usual` one, or a free one that follows from its title."""
    if not (mapping := _mapping(text)) or "id" in mapping:
        return text
    title = unicodedata.normalize("NFKD", plain(title_of(text))).encode("ascii", "ignore").decode().lower()
    name = "-".join(re.findall("[a-z0-9]+", title[:50])) or "problem"
    return f'id = "{usual or _free(f"{TOPIC}.{name}", taken)}"\n{text}'


def with_free_id(text: str, taken: Set[str]) -> str:
    """`text`, with an id like its own if that cannot be used."""
    mapping = _mapping(text)
    if not isinstance(old := mapping.get("id"), str) or not id_fault(old, taken):
        return text
    new = _free(f"{TOPIC}.{old.replace('.', '-')}" if is_bank_topic(old) else old, taken)
    # In place if it can be, which keeps the author's comments.
    edited = re.sub(rf"(?m)^(id\s*=\s*[\"']){re.escape(old)}", lambda found: found[1] + new, text, count=1)
    return edited if _mapping(edited) == mapping | {"id": new} else problem_text(mapping | {"id": new})


def _free(wanted: str, taken: Set[str]) -> str:
    ids = (wanted if number == 1 else f"{wanted}-{number}" for number in count(1))
    return next(one for one in ids if not id_fault(one, taken))


def _mapping(text: str) -> dict[str, Any]:
    with suppress(ProblemFileError):
        return problem_mapping(text)
    return {}
