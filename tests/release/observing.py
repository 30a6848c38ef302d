"""What a release must keep, as plain data. `make` records it, and the test compares it."""

import json
from datetime import UTC, datetime
from pathlib import Path

from grader.courses.grades import gradebook, review
from grader.marking import Rules, mark

HERE = Path(__file__).parent
TEMPLATES = HERE / "templates"
#: When the backup was made: the homework and the exam are over, and practice is open.
THEN = datetime(2027, 3, 20, 15, tzinfo=UTC)
#: The bank's templates may be corrected, and then carry no errors, so only the stored keys are tried.
STORED_KEYS_ONLY = Rules(carried_credit=0)


def marks_of(variant, answers, rules):
    return {part.name: mark_text(part) for part in mark(variant, answers, rules).parts}


def course_of(site, instructor, course_id):
    """For each student and quiz: the grade, and every answer with its stored mark."""
    book, course = gradebook.gradebook(site, instructor, course_id), {}
    for row in book.rows:
        own = course[row.student.name] = {"total": row.total}
        for quiz, points in zip(book.quizzes, row.points, strict=True):
            attempts = review.student_work(site, instructor, quiz.id, row.student.id).attempts
            own[quiz.in_force.title] = {"points": points, "attempts": list(map(_attempt, attempts))}
    return course


def quiz_of(quiz):
    settings = {name: getattr(quiz, name) for name in ("title", "kind", "minutes", "tries", "late_penalty")}
    rules = ("tolerance", "carried_credit", "figures_penalty", "require_unit")
    return {
        **settings,
        **{name: getattr(quiz.rules, name) for name in rules},
        "instructions": quiz.instructions,
        "questions": [[list(one.pool), one.topic, one.points] for one in quiz.questions],
    }


def recorded(folder, name):
    return json.loads((folder / name).read_text(encoding="utf-8"))


def _attempt(work):
    return {
        "points": work.result.points,
        "keys": {part.name: part.answer for part in work.variant.parts},
        "tries": sum(part.tries_used for part in work.result.parts),
        "submissions": [
            {
                "at": f"{one.received_at.isoformat()} {one.source}",
                "answers": dict(one.answers),
                "marks": {name: mark_text(part) for name, part in one.marks.items()},
            }
            for one in work.submissions
        ],
    }


def mark_text(part):
    """Hints are left out: their wording may improve."""
    return f"{part.verdict} {part.credit:.4g}"
