"""Many papers' answers in one spreadsheet: a blank one, a preview of one filled in, and saving it.

Nothing is kept between the preview and the save. The file comes again with the preview's fingerprint,
and is saved only if it gives the same preview.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, Row, select

from grader.class_lists.records import some
from grader.courses.core.access import Right, User, students_of
from grader.courses.core.errors import Refused
from grader.courses.core.inputs import digest
from grader.courses.core.site import Site
from grader.courses.paper.paper_entry import lock_work, prior_work, record_paper
from grader.courses.paper.papers import variants_of
from grader.courses.paper.sheet_layout import IDENTITY, Position, heading, places, read_sheet, sheet_bytes
from grader.courses.paper.sheet_marking import MarkedRow, RefusedRow, SheetMarker
from grader.courses.records.quiz_records import CourseQuiz, lock_if_unchanged, quiz_for
from grader.courses.records.scoring import fresh_standing, standing_from_json
from grader.marking import DecimalMark
from grader.store.tables import attempts, papers

#: Rows with answers. They are marked while the browser waits.
MAX_PAPERS = 500


@dataclass(frozen=True, slots=True)
class Upload:
    data: bytes  # CSV or XLSX
    decimal_mark: DecimalMark = None  # of the file, if it is stated
    replace: bool = False  # may a paper replace a student's other work?


@dataclass(frozen=True, slots=True)
class SheetPreview:
    marked: Sequence[MarkedRow]
    refused: Sequence[RefusedRow]
    empty: int  # rows with no answer: those students get no grade, which is not a zero
    warnings: Sequence[str]

    @property
    def to_save(self) -> list[MarkedRow]:
        return [row for row in self.marked if not row.is_unchanged]

    @property
    def fingerprint(self) -> str:
        rows = [
            (
                row.code,
                row.student.id,
                row.points,
                row.prior,
                [(one.answers, one.marks) for one in row.marked],
            )
            for row in self.to_save
        ]
        return digest(repr(rows))


class PreviewOutdated(Refused):
    def __init__(self, preview: SheetPreview, saved: int = 0) -> None:
        done = f"after {saved} of the papers were saved" if saved else "so nothing was saved"
        super().__init__(
            f"The quiz or a student’s work changed since the preview, {done}. Here is a new one."
        )
        self.preview = preview


def blank_sheet(site: Site, user: User, quiz_id: int, format: str) -> bytes:
    """An empty answer sheet: a row for each student, with their paper's code if they have just one."""
    with site.database.reading() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MARK)
        printed, students = _printed(connection, quiz), students_of(connection, quiz.course_id)
        positions = _positions(connection, quiz, printed)
    codes: dict[int, str] = {}
    for paper in printed:
        # Printed again in another order, a paper has another code, and only the paper can tell which was sat.
        codes[paper.member_id] = "" if paper.member_id in codes else paper.code
    rows = [
        [codes.get(one.id, ""), one.student_id or "", one.name, *[""] * len(positions)] for one in students
    ]
    return sheet_bytes([[*IDENTITY, *map(heading, positions)], *rows], format)


def preview_sheet(site: Site, user: User, quiz_id: int, upload: Upload) -> SheetPreview:
    return _preview(site, user, quiz_id, upload)[1]


def save_sheet(site: Site, user: User, quiz_id: int, upload: Upload, fingerprint: str) -> SheetPreview:
    """Save the preview's `to_save`, or raise PreviewOutdated.

    Each paper is a transaction of its own, so that students do not wait. If this is interrupted, the
    same file can be uploaded again: what was saved then shows as unchanged.
    """
    quiz, preview = _preview(site, user, quiz_id, upload)
    if preview.fingerprint != fingerprint:
        raise PreviewOutdated(preview)
    for saved, row in enumerate(preview.to_save):
        if not _save(site, user, quiz, row):
            raise PreviewOutdated(preview_sheet(site, user, quiz_id, upload), saved)
    return preview


def _preview(site: Site, user: User, quiz_id: int, upload: Upload) -> tuple[CourseQuiz, SheetPreview]:
    with site.database.reading() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MARK)
        positions = _positions(connection, quiz, _printed(connection, quiz))
        marker = SheetMarker(site, connection, quiz, upload.decimal_mark, upload.replace)
    rows, warnings = read_sheet(upload.data)
    filled = [row for row in rows if any(row.answers.values())]
    if not filled:
        raise Refused("The sheet has no answers in it.")
    if len(filled) > MAX_PAPERS:
        raise Refused(f"The sheet has {len(filled):,} papers. Upload at most {MAX_PAPERS} at once.")
    if absent := [heading(position) for position in positions if position not in filled[0].answers]:
        warnings.append(f"There is no column for {some(absent)}. Those parts stay as they are.")
    return quiz, SheetPreview(*marker.mark(filled), len(rows) - len(filled), warnings)


def _save(site: Site, user: User, quiz: CourseQuiz, row: MarkedRow) -> bool:
    """Save one row. Returns False, and writes nothing, if the quiz or the student's work has changed."""
    with site.database.reading() as connection:
        variants = variants_of(connection, row.paper)
    with site.database.writing() as connection:
        if not lock_if_unchanged(connection, quiz):
            return False
        lock_work(connection, quiz, row.student)
        if prior_work(connection, quiz, row.paper, row.student) != row.prior:
            return False
        record_paper(site, connection, user, quiz, row.paper, row.student, variants, row.marked)
    return True


def _printed(connection: Connection, quiz: CourseQuiz) -> Sequence[Row[Any]]:
    if printed := connection.execute(select(papers).filter_by(quiz_id=quiz.id)).all():
        return printed
    raise Refused("No papers of this quiz have been printed.")


def _positions(connection: Connection, quiz: CourseQuiz, printed: Sequence[Row[Any]]) -> list[Position]:
    """Every part that any paper has. Attempts list their parts, which spares reading most variants."""
    standings = connection.execute(select(*attempts.c["variant_id", "standing"]).filter_by(quiz_id=quiz.id))
    known = {variant_id: places(standing_from_json(standing)) for variant_id, standing in standings}
    positions: set[Position] = set()
    for paper in printed:
        found = [known.get(variant_id, []) for variant_id in paper.variant_ids]
        if not all(found):
            found = [places(fresh_standing(variant)) for variant in variants_of(connection, paper)]
        positions.update((question, at) for question, own in enumerate(found) for at in own)
    return sorted(positions)
