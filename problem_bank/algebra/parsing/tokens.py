"""Cut a formula into numbers, signs, functions and the problem's own symbols."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple

from problem_bank.algebra.parsing.characters import MAX_EXPONENT, quoted
from problem_bank.markup import GREEK

#: Symbols that are taken for angles, so that sinθL is L sin θ while sin ωt is sin(ωt).
ANGLES = ("theta", "alpha", "beta", "gamma", "phi", "psi")

_FUNCTIONS = {name: name for name in ("sqrt", "sin", "cos", "tan", "cot", "sec", "csc", "exp", "ln", "abs")}
_FUNCTIONS |= {"cosec": "csc", "arcsin": "asin", "arccos": "acos", "arctan": "atan"}
_SHORT_INVERSES = ("asin", "acos", "atan")
_ANGLE_NEXT = re.compile(rf"[ (]*\d*(?:{'|'.join(ANGLES)}|[{''.join(GREEK[name] for name in ANGLES)}°])")
_NUMBER = re.compile(r"(?:[1-9]\d{0,2}(?: \d{3})+(?!\d)|\d+)(?:[.,٫]\d+|\.(?!\d))?|\.\d+")
_POWER = re.compile(r"\d+(?:[.,]\d+)?|\.\d+")
_EXPONENT = re.compile(r"([eE])([-+]?)\d+")
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_TIMES = re.compile(r"(?<=\S )[xX](?= [\w(])|(?<=\d)[xX](?=\d)")
_LETTERS = re.compile(r"[^\W\d_]+(?:_\{?[^\W_]*\}?|\d+)?")
_SUBSCRIPTS = ("{}", "_{}", "_{{{}}}", "_({})")
_SIGNS = "+-*/^()[]{}<>°"


class FormulaError(ValueError):
    """The text has no reading, or more than one. The message tells the student the cause and the fix."""


class Token(NamedTuple):
    kind: Literal["number", "symbol", "pi", "function", "sign", "end"]
    name: str  # a number's digits, a symbol's or function's own name, or the sign
    start: int = 0
    end: int = 0


class _Spelling(NamedTuple):
    token: Token
    pieces: int  # Mp counts as two, so that M_p does not beat M times p without a question


def tokens_of(text: str, symbols: tuple[str, ...]) -> list[Token]:
    """The tokens of tidy `text`, and then an end token."""
    found: list[Token] = []
    position = 0
    while position < len(text):
        character = text[position]
        if character == " ":
            position += 1
            continue
        if _NUMBER.match(text, position):
            found.append(_number(text, position, symbols, is_power=bool(found) and found[-1].name == "^"))
        elif character in _SIGNS:
            found.append(Token("sign", character, position, position + 1))
        elif text.startswith(r"\frac", position):
            found.append(Token("sign", "frac", position, position + len(r"\frac")))
        elif character == "√":
            found.append(Token("function", "sqrt", position, position + 1))
        elif _TIMES.match(text, position) and "x" not in _spellings(symbols)[1]:
            found.append(Token("sign", "*", position, position + 1))
        elif character.isalpha():
            found += _words(text, position, symbols)
        else:
            raise FormulaError(f"{quoted(character)} has no meaning in this formula: remove it.")
        position = found[-1].end
    _refuse_lookalikes(text, found, symbols)
    return [*found, Token("end", "", len(text), len(text))]


def _refuse_lookalikes(text: str, tokens: list[Token], symbols: tuple[str, ...]) -> None:
    """Ask about a PI that may be π, and about an l that may be a capital I."""
    if {"P", "I"} <= set(symbols):
        for token in tokens:
            if text.startswith("PI", token.start) and text[token.start + 2 : token.start + 3] != "_":
                raise FormulaError("“PI” could be π or P times I: type pi for the one, or P*I for the other.")
    if "I" not in symbols or "l" in symbols:
        return
    typed = [text[token.start : token.end] for token in tokens if token.name != "*"]
    letters = "".join(word if len(word) == 1 else "?" for word in typed)
    # Beside an E that has no I of its own, or where the length is L elsewhere and the I is missing.
    if re.search("(?<![Ii])[Ee]l(?![Ii])|(?<![Ii])l[Ee](?![Ii])", letters) or (
        {"l", "L"} <= set(letters) and "i" not in letters.lower()
    ):
        raise FormulaError("“l” is a small L, which looks like a capital i: type I or L, whichever you mean.")


def _number(text: str, start: int, symbols: tuple[str, ...], *, is_power: bool) -> Token:
    digits = (_POWER if is_power else _NUMBER).match(text, start)
    assert digits
    if _COULD_BE_THOUSANDS.fullmatch(digits[0]):
        raise FormulaError(
            f"{quoted(digits[0])} could be a decimal or a number in the thousands: type "
            f"{digits[0].replace(',', '.')} for the one, or {digits[0].replace(',', '')} for the other."
        )
    number, end = re.sub("[,٫]", ".", digits[0].replace(" ", "")), digits.end()
    exponent = None if is_power else _EXPONENT.match(text, end)
    if exponent and _is_exponent(number, exponent, symbols):
        number, end = number + exponent[0], exponent.end()
    if re.match(r"[0.]*[1-9]", number) and not 10.0**-MAX_EXPONENT <= float(number) <= 10**MAX_EXPONENT:
        raise FormulaError(f"{quoted(number)} is far out of range: check its power of ten.")
    return Token("number", number, start, end)


def _is_exponent(number: str, exponent: re.Match[str], symbols: tuple[str, ...]) -> bool:
    """Is this the e3 of 1.5e3? With E a symbol, 2E-3 is 2E minus 3, and with E_1 one, 2E1 is twice that."""
    letter, sign = exponent.groups()
    if exponent[0] in _spellings(symbols)[0] or (letter == "E" and sign and "E" in symbols):
        return False
    if letter in symbols and (sign or letter == "E"):
        raise FormulaError(
            f"{letter} is a symbol here, so {quoted(number + exponent[0])} is not clear: "
            f"type {number}*10^{exponent[0][1:]} for a power of ten, or put * before {letter}."
        )
    return True


def _words(text: str, start: int, symbols: tuple[str, ...]) -> list[Token]:
    """The run of letters at `start`, cut into the fewest symbols and functions."""
    for forgiving in (False, True):
        cuts, reached = _cuts(text, start, symbols, forgiving=forgiving)
        if len(cuts) == 1:
            return list(cuts[0])
        if cuts:
            first, second = ("*".join(token.name for token in cut) for cut in cuts)
            options = re.sub(r"\ba(sin|cos|tan)\b", r"arc\1", f"{first} or {second}")
            raise FormulaError(
                f"{quoted(text[start : cuts[0][-1].end])} could be {options}: type the one that you mean."
            )
    # Name the letter at which reading stopped, or the whole word if it is no product of symbols at all.
    unknown = _LETTERS.match(text, start if text[reached] == "_" else reached)
    allowed = f"use only {', '.join(symbols)}" if symbols else "use only numbers"
    word = unknown[0] if unknown else text[start]
    if word[1:] and all(letter in symbols for letter in word[1:]):
        word = word[0]
    raise FormulaError(f"{quoted(word)} is not a symbol in this problem: {allowed}.")


def _cuts(
    text: str, start: int, symbols: tuple[str, ...], *, forgiving: bool
) -> tuple[list[tuple[Token, ...]], int]:
    """The best cut of the run of letters, or two that tie, and how far any cut reached."""
    exact, folded = _spellings(symbols)
    longest = max(map(len, exact))
    best: dict[int, tuple[int, list[tuple[Token, ...]]]] = {start: (0, [()])}
    finished = []
    for position in range(start, len(text) + 1):
        if position not in best:
            continue
        cost, cuts = best[position]
        if not text[position : position + 1].isalpha() and text[position : position + 1] != "_":
            finished.append(position)
            continue
        for end in range(position + 1, min(position + longest, len(text)) + 1):
            word = text[position:end]
            if word[-1].isdigit() and text[end : end + 1].isdigit():
                continue
            if word in _SHORT_INVERSES and _ANGLE_NEXT.match(text, end):  # asinθ is a sin θ
                continue
            for token, pieces in exact.get(word) or (folded.get(word.lower(), []) if forgiving else []):
                longer = [(*cut, token._replace(start=position, end=end)) for cut in cuts]
                least, rivals = best.get(end, (cost + pieces, []))
                if cost + pieces <= least:
                    best[end] = (cost + pieces, (rivals + longer if cost + pieces == least else longer)[:2])
    return (best[max(finished)][1] if finished else []), max(best)


@lru_cache(maxsize=256)
def _spellings(symbols: tuple[str, ...]) -> tuple[dict[str, list[_Spelling]], dict[str, list[_Spelling]]]:
    """What each word can be, by exact spelling and by spelling in small letters."""
    words = [(word, Token("function", name), 1) for word, name in _FUNCTIONS.items()]
    words += [(name, Token("function", name), 2) for name in _SHORT_INVERSES]
    words += [(word, Token("pi", "pi"), 1) for word in ("pi", "π")]
    words += [(word, Token("sign", "°"), 1) for word in ("deg", "degrees")]
    words = [entry for entry in words if entry[0] not in symbols]
    for name in symbols:
        spelled = [(name, 1), *(entry for entry in _ways_to_write(name, symbols) if entry[0] not in symbols)]
        words += [(word, Token("symbol", name), pieces) for word, pieces in spelled]
    exact: dict[str, list[_Spelling]] = {}
    folded: dict[str, list[_Spelling]] = {}
    for word, token, pieces in words:
        for entries in (exact.setdefault(word, []), folded.setdefault(word.lower(), [])):
            if all(entry.token != token for entry in entries):
                entries.append(_Spelling(token, pieces))
    return exact, folded


def _ways_to_write(name: str, symbols: tuple[str, ...]) -> Iterator[tuple[str, int]]:
    """Spellings of a symbol, each with the number of pieces that it looks like."""
    base, *rest = re.sub(r"^([A-Za-z]+)(\d+)", r"\1_\2", name).split("_")
    prime = "'" if "prime" in rest else ""
    rest = [word for word in rest if word != "prime"]
    if len(name) == 2 and name.isalpha() and name.isupper() and not set(name) & set(symbols):
        yield from ((joint.join(name), 2) for joint in ("*", " ", " * "))  # EI as E*I
        yield name[::-1], 2
    for letter, *scripts in product(*({word, GREEK.get(word, word)} for word in (base, *rest))):
        if not scripts:
            yield letter + prime, 1
            continue
        for script, form in product({joint.join(scripts) for joint in ("", "_", ",")}, _SUBSCRIPTS):
            pieces = 2 if form == "{}" else 1
            yield letter + prime + form.format(script), pieces
            yield letter + form.format(script) + prime, pieces
