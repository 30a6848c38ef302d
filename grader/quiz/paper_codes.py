"""The short code printed on a paper, such as `F98J-XT7J`: seven hashed characters and a check."""

import re
import unicodedata

from problem_bank.authoring.sampler import Sampler

_LETTERS = "ACDEFGHJKMNPQRTVWXY"
#: Its length is prime, so a weighted sum catches any one wrong character and any two swapped.
_ALPHABET = "0123456789" + _LETTERS
_LENGTH = 8
#: The letters left out of the alphabet, and what a reader must have seen.
_LOOK_ALIKES = str.maketrans("OILZSBU", "011258V")


def new_code(*key: str | int) -> str:
    """The code for `key`. About 1 pair of keys in 10¹⁰ share a code: if it is taken, extend the key."""
    sampler = Sampler("paper code", *key)
    # A letter comes first, so that no spreadsheet takes the code for a number or a date.
    body = sampler.choice(_LETTERS, "first")
    body += "".join(sampler.choice(_ALPHABET, str(place)) for place in range(_LENGTH - 2))
    return _with_check(body)


def read_code(text: str) -> str:
    """A typed code as it is printed, whatever its case, spaces, dashes and look-alike letters.

    Raises ValueError, with a message for the typist, if it cannot be a paper's code.
    """
    typed = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text)).upper().translate(_LOOK_ALIKES)
    if len(typed) != _LENGTH or not set(typed) <= set(_ALPHABET):
        raise ValueError(f"A paper code is {_LENGTH} letters and digits, printed beside the QR code.")
    code = _with_check(typed[:-1])
    if code[-1] != typed[-1]:
        raise ValueError(f"{typed[:4]}-{typed[4:]} is not a paper code: check each character.")
    return code


def _with_check(body: str) -> str:
    total = sum(weight * _ALPHABET.index(character) for weight, character in enumerate(body, 1))
    return f"{body[:4]}-{body[4:]}{_ALPHABET[total % len(_ALPHABET)]}"
