"""Judge a formula by its values at points spread over the stated domain."""

import re
from functools import lru_cache

from grader.marking.answers.base import Answer, Judgement
from grader.marking.answers.number import WRONG_SIGN
from grader.marking.reading import Unreadable
from grader.marking.rules import Rules
from problem_bank.algebra.formulas import Compared, compared, discrepancy
from problem_bank.algebra.latex import formula_latex
from problem_bank.algebra.parsing import FormulaError, parse_formula
from problem_bank.algebra.parsing.characters import MOST_CHARACTERS
from problem_bank.algebra.terms import Operation, Term
from problem_bank.authoring.kinds.base import MOST_REACH
from problem_bank.authoring.variant import FormulaPart

#: Many books write Macaulay brackets as [x - a] or {x - a}. The braces of LaTeX are not those.
_OTHER_BRACKETS = re.compile(r"(?<![\^_])[\[{]\s*([^\W\d_]\s*[-−–][^\[\]{}]+)[\]}]")
WRONG_FACTOR = "The symbols and their powers are right, but the numerical factor is not."


class FormulaAnswer(Answer[FormulaPart]):
    def __init__(self, part: FormulaPart, text: str, rules: Rules) -> None:
        if (
            "<" in part.formula
            and len(text) <= MOST_CHARACTERS
            and not re.search(r"[<⟨〈〈‹＜]|langle", text)
        ):
            text = _OTHER_BRACKETS.sub(r"<\1>", text)
        try:
            self._term = parse_formula(text, list(part.domain))
        except FormulaError as error:
            raise Unreadable(str(error)) from error
        self.echo = f"${formula_latex(self._term)}$"
        if part.sense == "magnitude" and self._beside(part).theirs.max() <= 0:
            self._term = Operation("neg", (self._term,))

    def judge(self, part: FormulaPart) -> Judgement:
        values, tolerance = self._beside(part), part.tolerance * (1 + 1e-9)
        if values.discrepancy() <= tolerance:
            return Judgement(1.0)
        for slip in part.slips:
            if discrepancy(_key(str(slip.answer), tuple(part.domain)), self._term, part.domain) <= tolerance:
                return Judgement(0.0, slip.hint)
        if values.discrepancy(-1) <= tolerance:
            return Judgement(0.0, WRONG_SIGN)
        peak = abs(values.key).argmax()
        ours, theirs = float(values.key[peak]), float(values.theirs[peak])
        in_proportion = ours and theirs and values.discrepancy(theirs / ours) <= tolerance
        return Judgement(0.0, WRONG_FACTOR if in_proportion else "")

    def is_near(self, part: FormulaPart) -> bool:
        return self._beside(part).discrepancy() <= MOST_REACH

    def carried(self, *parts: FormulaPart) -> Term | None:
        for part in parts:
            ours, theirs, _ = (float(abs(values).max()) for values in self._beside(part))
            # A hint means a known slip, such as another standard case, which can be further out.
            factor = 1000 if self.judge(part).hint else 10
            if 0 < ours / factor <= theirs <= factor * ours:
                return self._term
        return None

    def _beside(self, part: FormulaPart) -> Compared:
        return compared(_key(part.formula, tuple(part.domain)), self._term, part.domain)


@lru_cache(maxsize=1024)
def _key(formula: str, symbols: tuple[str, ...]) -> Term:
    return parse_formula(formula, symbols)
