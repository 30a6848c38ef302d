"""Stored variants, and a bounded cache of the parsed ones."""

import threading
from collections import OrderedDict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, func, insert, select

from grader.courses.core.pictures import keep_pictures, with_pictures
from grader.store.tables import variants
from problem_bank.authoring import Variant, from_json, to_json
from problem_bank.authoring.pictures import pictures_in, without_picture_data
from problem_bank.authoring.storage import without_solution
from problem_bank.authoring.variant import Picture

#: Characters of JSON. Parsed, a variant takes about three bytes for each.
CACHE_SIZE = 40_000_000

#: The variant that answers are marked against.
CURRENT = func.coalesce(variants.c.corrected, variants.c.issued)
_ONE = select(CURRENT).where(variants.c.id == bindparam("variant"))


class VariantCache:
    """A cache of variants without their solutions, which showing and marking a question do not need.

    Keyed by the quiz's count of regrades too, so that a regrade on any node leaves nothing stale.
    """

    def __init__(self, size: int = CACHE_SIZE) -> None:
        self._room = size
        self._entries: OrderedDict[tuple[int, int], tuple[Variant, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, connection: Connection, variant_id: int, regrades: int) -> Variant:
        key = (variant_id, regrades)
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
                return self._entries[key][0]
        text = without_solution(connection.execute(_ONE, {"variant": variant_id}).scalar_one())
        [variant] = with_pictures(connection, [from_json(text)])
        with self._lock:
            if key not in self._entries:
                self._entries[key] = variant, len(text)
                self._room -= len(text)
            while self._room < 0:
                self._room += self._entries.popitem(last=False)[1][1]
        return variant


def load_variants(
    connection: Connection, variant_ids: Collection[int], *, solutions: bool = True
) -> dict[int, Variant]:
    """Load several variants by id, bypassing the cache so that bulk work does not evict students'."""
    rows = connection.execute(select(variants.c.id, CURRENT).where(variants.c.id.in_(variant_ids)))
    loaded = {key: from_json(text if solutions else without_solution(text)) for key, text in rows}
    return dict(zip(loaded, with_pictures(connection, list(loaded.values())), strict=True))


def stored_text(variant: Variant) -> str:
    """Its JSON, less the data of its pictures, which `keep_pictures` stores."""
    return to_json(without_picture_data(variant)[0])


class VariantRow(NamedTuple):
    values: dict[str, object]
    pictures: tuple[Picture, ...]


def variant_row(question_id: int, variant: Variant) -> VariantRow:
    """The row for `store_variants`. Serialising is slow, so do it before taking the write lock."""
    values = {"question_id": question_id, "template": variant.template, "issued": stored_text(variant)}
    return VariantRow(values, tuple(pictures_in(variant)))


def store_variants(connection: Connection, rows: Sequence[VariantRow]) -> list[int]:
    keep_pictures(connection, (picture for row in rows for picture in row.pictures))
    added = insert(variants).returning(variants.c.id)
    return [connection.execute(added, row.values).scalar_one() for row in rows]
