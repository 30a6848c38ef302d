"""Judge a formula by its values at points spread over the stated domain."""

import math
from functools import lru_cache

from grader.marking.answers.base import Answer, Judgement
from grader.marking.answers.number import WRONG_SIGN
from grader.marking.reading import Unreadable
from grader.marking.rules import Rules
from problem_bank.algebra.formulas import discrepancy, value_pairs, worst_share
from problem_bank.algebra.latex import formula_latex
from problem_bank.algebra.parsing import FormulaError, parse_formula
from problem_bank.algebra.terms import Operation, Term
from problem_bank.authoring.kinds.base import MOST_REACH
from problem_bank.authoring.variant import FormulaPart

WRONG_FACTOR = "The symbols and their powers are right, but the numerical factor is not."


class FormulaAnswer(Answer[FormulaPart]):
    def __init__(self, part: FormulaPart, text: str, rules: Rules) -> None:
        try:
            self._term = parse_formula(text, list(part.domain))
        except FormulaError as error:
            raise Unreadable(str(error)) from error
        self.echo = f"${formula_latex(self._term)}$"
        if part.sense == "magnitude" and sum(theirs for _, theirs, _ in self._pairs(part)) < 0:
            self._term = Operation("neg", (self._term,))

    def judge(self, part: FormulaPart) -> Judgement:
        pairs, tolerance = self._pairs(part), part.tolerance * (1 + 1e-9)
        if worst_share(pairs) <= tolerance:
            return Judgement(1.0)
        for slip in part.slips:
            if discrepancy(_key(str(slip.answer), tuple(part.domain)), self._term, part.domain) <= tolerance:
                return Judgement(0.0, slip.hint)
        if worst_share(pairs, -1) <= tolerance:
            return Judgement(0.0, WRONG_SIGN)
        ours, theirs, _ = max(pairs, key=lambda pair: abs(pair[0]))
        in_proportion = ours and theirs and worst_share(pairs, theirs / ours) <= tolerance
        return Judgement(0.0, WRONG_FACTOR if in_proportion else "")

    def is_near(self, part: FormulaPart) -> bool:
        return worst_share(self._pairs(part)) <= MOST_REACH

    def carried(self, *parts: FormulaPart) -> Term | None:
        for part in parts:
            pairs = self._pairs(part)
            ours, theirs = (math.fsum(abs(pair[side]) for pair in pairs) for side in (0, 1))
            if 0 < ours / 10 <= theirs <= 10 * ours or self.judge(part).hint:
                return self._term
        return None

    def _pairs(self, part: FormulaPart) -> list[tuple[float, float, float]]:
        return value_pairs(_key(part.formula, tuple(part.domain)), self._term, part.domain)


@lru_cache(maxsize=1024)
def _key(formula: str, symbols: tuple[str, ...]) -> Term:
    return parse_formula(formula, symbols)
