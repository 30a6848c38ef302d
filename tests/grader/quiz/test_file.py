import pytest

from grader.marking import Rules
from grader.quiz import Question, Quiz, QuizError, load_quiz, parse_quiz, quiz_toml
from grader.quiz.definition import draw_variants

TEXT = """title = "Quiz 3: poutres fléchies"
minutes = 50

[[questions]]
template = "truss.method-of-sections"
points = 10

[[questions]]
topic = "buckling"    # one template of this topic, drawn for each student
points = 5
"""
QUIZ = Quiz(
    "Quiz 3: poutres fléchies",
    (Question(pool=("truss.method-of-sections",), points=10), Question(topic="buckling", points=5)),
    minutes=50,
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_file_reads_alike_however_it_was_saved(encoding, newline):
    assert parse_quiz(TEXT.replace("\n", newline).encode(encoding)) == QUIZ


def test_every_setting_survives_export():
    pool = Question(pool=("section.built-up", "buckling.euler-strut"), points=2.5)
    rules = Rules("2%", carried_credit=0.5, figures_penalty=0.1, require_unit=True)
    quiz = Quiz('A "hard" one\\', (*QUIZ.questions, pool), "exam", 90, "Two\nlines", 5, 0.1, rules)
    assert parse_quiz(quiz_toml(quiz).encode()) == quiz


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("method-of-sections", "method-of-section", "question 1: .*Did you mean 'truss.method-of-sections'"),
        ('"buckling"', '"bucklng"', "question 2: .*Did you mean 'buckling'"),
        ("points = 5", "pionts = 5", "question 2: unknown key 'pionts'. Did you mean 'points'"),
        ("points = 5", "points = -5", "question 2: points must be from 0 to 1000"),
        ("points = 5", "points = nan", "question 2: points must be from 0 to 1000"),
        ("points = 5", 'points = "5"', "question 2: points must be a number"),
        ("points = 5", 'template = "section.built-up"', "exactly one of template, pool and topic"),
        ("points = 5", 'tolerance = "2%"', "move it above the first"),
        ("minutes = 50", "minutes = 0", "minutes must be from 1"),
        ("minutes = 50", "minutes = true", "minutes must be a whole number"),
        ("minutes = 50", 'tolerance = "close"', "the tolerance must be"),
        ("minutes = 50", "format = 3", "it has format 3"),
        ('"buckling"', "buckling", r"line 9.*Put text in quotes"),
        ('"buckling"', "“buckling”", "Use straight quotes"),
        ("title", "#", "it has no title"),
        (TEXT[TEXT.index("[[") :], "", "it has no questions"),
        ("minutes = 50", "#" * 500_000, "at most 500 kB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_broken_file_gets_one_line_that_names_the_cause(old, new, cause):
    with pytest.raises(QuizError, match=cause) as caught:
        parse_quiz(TEXT.replace(old, new).encode())
    assert "\n" not in str(caught.value)


def test_a_legacy_code_page_is_not_guessed():
    with pytest.raises(QuizError, match="line 1 is not UTF-8"):
        parse_quiz(TEXT.encode("cp1252"))


def test_a_missing_file_gets_a_suggestion(tmp_path):
    (tmp_path / "quiz3.toml").write_text(TEXT, encoding="utf-8")
    with pytest.raises(QuizError, match=r"Did you mean '.*quiz3\.toml'"):
        load_quiz(tmp_path / "quiz-3.toml")


def test_drawing_follows_the_key_and_repeats_no_template_needlessly():
    pool = ("section.built-up", "buckling.euler-strut", "cable.suspension-bridge")
    quiz = Quiz("Pools", (Question(pool), Question(pool), Question(pool[:1])))
    drawn = [draw_variants(quiz, "secret", student, solutions=False) for student in range(20)]
    assert drawn[0] == draw_variants(quiz, "secret", 0, solutions=False)
    assert all({variant.template for variant in own} == set(pool) for own in drawn)
    assert len({own[0].template for own in drawn}) == 2
    assert len({variant.seed for own in drawn for variant in own}) == 60
