"""Clean and limit the text that users type, and make random codes."""

import hashlib
import re
import secrets
import unicodedata

from grader.courses.core.errors import Refused

#: No 0, 1, I, L, O or U, so that a code can be read off a slip or a slide.
_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTVWXYZ"


def one_line(text: str, what: str, *, max_length: int = 200, required: bool = True) -> str:
    line = " ".join(re.sub("[\0-\x1f\x7f\ud800-\udfff]", " ", text).split())
    if required and not line:
        raise Refused(f"The {what} cannot be empty.")
    if len(line) > max_length:
        raise Refused(f"The {what} can have at most {max_length} characters.")
    return line


def with_plain_breaks(text: str) -> str:
    """A form sends each line break as CRLF, though its box counts and holds it as LF."""
    return re.sub("\r\n?", "\n", text)


def has_words(text: str, words: str) -> bool:
    """Is each of the words somewhere in the text, whatever their case and accents?

    >>> has_words("Zoé Lefèvre", "lefev ZOE"), has_words("Zoé Lefèvre", "zoe smith")
    (True, False)
    """
    searched = _bare(text)
    return all(word in searched for word in _bare(words[:200]).split())


def _bare(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold())).replace("’", "'")


def random_code(groups: int) -> str:
    """Groups of five letters and digits, each worth 24 bits."""
    return "-".join("".join(secrets.choice(_CODE_LETTERS) for _ in range(5)) for _ in range(groups))


def typed_code(text: str) -> str:
    """Normalise a typed code to the form that `random_code` gives, whatever its case and spacing.

    >>> typed_code(" abcde fghjk")
    'ABCDE-FGHJK'
    """
    return "-".join(re.findall(".{1,5}", re.sub("[^A-Z0-9]", "", text[:200].upper())))


def digest(token: str) -> str:
    """The hash that is stored for a token. Tokens are long and random, so a fast one is enough."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
