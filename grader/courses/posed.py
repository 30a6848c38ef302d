"""A problem as a student may see it. These types have no field that could hold a key or a seed."""

from dataclasses import dataclass
from typing import Any, ClassVar

from grader.marking import Rules
from problem_bank.authoring.variant import (
    Block,
    ChoicePart,
    DiagramPart,
    FormulaPart,
    NumberPart,
    Part,
    SectionPart,
    Variant,
)
from problem_bank.figures.primitives import Figure


@dataclass(frozen=True, slots=True, kw_only=True)
class _Posed:
    name: str
    letter: str  # "(a)"
    prompt: str
    note: str
    share: float  # of the question's points


@dataclass(frozen=True, slots=True, kw_only=True)
class PosedNumber(_Posed):
    kind: ClassVar[str] = "number"
    symbol: str
    unit: str | None  # None: the student must give one


@dataclass(frozen=True, slots=True, kw_only=True)
class PosedChoice(_Posed):
    kind: ClassVar[str] = "choice"
    options: tuple[str, ...]
    several: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class PosedFormula(_Posed):
    kind: ClassVar[str] = "formula"
    symbol: str
    symbols: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class PosedSection(_Posed):
    kind: ClassVar[str] = "section"
    names: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class PosedDiagram(_Posed):
    kind: ClassVar[str] = "diagram"
    symbol: str
    unit: str
    beam: Figure
    stations: tuple[str, ...]
    positions: tuple[float, ...]
    downwards: bool


PosedPart = PosedNumber | PosedChoice | PosedFormula | PosedSection | PosedDiagram


@dataclass(frozen=True, slots=True)
class PosedProblem:
    title: str
    statement: tuple[Block, ...]
    parts: tuple[PosedPart, ...]


def pose(variant: Variant, rules: Rules) -> PosedProblem:
    return PosedProblem(
        variant.title, variant.statement, tuple(_posed(variant, p, rules) for p in variant.parts)
    )


def _posed(variant: Variant, part: Part, rules: Rules) -> PosedPart:
    common: dict[str, Any] = {
        "name": part.name,
        "letter": variant.letter(part.name),
        "prompt": part.prompt,
        "note": part.note,
        "share": part.weight / sum(other.weight for other in variant.parts),
    }
    match part:
        case NumberPart():
            is_hidden = rules.require_unit and part.unit
            return PosedNumber(**common, symbol=part.symbol, unit=None if is_hidden else part.unit)
        case ChoicePart():
            return PosedChoice(**common, options=part.options, several=part.several)
        case FormulaPart():
            return PosedFormula(**common, symbol=part.symbol, symbols=tuple(part.domain))
        case SectionPart():
            return PosedSection(**common, names=tuple(candidate.name for candidate in part.candidates))
        case DiagramPart():
            shown = ("symbol", "unit", "beam", "stations", "positions", "downwards")
            return PosedDiagram(**common, **{name: getattr(part, name) for name in shown})
