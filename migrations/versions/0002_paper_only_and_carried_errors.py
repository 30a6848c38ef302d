"""Record paper-only releases, undone hand-ins, and the errors that carried marks rest on."""

import json
import re
from collections import defaultdict
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

# Revision 0001 names the sources of a carried mark only in its hint.
_SOURCES = re.compile(r"(?:This|Part of this) follows from your answer to ([^.]*)\.")


def upgrade() -> None:
    op.add_column("quizzes", sa.Column("paper_only", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("sittings", sa.Column("reopened_at", sa.DateTime(), nullable=True))
    op.add_column("submissions", sa.Column("typed_at", sa.DateTime(), nullable=True))
    op.add_column("sittings", sa.Column("marks_seen_at", sa.DateTime(), nullable=True))
    op.execute(
        """
        UPDATE quizzes SET paper_only = TRUE
        WHERE state = 'released'
          AND NOT EXISTS (SELECT 1 FROM sittings WHERE quiz_id = quizzes.id AND started_at IS NOT NULL)
          AND NOT EXISTS (SELECT 1 FROM events WHERE quiz_id = quizzes.id AND detail = 'Published.')
        """
    )
    connection = op.get_bind()
    with_carried_marks = sa.text(
        """
        SELECT id FROM attempts WHERE id IN
          (SELECT attempt_id FROM submissions WHERE source = 'screen' AND marks LIKE '%follows from your%')
        """
    )
    for attempt_id in connection.scalars(with_carried_marks).all():
        _record_errors(connection, attempt_id)


def _record_errors(connection: sa.Connection, attempt_id: int) -> None:
    """Each error is recorded at the best credit that its part has reached, so that no score changes."""
    key = {"id": attempt_id}
    standing = connection.scalar(sa.text("SELECT standing FROM attempts WHERE id = :id"), key)
    names = [part["name"] for part in json.loads(standing)]
    rows = connection.execute(sa.text("SELECT id, marks FROM submissions WHERE attempt_id = :id"), key)
    submissions: dict[int, dict[str, Any]] = {row.id: json.loads(row.marks) for row in rows}
    best: dict[str, float] = defaultdict(float)
    sources: dict[str, set[str]] = defaultdict(set)
    for marks in submissions.values():
        for name, mark in marks.items():
            best[name] = max(best[name], mark["credit"])
            if found := _SOURCES.match(mark["hint"]):
                sources[name].update(names[ord(one) - ord("a")] for one in re.findall(r"\((.)\)", found[1]))
    for name in names:
        sources[name] = sources[name].union(*(sources[source] for source in sources[name]))
    for submission_id, marks in submissions.items():
        for name, mark in marks.items():
            if _SOURCES.match(mark["hint"]):
                mark["errors"] = {source: best[source] for source in sorted(sources[name])}
        text = json.dumps(marks, separators=(",", ":"))
        update = sa.text("UPDATE submissions SET marks = :marks WHERE id = :id")
        connection.execute(update, {"id": submission_id, "marks": text})
