"""Stored pictures. Each is kept once, by its digest, however many problems and variants show it.

No address serves one: a page that shows a question holds its picture, so the same rules guard both.
"""

import base64
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime, timedelta
from functools import lru_cache

from sqlalchemy import Connection, delete, select

from grader.store.database import upsert
from grader.store.tables import pictures, problems
from problem_bank.authoring.pictures import pictures_in, with_picture_data
from problem_bank.authoring.variant import Picture, Variant

#: How long an upload waits for a problem to be saved with it.
UNUSED_FOR = timedelta(days=30)


def find_pictures(connection: Connection, digests: Collection[str]) -> dict[str, Picture]:
    """By digest, with no description."""
    rows = connection.execute(select(pictures).where(pictures.c.digest.in_(digests))) if digests else ()
    return {
        row.digest: Picture("", row.digest, row.media_type, row.width, row.height, _encoded(row.content))
        for row in rows
    }


def with_pictures(connection: Connection, variants: Sequence[Variant]) -> list[Variant]:
    """Stored variants, with the data of their pictures put back."""
    found = find_pictures(connection, {one.digest for variant in variants for one in pictures_in(variant)})
    data = {digest: picture.data for digest, picture in found.items()}
    return [with_picture_data(variant, data) if data else variant for variant in variants]


def keep_pictures(connection: Connection, shown: Iterable[Picture]) -> None:
    """Store the pictures of variants, for good."""
    for digest, picture in sorted({one.digest: one for one in shown if one.data}.items()):
        kept = select(pictures.c.digest).filter_by(digest=digest, uploaded_at=None)
        if connection.scalar(kept) is None:
            _store(connection, picture, None)


def store_upload(connection: Connection, picture: Picture, now: datetime) -> None:
    """Store a picture for a problem, and delete old ones that nothing shows."""
    _store(connection, picture, now)
    used = [select(column).where(column.is_not(None)) for column in problems.c["picture", "draft_picture"]]
    unused = (pictures.c.digest.not_in(digests) for digests in used)
    connection.execute(delete(pictures).where(pictures.c.uploaded_at < now - UNUSED_FOR, *unused))


def _store(connection: Connection, picture: Picture, uploaded_at: datetime | None) -> None:
    row = upsert(connection, pictures).values(
        digest=picture.digest, media_type=picture.media_type, width=picture.width, height=picture.height,
        uploaded_at=uploaded_at, content=base64.b64decode(picture.data),
    )  # fmt: skip
    is_upload = pictures.c.uploaded_at.is_not(None)
    connection.execute(
        row.on_conflict_do_update(
            index_elements=["digest"], set_={"uploaded_at": uploaded_at}, where=is_upload
        )
    )


@lru_cache(maxsize=64)  # so that a class's cached variants share one copy
def _encoded(content: bytes) -> str:
    return base64.b64encode(content).decode()
