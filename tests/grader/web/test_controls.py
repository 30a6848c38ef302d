"""What the controls show is what the form gives back."""

from types import SimpleNamespace

import pytest
from flask import render_template_string
from hypothesis import given
from hypothesis import strategies as st
from werkzeug.datastructures import MultiDict

from grader.courses.delivery.problem_view import view_of
from grader.marking import Rules, mark
from grader.web.controls import answers_from
from problem_bank.authoring import generate
from problem_bank.authoring.answer_text import diagram_boxes
from tests.grader.web.client import forms
from tests.samples import every_kind

_PAGE = """{% import "controls.html" as controls %}<form>
{% for part in parts %}{{ controls.part(part, typed.get(part.name, ""), prefix) }}{% endfor %}</form>"""


def round_trip(app, variant, typed, prefix=""):
    with app.test_request_context():
        html = render_template_string(
            _PAGE, parts=view_of(variant, Rules()).parts, typed=typed, prefix=prefix
        )
    return answers_from(forms(SimpleNamespace(text=html))[0].fields, prefix)


@pytest.mark.parametrize("prefix", ["", "q2-"])
def test_the_keys_of_every_kind_come_back_with_full_marks(app, prefix):
    variant = generate(every_kind, 3)
    answers = round_trip(app, variant, {part.name: part.answer for part in variant.parts}, prefix)
    assert mark(variant, answers, template=every_kind).score == 1


def test_untouched_controls_come_back_blank(app):
    variant = generate(every_kind, 3)
    assert round_trip(app, variant, {}) == {part.name: "" for part in variant.parts}


def test_typed_text_stays_text(app):
    typed = {"R_A": '"><script>x</script>', "section": "<W1>", "M_x": "<x-2>^2 & 'y'"}
    assert round_trip(app, generate(every_kind, 3), typed).items() >= typed.items()


@given(st.lists(st.text("0123456789.,;|-\n", min_size=1).filter(str.strip), min_size=4, max_size=4))
def test_a_slip_in_a_box_of_a_diagram_never_moves_the_others(boxes):
    names = [f"diagram.V.{index}.{box}" for index in (0, 1) for box in ("start", "end")]
    segments = diagram_boxes(answers_from(MultiDict(zip(names, boxes, strict=True)))["V"])
    lengths = [len(box) for start, _, end in segments for box in (start, end)]
    assert lengths == [len(box.strip()) for box in boxes]
