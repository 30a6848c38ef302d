"""The key's diagrams, read back from the PDF and held against statics."""

import json
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pypdf
import pytest

from grader.courses.grades.rekeying import Rekeyer, is_reproduced
from grader.marking import mark
from grader.printing import Paper
from grader.printing.content.diagrams import key_figure
from problem_bank.authoring import from_json, generate, positive, registry, template, to_json
from problem_bank.authoring.variant import DiagramPart
from problem_bank.figures.beams import beam_figure
from problem_bank.figures.checks import label_faults
from problem_bank.solver import Beam, LineLoad, PointLoad
from problem_bank.solver.diagrams import moment_by_hand, shear_by_hand
from problem_bank.units import engineering, kN, m
from tests.grader.printing.reading import as_read, page_texts, printed, quiz_of
from tests.problem_bank.topics.bending import one_of_each
from tests.problem_bank.topics.test_beam_diagrams import Described
from tests.release.observing import HERE, recorded

#: Each template that asks for a diagram, and how many layouts it has.
TEMPLATES = {"beam.diagrams-simple": 6, "beam.diagrams-overhang": 7, "beam.diagrams-hinge": 7}
#: In points: less than half the width of the line.
CLOSE = 0.6


def key_of(folder, *variants):
    """The key's text, and the outline of each of its diagrams."""
    assert printed(folder, quiz_of(len(variants)), [Paper("CODE", variants)]).warnings == []
    outlines, points, grey = [], [], 0
    for page in pypdf.PdfReader(folder / "keys.pdf").pages:
        for operands, operator in page.get_contents().operations:
            if operator == b"g":
                grey = float(operands[0])
            elif operator in (b"m", b"l", b"c"):
                points = [*([] if operator == b"m" else points), [float(one) for one in operands[-2:]]]
            elif operator in (b"f", b"b") and grey == pytest.approx(0.92):
                outlines.append(np.array(points) - points[0])
    return "".join(page_texts(folder / "keys.pdf")), outlines


def assert_follows(outline, curve, length, way=1):
    """Between its corners too, the outline is `curve` to one scale. `way` is −1 if positive is downwards."""
    lines = [(a, b) for a, b in pairwise(outline) if b[0] > a[0]]
    x, y = np.array([a + (b - a) * t for a, b in lines for t in (0.05, 0.5, 0.95)]).T
    true = way * curve(x / outline[-1][0] * length)
    scale = true @ y / (true @ true)
    assert scale > 0 and np.ptp([0, *y]) > 40
    assert np.abs(y - scale * true).max() < CLOSE


def loaded_span(length, load, reaction):
    @template("trial.span", title="A span")
    def span(q):
        beam = Beam(length, supports={0: "pin", length: "roller"})
        solved, loads = beam.solve([load]), [load, PointLoad(0, reaction)]
        shown = {"under": beam_figure(beam, [load]), "sign": positive("as usual")}
        V = q.ask_diagram("V", shear_by_hand((0, length), loads), kN, "Shear", solver=solved.shear, **shown)
        q.ask_diagram("M", moment_by_hand(V, loads), kN * m, "Moment", solver=solved.moment, **shown)

    return generate(span, 1)


def test_a_uniform_load_peaks_at_an_eighth_of_w_l_squared(tmp_path):
    text, (V, M) = key_of(tmp_path, loaded_span(6 * m, LineLoad(0, 6 * m, -10), 30 * kN))
    assert_follows(V, lambda x: 30 - 10 * x, 6)
    assert_follows(M, lambda x: 10 * x * (6 - x) / 2, 6)
    assert "45.0" in text and "3.00mfromA" in text and "AB∩" in text


def test_a_triangular_load_peaks_at_the_span_over_root_three(tmp_path):
    text, (V, M) = key_of(tmp_path, loaded_span(6 * m, LineLoad(0, 6 * m, 0, -12), 12 * kN))
    assert_follows(V, lambda x: 12 - x**2, 6)
    assert_follows(M, lambda x: 12 * x - x**3 / 3, 6)
    assert "27.7" in text and "3.46mfromA" in text  # wL²/(9√3), at L/√3


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_template_prints_its_true_curves_and_peaks(name, tmp_path):
    problems = one_of_each(name, "layout", count=TEMPLATES[name])
    text, outlines = key_of(tmp_path, *(p.variant for p in problems))
    for p, V, M, own in zip(problems, outlines[::2], outlines[1::2], text.split("seed")[1:], strict=True):
        beam = Described(p)
        assert_follows(V, beam.V, beam.length)
        assert_follows(M, beam.M, beam.length, -1)
        peaks = 0
        for start, end in pairwise(beam.at.values()):
            x = np.linspace(start, end, 200_001)[1:-1]
            if beam.V(x[0]) * beam.V(x[-1]) < 0:
                at, peaks = x[np.abs(beam.V(x)).argmin()], peaks + 1
                assert as_read(engineering(round(float(beam.M(at)), 6))) in own
                assert any(as_read(f"{engineering(at + off)} m from A") in own for off in (-5e-5, 5e-5))
        assert own.count("mfromA") == peaks
        for part in p.variant.parts:
            assert not isinstance(part, DiagramPart) or not label_faults(key_figure(part, engineering))


@pytest.fixture(scope="module")
def overhang():
    """As 0.1.0 stored it: 20 kN at the tip A of a 2.25 m overhang, and 20 kN/m on the 6 m span BC."""
    stored = (from_json(one["stored"]) for one in recorded(HERE / "0.1.0", "variants.json"))
    return next(variant for variant in stored if variant.template == "beam.diagrams-overhang")


def as_first_stored(variant):
    def without_curves(fields):
        return {name: value for name, value in fields.items() if name not in ("inside", "length")}

    return from_json(json.dumps(json.loads(to_json(variant), object_hook=without_curves)))


def test_a_variant_from_the_first_release_prints_its_true_curve(overhang, tmp_path):
    text, (_, M) = key_of(tmp_path, overhang)
    assert_follows(
        M, lambda x: np.where(x < 2.25, -20 * x, 52.5 * (8.25 - x) - 10 * (8.25 - x) ** 2), 8.25, -1
    )
    assert "5.63mfromA" in text and text.count("68.9") > 1


@pytest.mark.parametrize("change", ["template", "givens", "stations", "shape"])
def test_a_curve_that_cannot_be_had_again_is_not_drawn(change, overhang, tmp_path):
    M = overhang.part("M")
    other = {
        "stations": replace(M, positions=(0, 0.5, 1)),
        "shape": replace(M, segments=(M.segments[0], replace(M.segments[1], curve="cap"))),
    }.get(change, M)
    variant = replace(overhang, parts=tuple(other if part is M else part for part in overhang.parts))
    if change == "template":
        variant = replace(variant, template="gone.since")
    elif change == "givens":
        variant = replace(variant, givens={**variant.givens, "w": replace(variant.givens["w"], value=21.0)})
    text, (V,) = key_of(tmp_path, variant)
    assert_follows(V, lambda x: np.where(x < 2.25, -20, 67.5 - 20 * (x - 2.25)), 8.25)
    assert "Nosketch" in text and "−45.0kN·m,atB" in text and f"BC{'∩' if change == 'shape' else '∪'}" in text


def test_a_stored_curve_needs_no_template(overhang, tmp_path):
    variant = generate(registry().get(overhang.template), overhang.seed)
    text, outlines = key_of(tmp_path, replace(from_json(to_json(variant)), template="gone.since"))
    assert len(outlines) == 2 and "5.63mfromA" in text


def test_a_variant_without_its_curves_needs_no_regrade_and_carries_errors(overhang):
    for old in (overhang, *(as_first_stored(generate(registry().get(name), 2)) for name in TEMPLATES)):
        assert is_reproduced(old) and Rekeyer().rekey(old) is None
    # R_B is 2.5 kN too large, and both diagrams follow from that.
    answers = {"R_B": "90", "V": "-20 straight -20 | 70 straight -50", "M": "0 straight -45 | -45 cup 15"}
    for variant in (overhang, generate(registry().get(overhang.template), overhang.seed)):
        verdicts = {part.name: part.verdict for part in mark(variant, answers).parts}
        assert (verdicts["V"], verdicts["M"]) == ("carried", "carried")
