import csv
import io
import math
import zipfile
from dataclasses import replace

import pypdf
import pytest
import zxingcpp

from grader.marking import Rules, mark, shown_key, shown_range
from grader.printing import Options, Paper, PrintError, export
from problem_bank.authoring import from_json, to_json
from problem_bank.authoring.variant import ChoicePart, NumberPart, Paragraph, SectionPart
from tests.grader.printing.reading import (
    as_read,
    bookmarks,
    page_texts,
    printed,
    quiz_of,
    rendered,
    sample_paper,
)

PAPERS = [sample_paper(seed, 2, name=f"Sample Student {seed}", student_id=f"00{seed}") for seed in (1, 2, 3)]
QUIZ = quiz_of(2, minutes=50, instructions="Closed book.", rules=Rules(tolerance="2%"))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    assert printed(folder, QUIZ, iter(PAPERS), solutions=True, double_sided=True).warnings == []
    return folder


def pages_of(paper, path):
    return [page for page in page_texts(path) if paper.code in page]


def answers(folder):
    return list(csv.DictReader(io.StringIO((folder / "answers.csv").read_text("utf-8-sig"))))


def test_keys_and_solutions_match_their_papers(folder):
    for paper in PAPERS:
        sheet, key, solutions = (
            "".join(pages_of(paper, folder / f"{name}.pdf")) for name in ("papers", "keys", "solutions")
        )
        assert all(as_read(paper.name) in text for text in (sheet, key, solutions))
        for variant in paper.variants:
            givens = "P={P:g}kNatB,a={a:g}m".format_map({n: g.value for n, g in variant.givens.items()})
            assert givens in sheet and givens in solutions
            for part in variant.parts:
                if isinstance(part, NumberPart):
                    assert as_read(shown_key(part, QUIZ.rules) + shown_range(part, QUIZ.rules)) in key
                    assert as_read(part.answer) in solutions
                elif isinstance(part, ChoicePart | SectionPart):
                    assert as_read(part.prompt + part.answer) in key


def test_papers_and_keys_label_the_options(folder):
    paper = PAPERS[0]
    part = paper.variants[0].part("loaded")
    labelled = {option: f"{number}.{option}" for number, option in enumerate(part.options, 1)}
    assert "".join(labelled.values()) in "".join(pages_of(paper, folder / "papers.pdf"))
    right = f"A;C(options{part.options.index('A') + 1},{part.options.index('C') + 1})"
    assert right in "".join(pages_of(paper, folder / "keys.pdf"))


def test_stored_variants_print_the_same_bytes(folder, tmp_path):
    stored = [replace(paper, variants=[from_json(to_json(v)) for v in paper.variants]) for paper in PAPERS]
    for file in printed(tmp_path, QUIZ, stored, solutions=True, double_sided=True).files:
        assert file.read_bytes() == (folder / file.name).read_bytes()


def test_papers_hold_no_answers(tmp_path):
    """With every key changed, not one byte of the paper does."""

    def rekeyed(part):
        changes = {"answer": "?"}
        if part.kind == "number":
            changes |= {"value": 7.0, "band": (6.0, 8.0), "slips": ()}
        elif part.kind == "choice":
            changes |= {"right": part.options[:1]}
        elif part.kind == "formula":
            changes = {"answer": "7*x", "formula": "7*x"}
        elif part.kind == "section":
            changes |= {"candidates": tuple(replace(row, fails=()) for row in part.candidates)}
        else:
            changes |= {"segments": tuple(replace(each, start=7.0, curve="cap") for each in part.segments)}
        return replace(part, **changes)

    paper = PAPERS[0]
    others = [
        replace(variant, seed=0, parts=tuple(map(rekeyed, variant.parts)), solution=(Paragraph("?"),))
        for variant in paper.variants
    ]
    printed(tmp_path / "a", QUIZ, [paper])
    printed(tmp_path / "b", QUIZ, [replace(paper, variants=others)])
    assert (tmp_path / "a/papers.pdf").read_bytes() == (tmp_path / "b/papers.pdf").read_bytes()
    assert (tmp_path / "a/keys.pdf").read_bytes() != (tmp_path / "b/keys.pdf").read_bytes()


@pytest.mark.parametrize("name", ["papers.pdf", "solutions.pdf"])
def test_pages_are_numbered_padded_and_bookmarked_for_each_paper(name, folder):
    starts, first = bookmarks(folder / name), 0
    for paper in PAPERS:
        pages = pages_of(paper, folder / name)
        assert len(pages) % 2 == 0
        assert all(f"Page{n}of{len(pages)}" in page for n, page in enumerate(pages, 1))
        assert starts[f"{paper.student_id} · {paper.name} · {paper.code}"] == first
        first += len(pages)
    assert first == len(page_texts(folder / name))


def test_a_cover_takes_a_page_and_an_odd_paper_gets_a_blank_one(tmp_path):
    (variant,) = sample_paper().variants
    paper = Paper("CODE", [replace(variant, parts=variant.parts[:1])], label="B")
    assert printed(tmp_path, papers=[paper]).pages == 1
    assert printed(tmp_path, papers=[paper], double_sided=True).pages == 2
    assert "blank" in page_texts(tmp_path / "papers.pdf")[1]
    printed(tmp_path, quiz_of(minutes=150), [paper], cover=True, double_sided=True)
    cover, question = page_texts(tmp_path / "papers.pdf")
    assert all(text in cover for text in ("VersionB", "2hours30minutes", "Name", "StudentID", "Total10"))
    assert "ReactionatA" in question


@pytest.mark.parametrize(("size", "points"), [("letter", (612, 792)), ("a4", (595.28, 841.89))])
def test_page_sizes_and_every_font_embedded(size, points, tmp_path):
    printed(tmp_path, page_size=size)
    page = pypdf.PdfReader(tmp_path / "papers.pdf").pages[0]
    assert (page.mediabox.width, page.mediabox.height) == pytest.approx(points, abs=0.01)
    assert all("/FontFile2" in font["/FontDescriptor"] for font in page["/Resources"]["/Font"].values())
    assert "Reaction at A" in page.extract_text()


@pytest.mark.parametrize("url", ["", "https://loadpath.example.edu/structures/papers/K7QM-2XD4"])
def test_the_qr_code_on_every_page_decodes_and_is_20_mm(url, tmp_path):
    paper = sample_paper(url=url)
    for index in range(printed(tmp_path, papers=[paper]).pages):
        (found,) = zxingcpp.read_barcodes(rendered(tmp_path / "papers.pdf", index, dpi=150))
        assert found.text == (url or paper.code)
        left, right = found.position.top_left, found.position.top_right
        assert math.dist((left.x, left.y), (right.x, right.y)) / 150 * 25.4 >= 20


def test_units_are_hidden_when_the_student_must_give_them(tmp_path):
    printed(tmp_path)
    assert "RA=kN" in "".join(page_texts(tmp_path / "papers.pdf"))
    printed(tmp_path, quiz_of(rules=Rules(require_unit=True)))
    text = "".join(page_texts(tmp_path / "papers.pdf"))
    assert "RA=" in text and "RA=kN" not in text and "withitsunit" in text


def test_the_answers_in_the_table_earn_full_marks(folder):
    rows = answers(folder)
    for paper in PAPERS:
        for number, variant in enumerate(paper.variants, 1):
            own = [row for row in rows if (row["code"], row["question"]) == (paper.code, str(number))]
            assert mark(variant, {row["part_name"]: row["answer"] for row in own}, QUIZ.rules).score == 1
            assert sum(float(row["points"]) for row in own) == 10
            assert float(own[0]["high"]) == pytest.approx(1.02 * variant.parts[0].value)


def test_no_cell_is_a_spreadsheet_formula_and_negative_keys_still_read(tmp_path):
    (variant,) = sample_paper().variants
    parts = (
        replace(variant.part("R_A"), value=-12.5, band=(-12.6, -12.4)),
        replace(variant.part("M_x"), answer="-3*x"),
    )
    paper = Paper("CODE", [replace(variant, parts=parts)], name="=1+1", student_id="@2", label="-3")
    printed(tmp_path, papers=[paper])
    number, formula = answers(tmp_path)
    assert (number["name"], number["student_id"], number["version"]) == ("'=1+1", "'@2", "'-3")
    assert (number["answer"], number["value"], formula["answer"]) == ("−12.50 kN", "-12.5", "−3*x")


def test_a_zip_holds_each_paper_under_a_safe_name(tmp_path):
    papers = [sample_paper(1, name="../Zoë/O'Neil"), sample_paper(2, name="../Zoë/O'Neil")]
    result = printed(tmp_path, papers=papers, separate_files=True, solutions=True)
    assert [file.name for file in result.files] == ["papers.zip", "keys.pdf", "solutions.zip", "answers.csv"]
    with zipfile.ZipFile(tmp_path / "papers.zip") as archive:
        assert archive.namelist() == [f"Zoë-O-Neil_{paper.code}.pdf" for paper in papers]
        for name, paper in zip(archive.namelist(), papers, strict=True):
            assert all(paper.code in page for page in page_texts(archive.read(name)))


@pytest.mark.parametrize("separate_files", [False, True])
def test_an_interrupted_print_job_changes_nothing(separate_files, tmp_path):
    (tmp_path / "keys.pdf").write_text("earlier")
    seen = []

    def progress(done):
        seen.append((done, [path.name for path in tmp_path.iterdir() if path.suffix]))
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        export(QUIZ, PAPERS, Options(separate_files=separate_files), tmp_path, progress)
    assert seen == [(1, ["keys.pdf"]), (2, ["keys.pdf"])]
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_paths_may_be_text(tmp_path):
    assert export(quiz_of(), [sample_paper()], Options(), str(tmp_path)).files[0] == tmp_path / "papers.pdf"
    with pytest.raises(PrintError, match="no font file ~nobody-at-all"):
        printed(tmp_path, fallback_font="~nobody-at-all/font.ttf")


def test_a_quiz_with_no_questions_is_refused(tmp_path):
    with pytest.raises(PrintError, match="no questions"):
        printed(tmp_path, quiz_of(0), [Paper("CODE", [])])


def test_files_left_by_another_print_job_are_pointed_out(tmp_path):
    printed(tmp_path, solutions=True)
    (warning,) = printed(tmp_path).warnings
    assert "solutions.pdf is from an earlier print job" in warning


@pytest.mark.parametrize(("papers", "cause"), [([], "no papers"), (PAPERS, "one variant for each question")])
def test_papers_that_do_not_suit_the_quiz_are_refused(papers, cause, tmp_path):
    with pytest.raises(PrintError, match=cause):
        export(quiz_of(3), papers, Options(), tmp_path)
    assert list(tmp_path.iterdir()) == []
