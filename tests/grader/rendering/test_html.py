from html.parser import HTMLParser
from pathlib import Path

import pytest
from reportlab.pdfbase.ttfonts import TTFontFile

import grader
from grader.rendering import mathml
from grader.rendering.html import blocks_html, text_html
from problem_bank.authoring.variant import Table
from problem_bank.figures._canvas.layout import text_width
from problem_bank.figures.primitives import Figure, Label

ATTACK = '<img src=x onerror="alert(1)">'


def tags(html):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.extend([tag, *dict(attributes)])
    parser.feed(html)
    return set(found)


@pytest.mark.parametrize(
    "html",
    [
        text_html(ATTACK),
        text_html(rf"$\text{{{ATTACK}}}$"),
        text_html(r"$\text{&lt;img src=x&gt;}$"),
        text_html(r"$\href{javascript:alert(1)}{x}$"),
        text_html(rf"$\frac{{{ATTACK}$"),
        blocks_html([Table((ATTACK,), ((ATTACK,),), ATTACK), Figure(9, 9, ATTACK, (Label(ATTACK, (0, 0)),))]),
    ],
)
def test_text_stays_text(html):
    assert not tags(html) & {"img", "onerror", "href", "src"}


def test_maths_and_exponents_are_typeset():
    html = text_html(r"So $\frac{a}{b}$, in **mm⁴**.")
    assert "<mfrac><mrow><mi>a</mi></mrow><mrow><mi>b</mi></mrow></mfrac>" in html
    assert "<strong>mm<sup>4</sup></strong>" in html


def test_maths_that_will_not_convert_is_reported_and_still_shown():
    with pytest.raises(ValueError, match=r"\\sigmaa is not a known command"):
        mathml.check(r"\sigmaa")
    assert r"<mtext>\sigmaa</mtext>" in text_html(r"$\sigmaa$")


@pytest.mark.parametrize("text", ["12.5 kN/m", "WMW", "Dimensions in mm", "−418 × 10", "Ø 25", "AHQ"])
def test_labels_are_laid_out_at_no_less_than_their_width_in_the_font(text):
    font = TTFontFile(str(Path(grader.__file__).parent / "fonts" / "STIXTwoText-Regular.ttf"))
    true_width = sum(font.charWidths[ord(letter)] for letter in text) / 1000
    assert true_width <= text_width(text) <= 1.2 * true_width


@pytest.mark.parametrize("name", ["Delta", "Lambda", "Psi", "Xi"])
def test_greek_capitals_are_upright(name):
    assert 'mathvariant="normal"' in mathml.mathml(f"\\{name}")
