"""What the symbols of the relations stand for, so that each declaration says only what is unusual."""

from collections.abc import Sequence
from dataclasses import dataclass

from problem_bank.algebra.relation import Relation

USUAL = {
    "A": "cross-sectional area",
    "E": "Young's modulus",
    "I": "second moment of area",
    "L": "length",
    "M": "bending moment",
    "M_p": "plastic moment",
    "M_y": "moment at first yield",
    "P": "axial force",
    "S": "elastic section modulus",
    "V": "shear force",
    "epsilon": "strain",
    "fos": "factor of safety",
    "g": "acceleration of gravity",
    "m": "mass",
    "nu": "Poisson's ratio",
    "sigma": "stress",
    "sigma_allow": "allowable stress",
    "sigma_y": "yield stress",
    "tau": "shear stress",
    "w": "load per unit length",
    "y": "distance from the neutral axis",
}


@dataclass(frozen=True)
class Family:
    """Declares relations that share a topic and the meanings of their symbols."""

    topic: str
    symbols: dict[str, str]

    def __call__(
        self,
        equation: str,
        title: str,
        *,
        note: str = "",
        listed_as: Sequence[Relation] | None = None,
        empirical: bool = False,
        **own: str,
    ) -> Relation:
        relation = Relation(
            equation, title, own, note=note, topic=self.topic, listed_as=listed_as, empirical=empirical
        )
        meanings = USUAL | self.symbols | own
        relation.where |= {name: meanings[name] for name in relation.parameters}
        return relation
