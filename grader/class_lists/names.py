"""Join and split given and family names, and sort people by them."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from grader.class_lists.headers import NAME_FIELDS

_SUFFIX = re.compile(r"(Jr|Sr|II|III|IV|Ph\.?D)\.?", re.IGNORECASE)
_AFTER_THE_NAME = re.compile(rf"(?:[, ]+{_SUFFIX.pattern}| \([^()]*\))+$")
# In lower case only: Van, Al and Ben are given names too.
_PARTICLE = re.compile(r"al|bin|binti?|d[aeiou]|d[ao]s|del|della|de[nr]|el|l[ae]|l[ao]s|te[nr]|'t|v[ao]n|zu")
_PUNCTUATION = str.maketrans("-‐,", "   ", "'’ʼ.")
_MAX_CACHED = 2**16


def full_name(identity: Mapping[str, str]) -> str:
    """The name from a row's cells, with the given name first."""
    whole, given, family = _name_cells(identity)
    if (given and family) or not whole:
        return f"{given} {family}".strip()
    family, _, rest = whole.partition(",")
    given, comma, suffix = rest.strip().partition(",")
    if not given or _SUFFIX.fullmatch(given) or (suffix and not _SUFFIX.fullmatch(suffix.strip())):
        return whole
    return f"{given} {family.strip()}{comma}{suffix}".strip()


def relabel_half_name(identity: dict[str, str]) -> None:
    """Beside one half of a name, "Name" is the other half (Name and Vorname), unless it contains both."""
    whole, given, family = _name_cells(identity)
    if not whole or bool(given) == bool(family):
        return
    half = given or family
    if whole == half or f" {half} " not in f" {whole.replace(',', ' ')} ":
        identity["family_name" if given else "given_name"] = identity.pop("name")


def given_and_family(name: str, identity: Mapping[str, str]) -> tuple[str, str]:
    """The halves of the name, if the class list told them apart. Otherwise all is the family name."""
    whole, given, family = _name_cells(identity)
    if (given and family) or ((given or family) and not whole):
        return given, family
    if "," in whole and "," not in name:
        family, _, given = whole.partition(",")
        return given.strip(), family.strip()
    return "", name


def name_order(name: str, identity: Mapping[str, str]) -> tuple[str, str]:
    """A key that sorts by family name and then given name, by the Unicode Collation Algorithm.

    >>> sorted(["Al Zhu", "Zoé Émond", "Bo Evans"], key=lambda name: name_order(name, {}))
    ['Zoé Émond', 'Bo Evans', 'Al Zhu']
    """
    given, family = given_and_family(name, identity)
    if not (given and family):
        given, family = _split(name, *_name_cells(identity)[1:])
    return _collated(family), _collated(given)


def _name_cells(identity: Mapping[str, str]) -> list[str]:
    return [identity.get(field, "") for field in NAME_FIELDS]


@lru_cache(maxsize=_MAX_CACHED)
def _split(name: str, given: str, family: str) -> tuple[str, str]:
    """The halves of a whole name, of which one or neither is known."""
    if family:
        return name.replace(family, "", 1), family
    if given and given != name:
        return given, name.replace(given, "", 1)
    name = _AFTER_THE_NAME.sub("", name)
    if "," in name:
        family, _, given = name.partition(",")
        return given, family
    words = name.split()
    start = len(words) - 1
    while start > 1 and _PARTICLE.fullmatch(words[start - 1]):
        start -= 1
    return " ".join(words[:start]), " ".join(words[start:])


@lru_cache(maxsize=_MAX_CACHED)
def _collated(text: str) -> str:
    """The collation key, as a string: characters take less room than numbers and compare faster."""
    plain = " ".join(text.casefold().translate(_PUNCTUATION).split())
    return "".join(map(chr, _collator().sort_key(plain)))


@cache
def _collator() -> Any:
    # Its table takes a quarter of a second to load, so only what sorts names pays for it.
    from pyuca import Collator

    return Collator()
