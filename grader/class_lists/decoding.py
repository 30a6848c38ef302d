"""Decode a file's bytes. Unicode is recognised; a legacy code page can only be guessed, and is reported."""

import codecs
import re
import unicodedata
from itertools import pairwise

from grader.class_lists.errors import SheetError

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# What spreadsheets write, likeliest first.
_LATIN_PAGES = ["cp1252", "cp1250", "mac_roman", "cp850"]
# These decode one another's bytes without an error, but only the right one gives everyday characters.
# Page -> its core standard, and the lead bytes of those characters there. The narrowest comes first.
_EAST_ASIAN_PAGES = {
    "cp949": ("euc_kr", 0xB0, 0xC8),
    "cp932": ("shift_jis", 0x81, 0x98),
    "gb18030": ("gb2312", 0xA1, 0xD7),
    "cp950": ("big5", 0xA4, 0xC6),
}
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", *_EAST_ASIAN_PAGES]
_SAMPLE_BYTES = 50_000
_PUNCTUATION = "\xa0’‘“”–—€°·×"
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_ACCENTED_WORD = re.compile(r"[A-Za-z]{0,20}[^\x00-\x7f](?:[A-Za-z]|[^\x00-\x7f]){0,20}")


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and any warning. A byte-order mark outranks `encoding`, which outranks a guess."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_unicode(data)
    used = known or _guess_code_page(data)
    text = _decode_as(data, used).lstrip("\ufeff").rstrip("\x00\x1a")
    if binary := _BINARY.search(text):
        line = text.count("\n", 0, binary.start()) + 1
        raise SheetError(f"Line {line} holds binary data, not text. Save the list as CSV or XLSX.")
    if known:
        return text, []
    example = _ACCENTED_WORD.search(_sample(data).decode(used, "replace"))
    return text, [
        f'The file does not state its encoding, so {used} was guessed. If "{example[0] if example else ""}" '
        'or other names look wrong, save it as "CSV UTF-8" or name the encoding.'
    ]


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()  # Some codecs let through halves of surrogate pairs, which nothing can store.
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise SheetError(f'Line {line} is not valid {encoding} text. Save the file as "CSV UTF-8".') from None
    except (LookupError, ValueError):
        raise SheetError(f"{encoding!r} is not a text encoding. Try utf-8, cp1252 or cp1251.") from None
    return text


def _unmarked_unicode(data: bytes) -> str | None:
    # Delimiters and digits are ASCII in any language, and UTF-16 pairs each with a zero byte.
    start = data.rstrip(b"\x00")[:_SAMPLE_BYTES]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) / 20, 3 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    # Mostly UTF-8 is damaged UTF-8: a code page would garble all the undamaged names.
    text = data.decode("utf-8", "surrogateescape")
    broken = len(text) - len(text.encode("utf-8", "ignore").decode())
    valid = len(text) - len(text.encode("ascii", "ignore")) - broken
    return "utf-8" if valid >= 2 * broken else None


def _sample(data: bytes) -> bytes:
    """The first lines that read differently from one code page to another."""
    return b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]


def _guess_code_page(data: bytes) -> str:
    sample = _sample(data)
    # A few accents are too few for statistics, but under a wrong page they seldom look like names.
    oddities = {page: _share_of_odd_words(sample.decode(page, "replace")) for page in _LATIN_PAGES}
    latin = min(oddities, key=oddities.__getitem__)
    if oddities[latin] < 0.3:
        return latin

    for page, core in _EAST_ASIAN_PAGES.items():
        if _is_everyday_text(sample.decode(page, "replace"), *core):
            return page

    from charset_normalizer import from_bytes

    for match in from_bytes(sample, cp_isolation=_OTHER_PAGES):
        if _could_be_names(str(match)):
            return match.encoding
    return latin


def _could_be_names(text: str) -> bool:
    """Rule out misread Hebrew: as Cyrillic or Greek it has no capitals, and as Thai it starts with marks."""
    initials = [word[0] for word in re.findall(r"[^\x00-\x7f]+", text)]
    return not "".join(initials).islower() and "Mn" not in map(unicodedata.category, initials)


def _is_everyday_text(text: str, standard: str, first_lead: int, last_lead: int) -> bool:
    """Whether nearly all that is not ASCII is in this range of a national standard's lead bytes."""
    letters = [letter for letter in text if not letter.isascii()]
    everyday = sum(first_lead <= letter.encode(standard, "replace")[0] <= last_lead for letter in letters)
    return everyday >= 0.9 * len(letters) and "\ufffd" not in text


def _share_of_odd_words(text: str) -> float:
    words = _ACCENTED_WORD.findall(re.sub(f"[{_PUNCTUATION}]", " ", text))
    return sum(map(_is_odd, words)) / max(len(words), 1)


def _is_odd(word: str) -> bool:
    """Whether this is unlike a word in a Latin alphabet, as Zo‚ and LefŠvre and Èâàí are."""
    wrong_case = any(
        before.islower() and letter.isupper() and not (before + letter).isascii()
        for before, letter in pairwise(word)
    )
    return wrong_case or not word.isalpha() or bool(re.search(r"^[^A-Za-z]{2,}$|[^A-Za-z]{4}|[ƒˆˇ]", word))
