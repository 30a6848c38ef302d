import random
import re
from dataclasses import replace

import pytest

from grader.printing import Paper
from grader.printing.typesetting import maths
from grader.printing.typesetting.boxes import Text
from problem_bank.authoring.variant import Working
from tests.grader.printing.reading import page_texts, paper_pdf, printed, sample_paper


def showing(*pieces):
    return replace(sample_paper().variants[0], statement=(Working(pieces),), solution=())


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\sigam_x", r"\\sigam is not a known command"),
        (r"\text{\alpha}", r"\\alpha is not a known command inside"),
        (r"\frac{a}", "lacks an argument"),
        (r"\frac{a}{b", "braces"),
        ("a}{", "braces"),
        (r"\left( a", "not valid LaTeX"),
        ("a^b^c", "not valid LaTeX"),
        ("5 % of x", "comment"),
        ("a & b", "stray &"),
        (r"\text{梁}", "U\\+6881"),
        (r"\cancel{x}", "cannot be printed"),
        (" ", "empty"),
    ],
)
def test_maths_that_would_print_wrongly_is_refused(latex, cause):
    with pytest.raises(ValueError, match=cause):
        maths.check(latex)


@pytest.mark.parametrize(
    ("latex", "read"),
    [
        (r"\frac{\pi^{2} E I}{L^{2}}", "π2EIL2"),
        (r"12\,345.6\times10^{-6}\,\text{mm}^{4}", "12345.6×10−6mm4"),
        (r"\sin 30^{\circ} \le 5\,\%", "sin30°≤5%"),
        (r"\text{a < b & c}", "a<b&c"),
        (r"7\hspace{2em}89", "789"),
        (r"\mathbf{47} + 58", "47+58"),
    ],
)
def test_maths_can_be_read_back(latex, read, tmp_path):
    maths.check(latex)
    assert read in "".join(page_texts(paper_pdf(tmp_path, showing(latex))))


def glyphs(box):
    for item in box.items:
        if isinstance(item, Text):
            for index, glyph in enumerate(item.text):
                yield glyph, item.x + item.font.width(item.text[:index], item.size), item.y


@pytest.mark.parametrize(
    "shape",
    [
        r"\frac{00.0 \times 0.00^{0}}{000\,000} - x_{0}^{00}",
        r"y^{0}_{00} + \sqrt[0]{000} + \sum_{i=0}^{00} 0",
        r"\sqrt{\left(\frac{00 - 0.0}{0}\right)^{0} + 00^{0}}\,\text{at 00 m}",
    ],
)
def test_a_shared_layout_puts_each_digit_where_its_own_layout_would(shape):
    digits = random.Random(1)
    for _ in range(4):
        latex = re.sub("0", lambda _: digits.choice("0123456789"), shape)
        (scaled,) = maths.typeset(latex, 24, display=True).items
        ours, own = list(glyphs(scaled.box)), list(glyphs(maths._layout(latex, True).box))
        assert [glyph for glyph, *_ in ours] == [glyph for glyph, *_ in own]
        for (_, *place), (_, *expected) in zip(ours, own, strict=True):
            assert place == pytest.approx(expected, abs=2.4)  # a tenth of an em


def test_formulas_that_differ_only_in_digits_are_laid_out_once():
    before = maths._layout.cache_info().misses
    for number in range(100, 130):
        maths.check(rf"\frac{{{number}}}{{q_z + {number + 500}}}")
    assert maths._layout.cache_info().misses == before + 1


def test_bad_maths_in_a_paper_is_a_warning_and_still_legible(tmp_path):
    result = printed(tmp_path, papers=[Paper("CODE", [showing(r"\sigam = 42")])])
    assert result.warnings == [r"Cannot typeset $\sigam = 42$: \sigam is not a known command"]
    assert "sigam=42" in page_texts(tmp_path / "papers.pdf")[0]
