import base64
import io
import zipfile
from dataclasses import replace

import pytest
from PIL import Image
from sqlalchemy import func, select

from grader.courses import Refused, open_site, quizzes
from grader.courses.core.audit import history
from grader.courses.delivery import issuing, issuing_ahead, student_views
from grader.courses.grades import regrading
from grader.courses.paper import papers
from grader.courses.problems import editing, transfer
from grader.courses.problems.documents import EXAMPLE
from grader.courses.records import bank
from grader.courses.records.timing import Schedule
from grader.courses.roster import administration
from grader.marking import Rules
from grader.quiz import Question, QuizError, parse_quiz, quiz_toml
from grader.quiz.formula_sheet import sheet_of
from grader.store.tables import pictures, variants
from problem_bank.authoring import Narrowing
from problem_bank.authoring.variant import Picture
from problem_bank.problem_files import load_file
from tests.grader.classroom import DUE, START, ZONE, together
from tests.grader.own_problems import TIE, add, png

FAULTY = TIE.replace("T / A", "T / b")
DOUBLED = TIE.replace("T / A", "2 * T / A")


@pytest.fixture
def staff(room):
    return room.site, room.instructor


@pytest.fixture
def next_year(room, staff):
    return replace(room, course_id=administration.create_course(*staff, "Next year", ZONE).id)


def own_ids(room):
    return [one.id for one in bank.own_problems(room.site, room.instructor, room.course_id)]


def colour_of(statement):
    [picture] = (block for block in statement if isinstance(block, Picture))
    return Image.open(io.BytesIO(base64.b64decode(picture.data))).getpixel((0, 0))


def test_it_is_drawn_and_marked_like_any_template_in_its_own_course_alone(room, staff, next_year):
    ada, saved = room.add("Ada"), add(room)
    assert not saved.findings.faults and "givens of their own" in saved.findings.warnings[0]
    asked = ["mine.tie", Question(("mine.tie", "trial.bar")), Question(topic="mine")]
    quiz = room.quiz("homework", asked)
    room.submit(ada, quiz, {"A": "300", "sigma": "100"})
    room.submit(ada, quiz, {"A": "200", "sigma": "150"}, index=2)
    assert room.grade(ada, quiz) == 15
    assert "T/A" in str(sheet_of(room.quiz("exam", ["mine.tie"], form="exam").in_force))
    among = bank.course_bank(*staff, room.course_id)
    assert [one.id for one in bank.find_templates("a tie mine", among=among)] == ["mine.tie"]

    assert own_ids(next_year) == []
    with pytest.raises(Refused, match=r"no template 'mine\.tie'.*copy or import the problem"):
        next_year.quiz("homework", ["mine.tie"])
    file = quiz_toml(quiz.edited).encode()
    with pytest.raises(QuizError, match=r"question 1.*copy or import the problem"):
        parse_quiz(file)
    assert parse_quiz(file, bank.own_problems(*staff, room.course_id)).questions == quiz.edited.questions


def test_the_example_passes_and_takes_its_id_from_its_title(room):
    first, second = add(room, EXAMPLE), add(room, EXAMPLE)
    assert (first.findings.faults, first.findings.warnings) == ((), ())
    assert own_ids(room) == ["course.stretch-of-a-hanger", "course.stretch-of-a-hanger-2"]
    renamed = add(room, EXAMPLE.replace("Stretch", "Length"), second.problem.id)
    assert renamed.problem.template_id == "course.stretch-of-a-hanger-2"


@pytest.mark.parametrize(
    ("old", "new", "key", "words"),
    [
        ("T / A", "T / b", "steps.2.formula", "a force per length"),
        ("T / A", "T / (A - A)", "steps.2", "divides by zero"),
        ("aid =", 'require = ["sigma < 1 MPa"]\naid =', "require.1", "satisfy sigma < 1 MPa"),
        ("$T/A$", r"$\\foo$", "aid", "not a known command"),
        ("carries {T}", "is pulled", "givens.T", "never shown"),
        ("mine.tie", "truss.tie", "id", "a topic of the bank"),
        ("mine.tie", "trial.bar", "id", "Another problem"),
        ("[givens]", "[givens", "", "not valid TOML"),
    ],
)
def test_a_faulty_problem_is_kept_but_never_offered(room, old, new, key, words):
    text = TIE.replace(old, new)
    saved = add(room, text)
    assert saved.findings.faults[0].key == key and words in saved.findings.faults[0].cause
    assert saved.problem.draft.text == text and own_ids(room) == []


def test_a_faulty_edit_leaves_the_version_in_use(room, staff):
    ada, problem = room.add("Ada"), add(room).problem
    quiz = room.quiz("homework", ["mine.tie"])
    assert add(room, FAULTY, problem.id).problem.draft.text == FAULTY
    room.submit(ada, quiz, {"A": "200", "sigma": "150"})
    assert room.grade(ada, quiz) == 10
    editing.discard_draft(*staff, problem.id)
    assert editing.get_problem(*staff, problem.id).problem.latest.text == TIE
    assert [event.detail for event in history(*staff, room.course_id, action="problem")] == [
        "Discarded the draft of A tie.",
        "Saved a draft of A tie.",
        "Added A tie.",
    ]


def test_an_edit_may_not_break_a_quiz_and_a_problem_in_use_stays(room, staff):
    problem = add(room).problem
    shaped = Question(("mine.tie",), parts=("sigma",), givens=(Narrowing("L", low=100, high=200),))
    quiz = room.quiz("homework", [shaped])
    for old, new, words in [
        ('"sigma"', '"f"', "question 1 of Homework"),
        ("from = 100", "from = 500", "question 1 of Homework"),
        ("mine.tie", "mine.rod", "must stay mine.tie"),
    ]:
        saved = add(room, TIE.replace(old, new), problem.id)
        assert words in saved.findings.faults[0].cause and saved.problem.in_use.text == TIE
    with pytest.raises(Refused, match="while a quiz uses it: Homework"):
        editing.delete_problem(*staff, problem.id)
    quizzes.delete_quiz(*staff, quiz.id)
    editing.delete_problem(*staff, problem.id)
    assert editing.list_problems(*staff, room.course_id) == []


def test_a_correction_waits_for_a_regrade_on_every_node(room, staff, site_settings):
    ada, bob, cy = room.add("Ada"), room.add("Bob"), room.add("Cy")
    problem = add(room, DOUBLED, picture=png("red")).problem
    quiz = room.quiz("homework", ["mine.tie"])
    room.submit(ada, quiz, {"A": "200", "sigma": "150"})
    room.submit(bob, quiz, {"A": "200", "sigma": "300"})
    room.open(cy, quiz)
    assert regrading.stale_templates(*staff, quiz.id) == []

    other_node = replace(open_site(site_settings), now=room.site.now)
    add(replace(room, site=other_node), TIE.replace("T / A", "3 * T / A"), problem.id)
    early = regrading.preview_regrade(*staff, quiz.id)
    add(replace(room, site=other_node), TIE, problem.id, picture=png("blue"))
    other_node.close()
    assert not issuing.issue(room.site, quiz, cy.member.id, quiz.question_ids, begin=False)
    room.submit(
        cy, quiz, {"A": "300", "sigma": "200"}
    )  # errors still carry, by the version that Cy was given
    assert [room.grade(one, quiz) for one in (ada, bob, cy)] == [5, 10, 5]
    assert regrading.stale_templates(*staff, quiz.id) == ["mine.tie"]
    with pytest.raises(Refused, match="changed since the preview"):
        regrading.apply_regrade(*staff, quiz.id, early.token)

    preview = regrading.preview_regrade(*staff, quiz.id)
    assert [one.student.name for one in (*preview.gains, *preview.losses)] == ["Ada", "Bob", "Cy"]
    regrading.apply_regrade(*staff, quiz.id, preview.token)
    assert [room.grade(one, quiz) for one in (ada, bob, cy)] == [10, 5, 0]
    assert regrading.stale_templates(*staff, quiz.id) == []
    assert not regrading.preview_regrade(*staff, quiz.id).has_effect
    assert colour_of(room.open(ada, quiz).problem.statement) == (0, 0, 255)
    work = room.work(ada, quiz)
    assert (colour_of(work.seen.statement), colour_of(work.variant.statement)) == ((255, 0, 0), (0, 0, 255))


def test_a_regrade_never_marks_against_a_given_that_students_did_not_see(room, staff):
    drawn = TIE.replace("T = { value = 30,", "T = { from = 30, to = 900,")
    ada, problem = room.add("Ada"), add(room, drawn).problem
    quiz = room.quiz("homework", ["mine.tie"])
    room.open(ada, quiz)
    room.submit(ada, quiz, room.keys(ada, quiz))
    renamed = drawn.replace("T = { from = 30, to = 900,", "P = { from = 901, to = 999,")
    assert not add(room, renamed.replace("{T}", "{P}").replace("T / A", "P / A"), problem.id).findings.faults
    preview = regrading.preview_regrade(*staff, quiz.id)
    assert (preview.losses, preview.problems) == (
        (),
        ("mine.tie now draws P, which students were not given.",),
    )


def test_new_weights_and_rules_reach_variants_of_a_problem_that_now_asks_other_parts(room, staff):
    ada, problem = room.add("Ada"), add(room, picture=png("red")).problem
    question = Question(("mine.tie",), form="exam")
    quiz = room.quiz("homework", [question])
    room.submit(ada, quiz, {"sigma": "1", "working": "A = 204 mm^2"})
    assert not add(room, TIE.replace('ask = "Area"', ""), problem.id).findings.faults
    weighted = replace(question, weights=(("sigma", 0.25),))
    quizzes.save_quiz(*staff, quiz.id, replace(quiz.edited, questions=(weighted,), rules=Rules("5%")))
    applied = regrading.apply_regrade(*staff, quiz.id, regrading.preview_regrade(*staff, quiz.id).token)
    assert (applied.problems, room.grade(ada, quiz)) == ((), 8)
    assert colour_of(room.open(ada, quiz).problem.statement) == (255, 0, 0)


def test_of_two_colleagues_who_edit_at_once_one_is_told(room, staff):
    problem = add(room).problem
    texts = [TIE.replace("A tie,", words) for words in ("A rod,", "A bar,")]
    results = together(*(lambda text=text: add(room, text, problem.id, revision=0) for text in texts))
    [won] = (text for text, result in zip(texts, results, strict=True) if isinstance(result, editing.Saved))
    assert any(isinstance(result, editing.EditedMeanwhile) for result in results)
    assert editing.get_problem(*staff, problem.id).problem.in_use.text == won


def test_a_picture_is_stored_once_and_outlasts_its_problem_only_if_students_saw_it(room, staff, clock):
    ada, _ = room.add("Ada"), room.add("Bob")
    problem = add(room, picture=png("red")).problem
    exam = room.quiz("exam", ["mine.tie"], Schedule(START, DUE))
    assert len(list(issuing_ahead.issue_ahead(room.site))) == 2
    [paper] = papers.version_papers(*staff, exam.id, 1)
    assert colour_of(paper.variants[0].statement) == (255, 0, 0)
    add(room, TIE, problem.id, picture=png("green"))
    add(room, TIE, problem.id, picture=png("blue"))
    clock.advance(days=31)
    transfer.upload_picture(*staff, room.course_id, png("white"))
    with room.site.database.reading() as connection:
        assert connection.scalar(select(func.count()).select_from(pictures)) == 3  # all but the green
        stored = connection.scalars(select(variants.c.issued)).all()
    assert len(stored) == 3 and not any("iVBOR" in text for text in stored)  # how a PNG starts, in Base64
    clock.set(START)
    assert colour_of(room.open(ada, exam).problem.statement) == (255, 0, 0)


def test_copying_a_quiz_brings_its_problems_and_never_overwrites_one(room, staff, next_year):
    problem = add(room, picture=png()).problem
    quiz = room.quiz("homework", ["mine.tie"])
    for course in (next_year, next_year, room):
        copy = quizzes.copy_quiz(*staff, quiz.id, course.course_id)
        assert own_ids(course) == ["mine.tie"]
        assert colour_of(bank.preview(copy.edited.bank.get("mine.tie"), 1).statement) == (255, 0, 0)
    add(room, DOUBLED, problem.id)
    with pytest.raises(Refused, match=r"a different problem with the id mine\.tie"):
        quizzes.copy_quiz(*staff, quiz.id, next_year.course_id)
    copied = editing.copy_problem(*staff, problem.id, next_year.course_id).problem
    assert copied.in_use.text == DOUBLED.replace("mine.tie", "mine.tie-2")


def test_an_export_is_imported_with_its_picture_and_suits_a_folder(room, staff, next_year, tmp_path):
    problem = add(room, picture=png()).problem
    name, file = transfer.export_problem(*staff, problem.id)
    imported = transfer.import_problem(*staff, next_year.course_id, file).problem
    assert name == "tie.zip" and imported.in_use.picture == problem.in_use.picture
    assert imported.in_use.text.endswith(TIE)
    with zipfile.ZipFile(io.BytesIO(file)) as archive:
        archive.extractall(tmp_path)
    assert colour_of(bank.preview(load_file(tmp_path / "tie.toml"), 1).statement) == (255, 0, 0)
    alone = transfer.import_problem(*staff, room.course_id, (tmp_path / "tie.toml").read_bytes())
    assert alone.findings.faults[0].key == "picture"
    moved = transfer.import_problem(*staff, room.course_id, TIE.replace("mine.", "truss.").encode())
    assert moved.problem.template_id == "course.truss-tie"


def zipped(**files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for stem, text in files.items():
            archive.writestr(f"{stem}.toml", text)
    return file.getvalue()


def test_a_bad_upload_is_refused_with_its_cause(room, staff):
    for file, picture, words in [
        (png(), b"", "not UTF-8"),
        (b" ", b"", "not a problem file"),
        (zipped(a=TIE)[:-30], b"", "cannot be opened"),
        (zipped(a=TIE, b=TIE), b"", "more than one problem file"),
        (zipped(a=" " * 9_000_000), b"", "over 30 kB"),
        (TIE.encode(), b"<svg/>", "not a PNG or a JPEG"),
    ]:
        with pytest.raises(Refused, match=words):
            transfer.import_problem(*staff, room.course_id, file, picture)
    assert editing.list_problems(*staff, room.course_id) == []


def test_practice_draws_another_variant_of_it(room):
    ada, _ = room.add("Ada"), add(room)
    first = room.open(ada, room.quiz("practice", ["mine.tie"]))
    second = student_views.another_variant(room.site, ada.user, first.attempt_id)
    assert (second.problem.title, second.attempt_id != first.attempt_id) == ("A tie", True)
