"""Judge a choice among options, or a pick from a catalogue. Both are typed by name."""

import re
import unicodedata
from collections.abc import Sequence

from grader.marking.answers.base import Answer, Judgement
from grader.marking.reading import Unreadable
from grader.marking.rules import Rules
from problem_bank.authoring.answer_text import choice_text
from problem_bank.authoring.variant import ChoicePart, SectionPart
from problem_bank.markup import plain

HEAVIER_CREDIT = 0.5
MAX_CHARACTERS = 2000


class ChoiceAnswer(Answer[ChoicePart]):
    def __init__(self, part: ChoicePart, text: str, rules: Rules) -> None:
        whole = _named(text, part.options)
        if whole is None and part.several and len(text) <= MAX_CHARACTERS:
            pieces = re.split(";" if ";" in text else r",|\band\b", text)
            picks = [_named(piece, part.options) for piece in pieces if piece.strip()]
        else:
            picks = [whole]
        if not picks or None in picks:
            how = "from these, with ; between them" if part.several else "one of these"
            raise Unreadable(f"Choose {how}: {choice_text(part.options)}.")
        self.picks = [option for option in part.options if option in picks]
        self.echo = "; ".join(self.picks)

    def judge(self, part: ChoicePart) -> Judgement:
        hits = sum(pick in part.right for pick in self.picks)
        misses = len(self.picks) - hits
        # Scaled so that ticking everything earns nothing.
        wrong_options = len(part.options) - len(part.right)
        credit = max(0.0, hits / len(part.right) - misses / max(1, min(wrong_options, len(part.right))))
        hint = self.named_slip(part)
        if part.several and not hint and credit < 1:
            hint = "At least one that you chose does not apply." if misses else "There are more."
        return Judgement(credit, hint)

    def named_slip(self, part: ChoicePart) -> str:
        return next((slip.hint for slip in part.slips if slip.answer in self.picks), "")

    def carried(self, *parts: ChoicePart) -> str | None:
        return None if parts[0].several else self.picks[0]


class SectionAnswer(Answer[SectionPart]):
    def __init__(self, part: SectionPart, text: str, rules: Rules) -> None:
        names = [candidate.name for candidate in part.candidates]
        name = _named(text, names) or _named(f"HSS{text}", names)
        if name is None:
            raise Unreadable(f"Choose a section from the table, such as {names[0]}.")
        self.echo = self.name = name

    def judge(self, part: SectionPart) -> Judgement:
        candidate = next(candidate for candidate in part.candidates if candidate.name == self.name)
        if candidate.fails:
            return Judgement(0.0, f"That section fails on {' and '.join(candidate.fails)}.")
        if self.name in part.lightest:
            return Judgement(1.0)
        return Judgement(HEAVIER_CREDIT, "That section is adequate, but a lighter one is too.")

    def carried(self, *parts: SectionPart) -> str:
        return self.name


def _named(text: str, options: Sequence[str]) -> str | None:
    """The one option that `text` names: exactly, or else whatever the case, spacing and dashes."""
    if len(text) > MAX_CHARACTERS:
        return None
    exact = [option for option in options if text.strip() in (option, plain(option))]
    found = exact or [option for option in options if _loosely(plain(option)) == _loosely(text)]
    return found[0] if len(found) == 1 else None


def _loosely(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().translate(str.maketrans("×*−–", "xx--"))
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    return re.sub(r"[\s_]|(?<=[a-z])-(?=[a-z])|\.0(?!\d)|\.$", "", text)
