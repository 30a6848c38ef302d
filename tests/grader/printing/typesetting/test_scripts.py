"""Names and titles in any script, and with anything in them."""

import pypdfium2
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.printing import PrintError
from grader.printing.typesetting.boxes import Text
from grader.printing.typesetting.text import Style, plain
from tests.grader.printing.reading import page_texts, printed, quiz_of, sample_paper, squeezed


def drawn(text):
    """The characters from left to right."""
    return "".join(item.text for item in plain(text, Style()).items if isinstance(item, Text))


@pytest.mark.parametrize(
    "name",
    [
        "Nguyễn Thị Łucja Ó’Ṣẹ̀gun",
        "Δημήτρης Παπαδόπουλος",
        "Ґалина Ёлкина-Әлиева",
        "a ≤ b ≥ c ≈ √d ∪ ⟨e⟩ → f",
        r"<b>Bob</b> &amp; $x^2$ **y** \frac (a\) %s {0}",
        "<img src='x'/> ) Tj ET",
    ],
)
def test_names_and_titles_print_as_they_are_written(name, tmp_path):
    result = printed(tmp_path, quiz_of(title=name, instructions=name), [sample_paper(name=name)])
    assert result.warnings == []
    assert page_texts(tmp_path / "papers.pdf")[0].count(squeezed(name)) == 3
    assert page_texts(tmp_path / "keys.pdf")[0].count(squeezed(name)) == 2


def test_arabic_is_joined_and_runs_from_right_to_left():
    initial_meem, medial_hah, medial_meem, final_dal = "\ufee3", "\ufea4", "\ufee4", "\ufeaa"
    joined = final_dal + medial_meem + medial_hah + initial_meem
    assert drawn("محمد") == joined
    assert drawn("Quiz محمد") == f"Quiz {joined}"
    assert drawn("محمد (12)") == f"(12) {joined}"
    assert "24-001" in drawn(sample_paper(name="محمد", student_id="24-001").owner)


def test_arabic_and_persian_names_need_no_other_font(tmp_path):
    names = ["عبد الله الحسن", "مُحَمَّد لالا", "پریسا علی‌نژاد"]
    assert printed(tmp_path, papers=[sample_paper(name=name) for name in names]).warnings == []


def test_a_missing_glyph_is_a_warning(tmp_path):
    (warning,) = printed(tmp_path, papers=[sample_paper(name="王𠮷")]).warnings
    assert "王 (U+738B), 𠮷 (U+20BB7)" in warning
    assert "LOADPATH_FALLBACK_FONT" in warning


@pytest.fixture
def chinese_font(tmp_path):
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    for point in ((100, 700), (900, 700), (900, 0)):
        pen.lineTo(point)
    pen.closePath()
    glyph, names = pen.glyph(), [".notdef", "king", "luck"]
    font = FontBuilder(1000)
    font.setupGlyphOrder(names)
    font.setupCharacterMap({ord("王"): "king", ord("𠮷"): "luck"})
    font.setupGlyf(dict.fromkeys(names, glyph))
    font.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Sample", "styleName": "Regular", "psName": "Sample"})
    font.setupOS2(fsType=0)
    font.setupPost()
    font.save(tmp_path / "sample.ttf")
    return tmp_path / "sample.ttf"


def test_a_fallback_font_prints_what_the_others_lack(chinese_font, tmp_path):
    result = printed(tmp_path, papers=[sample_paper(name="Wang 王𠮷")], fallback_font=chinese_font)
    assert result.warnings == []
    assert "Wang王𠮷" in page_texts(tmp_path / "papers.pdf")[0]
    assert len(pypdfium2.PdfDocument(tmp_path / "keys.pdf")) == 1


def test_two_fallback_fonts_of_one_name_are_told_apart(chinese_font, tmp_path):
    other = TTFont(chinese_font, lazy=False)
    for table in other["cmap"].tables:
        table.cmap = {ord("李"): "king"}
    (tmp_path / "other").mkdir()
    other.save(tmp_path / "other" / chinese_font.name)
    for name, font in (("王", chinese_font), ("李", tmp_path / "other" / chinese_font.name)):
        assert printed(tmp_path, papers=[sample_paper(name=name)], fallback_font=font).warnings == []
        assert name in page_texts(tmp_path / "papers.pdf")[0]


@pytest.mark.parametrize("length", [0, 3, 200, None])
def test_a_broken_or_absent_font_is_one_clear_error(length, chinese_font, tmp_path):
    if length is not None:
        (tmp_path / "broken.ttf").write_bytes(chinese_font.read_bytes()[:length])
    with pytest.raises(PrintError, match=r"font.*broken\.ttf"):
        printed(tmp_path, fallback_font=tmp_path / "broken.ttf")


@settings(max_examples=300)
@given(st.text(st.characters() | st.sampled_from("محد א1(\u2067\u202e\u200d\u064e\n\0"), max_size=40))
def test_any_text_can_be_set_within_its_width(text):
    assert plain(text, Style(), 60).width <= 66  # Arabic marks and ligatures may move a little
