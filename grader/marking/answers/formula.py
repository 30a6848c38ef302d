"""Judge a formula by its values at points spread over the stated domain."""

import re
from functools import lru_cache

from grader.marking.answers.base import Answer, Judgement
from grader.marking.answers.number import WRONG_SIGN
from grader.marking.reading import Unreadable
from grader.marking.rules import Rules
from problem_bank.algebra.formulas import Compared, compared
from problem_bank.algebra.latex import formula_latex
from problem_bank.algebra.parsing import FormulaError, parse_formula
from problem_bank.algebra.parsing.characters import MAX_CHARACTERS
from problem_bank.algebra.terms import Operation, Term
from problem_bank.authoring.variant import FormulaPart

#: Many books write Macaulay brackets as [x - a] or {x - a}. The braces of LaTeX are not those.
_OTHER_BRACKETS = re.compile(r"(?<![\^_])[\[{]\s*([^\W\d_]\s*[-−–][^\[\]{}]+)[\]}]")
WRONG_FACTOR = "The symbols and their powers are right, but the numerical factor is not."


class FormulaAnswer(Answer[FormulaPart]):
    def __init__(self, part: FormulaPart, text: str, rules: Rules) -> None:
        if "<" in part.formula and len(text) <= MAX_CHARACTERS and not re.search(r"[<⟨〈〈‹＜]|langle", text):
            text = _OTHER_BRACKETS.sub(r"<\1>", text)
        try:
            self._term = parse_formula(text, list(part.domain))
        except FormulaError as error:
            raise Unreadable(str(error)) from error
        self.echo = f"${formula_latex(self._term)}$"
        self._compared: dict[str, Compared] = {}
        if part.sense == "magnitude" and self._comparison(part).theirs.max() <= 0:
            self._term, self._compared = Operation("neg", (self._term,)), {}

    def judge(self, part: FormulaPart) -> Judgement:
        return Judgement(1.0) if self._matches(part) else Judgement(0.0, self._hint(part))

    def judge_carried(self, stored: FormulaPart, *replayed: FormulaPart) -> Judgement:
        return Judgement(float(any(map(self._matches, replayed))))

    def is_near(self, part: FormulaPart, reach: float) -> bool:
        return self._comparison(part).discrepancy() <= reach

    def carried(self, *parts: FormulaPart) -> Term | None:
        for part in parts:
            ours, theirs, _ = (float(abs(values).max()) for values in self._comparison(part))
            ratio = theirs / ours if ours else 0.0
            # A hint means a known slip, such as another standard case, which can be further out.
            if 0.1 <= ratio <= 10 or (0.001 <= ratio <= 1000 and self._hint(part)):
                return self._term
        return None

    def named_slip(self, part: FormulaPart) -> str:
        return next((slip.hint for slip in part.slips if self._matches(part, formula=str(slip.answer))), "")

    def _hint(self, part: FormulaPart) -> str:
        if named := self.named_slip(part):
            return named
        if self._matches(part, times=-1):
            return WRONG_SIGN
        values = self._comparison(part)
        peak = abs(values.key).argmax()
        ours, theirs = float(values.key[peak]), float(values.theirs[peak])
        return WRONG_FACTOR if ours and theirs and self._matches(part, times=theirs / ours) else ""

    def _matches(self, part: FormulaPart, *, formula: str = "", times: float = 1) -> bool:
        """Is it the key, or else this `formula`, so many `times` over?"""
        return self._comparison(part, formula).discrepancy(times) <= part.tolerance * (1 + 1e-9)

    def _comparison(self, part: FormulaPart, formula: str = "") -> Compared:
        formula = formula or part.formula
        if formula not in self._compared:  # carrying judges an answer several times
            self._compared[formula] = compared(_key(formula, tuple(part.domain)), self._term, part.domain)
        return self._compared[formula]


@lru_cache(maxsize=1024)
def _key(formula: str, symbols: tuple[str, ...]) -> Term:
    return parse_formula(formula, symbols)
