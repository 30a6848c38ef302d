import math
import re
from itertools import pairwise
from string import ascii_uppercase

import pytest

from problem_bank.figures.beams import Outline, beam_figure, station_letter, train_figure
from problem_bank.figures.checks import label_faults
from problem_bank.figures.primitives import Disc
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import Couple, LineLoad, PointLoad
from tests.problem_bank.figures.exam_beams import exam_beams
from tests.problem_bank.figures.read_back import arrowheads, labels, paths, share, texts

SIMPLE = Beam(8000, supports={0: "pin", 8000: "roller"})


@pytest.fixture(scope="module")
def drawn():
    return [(beam, loads, beam_figure(beam, loads).draw()) for beam, loads in exam_beams(400, seed=11)]


def test_labels_are_legible_and_figures_fit_a_phone(drawn):
    for beam, loads, figure in drawn:
        assert label_faults(figure) == [], (beam, loads)
        assert figure.width < 390


def test_letters_stand_at_the_breaks_of_the_diagrams_to_scale(drawn):
    for beam, loads, figure in drawn:
        breaks, places = beam.solve(loads).shear.breaks, dict(labels(figure))
        assert "".join(station_letter(x, beam, loads) for x in breaks) == ascii_uppercase[: len(breaks)]
        assert ascii_uppercase[len(breaks)] not in places
        for letter, x in zip(ascii_uppercase, breaks, strict=False):
            assert share(figure, places[letter][0]) == pytest.approx(x / beam.length, abs=1e-3)


def test_each_force_points_its_own_way_from_its_own_place(drawn):
    for beam, loads, figure in drawn:
        for load in [load for load in loads if isinstance(load, PointLoad)]:
            angle = math.degrees(math.atan2(load.force, load.horizontal)) % 360
            assert any(abs(way - angle) < 1.1 for _, way in arrowheads(figure, "load"))
            # The shaft's end on the beam; an arrowhead covers up to 6 points of it.
            feet = [min(shaft.points, key=lambda end: end[1]) for shaft in paths(figure, weight=1.4)]
            slack = 6.1 * abs(math.cos(math.radians(angle))) / 280 + 1e-4
            assert any(abs(share(figure, x) - load.at / beam.length) < slack for x, _ in feet)


def test_picture_and_description_both_hold_every_value(drawn):
    for beam, loads, figure in drawn:
        breaks = beam.solve(loads).shear.breaks
        sizes = []
        for index, (start, end) in enumerate(pairwise(breaks)):
            sizes.append(f"{(end - start) / 1e3:g} m")
            assert (
                f"{ascii_uppercase[index]} to {ascii_uppercase[index + 1]} is {sizes[-1]}"
                in figure.description
            )
        for load in loads:
            if isinstance(load, LineLoad):
                sizes += [f"{abs(w):g} kN/m" for w in load.intensities if w]
            elif isinstance(load, Couple):
                sizes.append(f"{abs(load.moment) / 1e6:g} kN·m")
            else:
                sizes.append(f"{math.hypot(load.force, load.horizontal) / 1e3:g} kN")
        assert all(size in texts(figure) and f" {size}" in figure.description for size in sizes)


def test_a_description_in_full():
    beam = Beam(9000, supports={0: "fixed", 7000: "roller"}, hinges=[2000])
    loads = [PointLoad(9000, -5e3 * math.sqrt(3), -5e3), Couple(4000, -8e6), LineLoad(0, 2000, 0, -6)]
    assert beam_figure(beam, loads, cut=5000, x_axis=True).draw().description == (
        "A horizontal beam has the points A, B, C, D, E and F, from left to right. "
        "It has a fixed support at A and a roller support at E. There is an internal hinge at B. "
        "A force of 10 kN acts at F, pointing down and to the left at 60° to the horizontal. "
        "A clockwise couple of 8 kN·m acts at C. "
        "A distributed load varies linearly from zero at A to 6 kN/m downwards at B. "
        "A dashed line cuts the beam at D. "
        "A to B is 2 m, B to C is 2 m, C to D is 1 m, D to E is 2 m and E to F is 2 m. "
        "The distance x is measured to the right from A."
    )


@pytest.mark.parametrize(("moment", "side"), [(1e6, -1), (-1e6, 1)])
def test_an_anticlockwise_couple_over_the_beam_ends_on_the_left(moment, side):
    figure = beam_figure(SIMPLE, [Couple(4000, moment)]).draw()
    [((x, _), _)] = arrowheads(figure, "load")
    assert (share(figure, x) - 0.5) * side > 0


@pytest.mark.parametrize("at", [0, 1500, 3000])
def test_a_couple_hides_none_of_a_uniform_loads_arrows(at):
    beam, load = Beam(8000, supports={3000: "pin", 8000: "roller"}), LineLoad(0, 3000, -8)
    alone, beside = (beam_figure(beam, loads).draw() for loads in ([load], [load, Couple(at, 9e6)]))
    places = [
        [share(figure, shaft.points[0][0]) for shaft in paths(figure, ink="load", weight=0.6)]
        for figure in (alone, beside)
    ]
    assert places[1] == pytest.approx(places[0], abs=1e-3)
    assert (places[1][0], places[1][-1]) == pytest.approx((0, 3 / 8), abs=1e-3)


@pytest.mark.parametrize("at", [0, 3000, 8000])
@pytest.mark.parametrize(("horizontal", "way"), [(5e3, 0), (-5e3, 180)])
def test_a_force_along_the_beam_points_its_own_way(at, horizontal, way):
    figure = beam_figure(SIMPLE, [PointLoad(at, 0, horizontal)]).draw()
    assert [angle for _, angle in arrowheads(figure, "load")] == [way]
    assert label_faults(figure) == []


def test_the_arrows_of_a_line_load_turn_over_where_its_sign_does():
    figure = beam_figure(SIMPLE, [LineLoad(0, 8000, -10, 10)]).draw()
    heads = [head.points for head in paths(figure, ink="load", fill="ink")]
    assert {(share(figure, tip[0]) > 0.5, tip[1] > barb[1]) for tip, barb, _ in heads} == {
        (True, True),
        (False, False),
    }


def test_a_symbolic_figure_gives_away_no_number():
    beam = Beam(4000, {0: 4e13, 2000: 2e13}, {0: "fixed"})
    names = {
        PointLoad(4000, -3e3, 4e3): ("$P$", r"$\theta$"),
        LineLoad(0, 2000, -2, -7): ("$p$", "$q$"),
        Couple(2000, 9e6): "$M$",
    }
    figure = beam_figure(
        beam, list(names), load_text=names, dimensions=["$a$", "$b$"], stiffnesses=["$nEI$", "$EI$"]
    ).draw()
    assert sorted(texts(figure)) == sorted([*"ABCPθpqMab", "nEI", "EI"])
    assert not re.search(r"\d", figure.description)
    assert "From A to B it is marked nEI." in figure.description


def test_the_stiffer_part_is_drawn_deeper():
    figure = beam_figure(Beam(4000, {0: 1e13, 1000: 3e13}, {0: "fixed"})).draw()
    (_, thin), _, (step, deep), *_ = paths(figure, fill="medium")[0].points
    assert deep > thin + 1
    assert share(figure, step) == pytest.approx(0.25)
    assert "deeper at B" in figure.description


def test_without_dimensions_no_distance_is_shown_or_told():
    figure = beam_figure(SIMPLE, dimensions=False).draw()
    assert texts(figure) == ["A", "B"]
    assert "8 m" not in figure.description


def test_loads_are_drawn_as_they_stood_at_the_call_and_as_often_as_asked():
    loads = [PointLoad(2000, -5e3)]
    drawings = [beam_figure(SIMPLE, loads), beam_figure(SIMPLE, loads=(load for load in loads))]
    loads.append(PointLoad(4000, -77e3))
    for drawing in drawings * 2:
        assert [text for text in texts(drawing.draw()) if "kN" in text] == ["5 kN"]


def test_a_mechanism_and_supports_of_every_kind_inside_can_be_drawn():
    supports = {1000: "slider", 3000: "fixed", 5000: "pin", 7000: "roller"}
    figure = beam_figure(Outline(9000, supports=supports, hinges=[6000, 8000])).draw()
    assert label_faults(figure) == []
    assert "vertically, at B, a fixed support at C, a pin support at D and a roller" in figure.description


def test_a_train_is_to_scale_and_described():
    axles = [PointLoad(1200, -125e3), PointLoad(0, -110e3), PointLoad(4800, -50e3)]
    figure = train_figure(Beam(20_000, supports={0: "pin", 20_000: "roller"}), axles).draw()
    wheels = [
        share(figure, disc.centre[0]) for disc in figure.shapes if isinstance(disc, Disc) and disc.radius > 3
    ]
    assert wheels == pytest.approx([0.38, 0.44, 0.62])
    assert (
        "110 kN, 125 kN and 50 kN. From the left, the gaps between them are 1.2 m and 3.6 m"
        in figure.description
    )
    assert label_faults(figure) == []


@pytest.mark.parametrize(
    ("drawing", "message"),
    [
        (beam_figure(SIMPLE, dimensions=["$a$", "$b$"]), "list of 1 texts"),
        (beam_figure(SIMPLE, stiffnesses=["$EI$", "$2EI$"]), "list of 1 texts"),
        (beam_figure(SIMPLE, load_text={PointLoad(1, 1): "$P$"}), "not among the loads"),
        (
            beam_figure(SIMPLE, [LineLoad(0, 10, 1, 2)], load_text={LineLoad(0, 10, 1, 2): "$w$"}),
            "pair of labels",
        ),
        (beam_figure(SIMPLE, [Couple(1, 1)], load_text={Couple(1, 1): ("$M$",)}), "a text or a pair"),
        (beam_figure(SIMPLE, dimensions=[8]), "list of 1 texts"),
        (beam_figure(SIMPLE, cut=9000), "off the beam"),
        (train_figure(SIMPLE, []), "at least one axle"),
    ],
)
def test_bad_arguments_are_named(drawing, message):
    with pytest.raises(ValueError, match=message):
        drawing.draw()


def test_a_place_with_no_station_has_no_letter():
    with pytest.raises(ValueError, match="no station at 500"):
        station_letter(500, SIMPLE, [])
