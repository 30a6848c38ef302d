"""`python -m tests.release.make` keeps this release's data in a folder named for it, for later ones to open.

Run it once for each release, and never change a released folder. Its people and secrets are samples.
"""

import json
import os
import re
import sys
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from grader.courses import Schedule, open_site, quizzes
from grader.courses.auth import api_tokens
from grader.courses.delivery import exams, submissions
from grader.courses.demo.sample_answers import sample_answers
from grader.courses.grades import review
from grader.courses.paper import paper_entry, papers
from grader.courses.quizzes import extensions
from grader.courses.roster import people
from grader.marking import Rules
from grader.quiz import Question, Quiz, quiz_toml
from grader.settings import Settings
from grader.store.backup import back_up
from grader.web import create_app
from problem_bank.authoring import generate, registry, to_json
from problem_bank.authoring.sampler import Sampler
from tests.grader.classroom import DUE, Classroom, Clock
from tests.release.observing import HERE, STORED_KEYS_ONLY, TEMPLATES, THEN, course_of, marks_of, quiz_of
from tests.release.python_names import documented, facts
from tests.release.surface import pages, surface

QUESTIONS = (Question(("kept.beam",), points=12), Question(("kept.tie",), points=3))


def main():
    folder = HERE / version("loadpath")
    if folder.exists():
        sys.exit(f"{folder} is already made.")
    folder.mkdir()
    _write(folder / "variants.json", _variants(), indent=None)
    _write_lines(folder / "surface.txt", surface(draws=5))
    _write_lines(HERE / f"names-{folder.name}.txt", {fact for path in documented() for fact in facts(path)})
    os.environ["LOADPATH_TEMPLATES"] = str(TEMPLATES)
    quiz = Quiz(
        "Every setting: σ and τ", (*QUESTIONS, Question(("kept.tie", "kept.beam")), Question(topic="truss")),
        "exam", 50, "Show your work.", 2, 0.25, Rules("2%", 0.5, 0.1, True),
    )  # fmt: skip
    (folder / "quiz.toml").write_text(quiz_toml(quiz), encoding="utf-8")
    with TemporaryDirectory() as home, closing(open_site(Settings(Path(home)))) as site:
        expected = _term(replace(site, now=Clock()))
        _write_lines(HERE / f"pages-{folder.name}.txt", pages(create_app(site)))
        back_up(site.settings, folder / "course.backup")
    _write(folder / "expected.json", expected | {"quiz": quiz_of(quiz)}, indent=1)


def _write(path, data, indent):
    path.write_text(json.dumps(data, ensure_ascii=False, indent=indent) + "\n", encoding="utf-8")


def _write_lines(path, lines):
    path.write_text("".join(f"{line}\n" for line in sorted(lines)), encoding="utf-8")


def _variants():
    """From the bank, smallest first, each one that is stored with something that none before it has."""
    drawn = sorted((generate(template, 1) for template in registry().all()), key=lambda v: len(to_json(v)))
    seen, kept = set(), []
    for variant in drawn:
        stored = to_json(variant)
        if features := set(re.findall(r'"(?:type|sense)":"[\w-]+"|"\w+":true', stored)) - seen:
            seen |= features
            tries = [sample_answers(variant, skill, Sampler("sample")) for skill in (100, 50, 0)]
            cases = [{"answers": one, "marks": marks_of(variant, one, STORED_KEYS_ONLY)} for one in tries]
            kept.append({"stored": stored, "cases": cases})
    return kept


def _term(site):
    """Ada is right. Bo slips and tries again. Cy is late, and sits the exam on paper. Di does little."""
    room, clock = Classroom.set_up(site), site.now
    teacher = room.instructor
    ada, bo, cy, di = map(room.add, ["Ada", "Bo", "Cy", "Di"])
    people.set_extra_time(site, teacher, bo.member.id, 1.5)
    homework = room.quiz("homework", QUESTIONS, Schedule(None, DUE, DUE + timedelta(3)), late_penalty=0.1)
    exam, practice = room.quiz("exam", QUESTIONS), room.quiz("practice", QUESTIONS[:1])

    def sit(student, quiz, skill):
        for index in range(len(quiz.question_ids)):
            attempt_id = room.open(student, quiz, index).attempt_id
            answers = _answers(room.work(student, quiz, index).variant, skill)
            submissions.submit(site, student.user, attempt_id, answers)

    for quiz in (homework, exam):
        sit(ada, quiz, 100)
        sit(bo, quiz, 50)
    exams.hand_in(site, ada.user, exam.id)
    clock.advance(hours=2)
    room.submit(bo, homework, room.keys(bo, homework, 1), 1)
    room.submit(di, homework, {"R": "about half", "zero": "A", "M_x": "3 x"})
    review.override(site, teacher, homework.question_ids[0], di.member.id, "R", 0.5, "Explained in person.")
    extensions.extend(site, teacher, homework.id, di.member.id, days=1)
    [paper] = papers.version_papers(site, teacher, exam.id, 1)
    answers = [_answers(variant, skill) for variant, skill in zip(paper.variants, (50, 100), strict=True)]
    paper_entry.enter_paper(site, teacher, paper.code, answers, cy.member.id)
    clock.set(DUE + timedelta(hours=1))
    sit(cy, homework, 100)
    clock.set(THEN)
    quizzes.release(site, teacher, homework.id)
    room.open(ada, practice)
    unsent = _answers(variant := room.work(ada, practice).variant, 50)
    return {
        "course": course_of(site, teacher, room.course_id),
        "api_token": api_tokens.create_token(site, teacher, "Sample"),
        "paper_code": paper.code,
        "practice": {
            "question_id": practice.question_ids[0],
            "answers": unsent,
            "marks": marks_of(variant, unsent, Rules()),
        },
    }


def _answers(variant, skill):
    """Below 100, the first part is wrong and the rest follow from it."""
    return sample_answers(variant, skill, _FirstPartWrong(variant))


class _FirstPartWrong:
    """In place of a sampler: the worst luck in the first part, and the best after it."""

    def __init__(self, variant):
        self._first = variant.parts[0].name

    def below(self, limit, name):
        return limit - 1 if name == self._first else 0

    def choice(self, options, name):
        return options[-1]


if __name__ == "__main__":
    main()
