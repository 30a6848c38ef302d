"""Seeded, realistic figures of trusses, sections, cables and frames."""

from problem_bank.figures.cables import arch_figure, cable_figure, half_cable_figure, suspension_figure
from problem_bank.figures.concrete import Bars, concrete_figure
from problem_bank.figures.frames import frame_figure, frame_free_body_figure
from problem_bank.figures.portals import mechanisms_figure, portal_figure
from problem_bank.figures.sections import section_figure
from problem_bank.figures.stress_blocks import (
    bending_stress_figure,
    cracked_figure,
    plastic_stress_figure,
    prestress_figure,
    shear_stress_figure,
)
from problem_bank.figures.truss_free_bodies import cut_figure, joint_figure
from problem_bank.figures.trusses import solved_truss_figure, truss_figure, unit_load_figure
from problem_bank.solver import section_shapes as shapes
from problem_bank.solver import truss_layouts as layouts
from problem_bank.solver.box_girders import BoxGirder
from problem_bank.solver.cables import ParabolicCable, PointLoadedCable
from problem_bank.solver.catalogues import BARS
from problem_bank.solver.concrete import CrackedSection
from problem_bank.solver.frames import Frame
from problem_bank.solver.portal_collapse import Portal
from problem_bank.solver.prestress import PrestressedSection
from problem_bank.solver.sections import Circle, Rectangle, Section


def any_truss(rng):
    panels, length = rng.randint(2, 8), rng.randrange(2000, 6001, 250)
    height = round(length * rng.uniform(0.55, 1.3) / 250) * 250
    kind = rng.randrange(9)
    if kind < 5:
        build = rng.choice([layouts.warren, layouts.pratt, layouts.howe])
        return build(panels, length, height, deck=rng.random() < 0.3)
    rise = round(panels * length * rng.uniform(0.17, 0.35) / 250) * 250
    if kind == 5:
        return rng.choice([layouts.howe_roof, layouts.pratt_roof])(panels + panels % 2, length, rise)
    if kind == 6:
        return layouts.fink_roof(panels * length, rise)
    if kind == 7:
        return layouts.cantilever_truss(min(panels, 4), length, height, tapered=rng.random() < 0.5)
    return layouts.two_bar_bracket(length, height, rng.choice([0, 1000, 2500]))


def loaded_truss(rng):
    truss, size = any_truss(rng), rng.choice([8, 25, 60, 112.5, 240]) * 1e3
    free = [joint for joint in truss.deck if joint not in truss.supports]
    loaded = rng.choice([free, truss.deck, rng.sample(free, min(2, len(free)))])
    loads = dict.fromkeys(loaded, (0, -size))
    if rng.random() < 0.3:
        joint = rng.choice([joint for joint in truss.joints if joint not in truss.supports])
        loads[joint] = (rng.choice([-15e3, 40e3]), loads.get(joint, (0, 0))[1])
    return truss, loads


def any_cut(rng, truss):
    xs = sorted({x for x, _ in truss.joints.values()})
    at = rng.choice(xs[:-1]) + 1
    return [ends for ends in truss.members if sum(truss.joints[end][0] < at for end in ends) == 1]


def truss(rng):
    truss, loads = loaded_truss(rng)
    members = list(truss.members)
    options = rng.choice([
        {},
        {"highlight": rng.sample(members, 2)},
        {"member_text": {member: rng.choice(["800", "1200", "2500"]) for member in members}},
        {"member_text": {rng.choice(members): "HSS 152x152x4.8"}},
        {"load_text": {joint: ["$P$"] * sum(map(bool, load)) for joint, load in loads.items()}},
    ])  # fmt: skip
    return truss_figure(truss, loads, **options)


def solved_truss(rng):
    truss, loads = loaded_truss(rng)
    if rng.random() < 0.3:
        return unit_load_figure(truss, rng.choice([at for at in truss.deck if at not in truss.supports]))
    return solved_truss_figure(truss.solve(loads))


def cut(rng):
    truss, loads = loaded_truss(rng)
    while len(truss.members) < 3:
        truss, loads = loaded_truss(rng)
    return cut_figure(truss.solve(loads), any_cut(rng, truss), side=rng.choice(["left", "right"]))


def joint(rng):
    truss, loads = loaded_truss(rng)
    return joint_figure(truss.solve(loads), rng.choice(list(truss.joints)))


def any_shape(rng):
    """A builder, and the sizes to give it."""
    height, width = rng.randrange(120, 420, 10), rng.randrange(100, 300, 10)
    web, top, bottom = rng.sample(rng.choice([[6.5, 8, 12, 16], [19, 25, 38, 32]]), 3)
    walls = {"height": height, "web_thickness": web}
    return rng.choice([
        (shapes.tee, {**walls, "flange_width": width, "flange_thickness": top,
                      "inverted": rng.random() < 0.3}),
        (shapes.i_section, {**walls, "top_width": width, "top_thickness": top,
                            "bottom_width": width + rng.choice([-40, 0, 50]), "bottom_thickness": bottom}),
        (shapes.channel, {**walls, "width": width, "flange_thickness": top, "inverted": rng.random() < 0.5}),
        (shapes.pi_section, {**walls, "flange_width": width + 80, "flange_thickness": top, "width": width}),
        (shapes.box, {**walls, "width": width, "top_thickness": top, "bottom_thickness": bottom,
                      "top_width": width + rng.choice([0, 60])}),
        (shapes.side_jointed_box, {**walls, "width": width, "flange_thickness": top}),
        (shapes.hollow_rectangle, {"height": height, "width": width, "thickness": web}),
        (shapes.tube, {"diameter": width, "thickness": web}),
    ])  # fmt: skip


def any_girder(rng):
    width = rng.randrange(60, 95, 5)
    return BoxGirder(
        deck_width=width + rng.choice([20, 30, 40]),
        width=width,
        height=rng.randrange(70, 150, 5),
        tab_width=rng.choice([5, 8, 10]),
        diaphragm_spacing=300,
        deck_thickness=rng.choice([1.27, 2.54]),
    )


def any_section(rng):
    kind, size = rng.random(), rng.randrange(40, 200, 10)
    if kind < 0.08:
        return Section([Rectangle(size, size * rng.choice([0.5, 1, 2, 5]))])
    if kind < 0.12:
        return Section([Circle(size)])
    if kind < 0.16:
        return Section(
            [Rectangle(size, 2 * size), Circle(size / 2, size * rng.choice([0.75, 1.2]), hole=True)]
        )
    if kind < 0.2:
        return Section([Rectangle(size, 12, 0, size / 2), Rectangle(10, 1.5 * size, 12, 5)])
    build, sizes = any_shape(rng)
    return build(**sizes)


def section(rng):
    if rng.random() < 0.12:
        girder = any_girder(rng)
        options = [{}, {"glued": girder.section.pieces[-1:]}, {"centroid": True}]
        return section_figure(girder, **rng.choice(options))
    section = any_section(rng)
    last, depth = section.pieces[-1], round(section.height * rng.uniform(0.15, 0.4))
    options = [
        {},
        {"axes": True},
        {"centroid": True},
        {"centroid": True, "plastic_axis": True},
        {"levels": {"a": section.top - depth, "b": section.centroid}},
    ]
    if len(section.pieces) > 1 and not last.hole:
        options += [{"glued": [last], "shaded": [last], "centroid": True}, {"nailed": [last]}]
    return section_figure(section, **rng.choice(options))


def stress_blocks(rng):
    section, kind = any_girder(rng).section if rng.random() < 0.1 else any_section(rng), rng.randrange(4)
    if kind == 0:
        return bending_stress_figure(section, rng.uniform(-90, 90) * 1e6, E=rng.choice([None, 200e3]))
    if kind == 1:
        return shear_stress_figure(section, rng.uniform(1, 200) * 1e3)
    if kind == 2:
        return plastic_stress_figure(
            section, 350, yielded=section.height / 4 if len(section.pieces) == 1 else None
        )
    beam = PrestressedSection(section, 9 * section.area, rng.choice([0, 0.6]) * section.y_bottom)
    return prestress_figure(beam, rng.choice([0, 14]) * section.elastic_modulus)


def any_concrete(rng):
    width, height = rng.randrange(250, 550, 50), rng.randrange(400, 1200, 50)
    section = Section([Rectangle(width, height)])
    if rng.random() < 0.4:
        flange = rng.randrange(800, 1600, 100)
        section = shapes.tee(height=height, flange_width=flange, flange_thickness=150, web_thickness=width)
    bar = rng.choice(BARS[1:6])
    return section, [Bars(rng.randint(2, 5), bar, height - 65 - 60 * n) for n in range(rng.randint(1, 2))]


def concrete(rng):
    (section, layers), kind = any_concrete(rng), rng.randrange(4)
    if kind == 0:
        return concrete_figure(section, eccentricity=rng.choice([0, 50, round(0.7 * section.y_bottom)]))
    if kind == 1:
        areas = [(layer.count * layer.bar.area, layer.depth) for layer in layers]
        cracked = CrackedSection(width=section.pieces[-1].width, layers=areas, f_c_prime=35)
        return cracked_figure(section, layers, cracked, rng.choice([None, cracked.allowable_moment]))
    return concrete_figure(section, layers, stirrups=rng.choice([None, "10M at 200 mm"]))


def any_cable(rng):
    gaps = [rng.randrange(2000, 6001, 500) for _ in range(rng.randint(2, 5))]
    weights = {sum(gaps[:n]): rng.randrange(4, 40) * 1e3 for n in range(1, len(gaps))}
    sag, at = round(sum(gaps) * rng.uniform(0.1, 0.25), -2), rng.choice(list(weights))
    rise = rng.choice([0, 0, 1000, -sag / 4])
    return PointLoadedCable(span=sum(gaps), weights=weights, sag=sag, at=at, rise=rise), at


def cable(rng):
    kind, span = rng.randrange(5), rng.randrange(40, 1500, 10) * 1e3
    cable = ParabolicCable(span=span, sag=round(span / rng.uniform(5, 13), -3), weight=rng.randrange(10, 250))
    if kind == 0:
        return suspension_figure(cable)
    if kind == 1:
        return half_cable_figure(cable)
    if kind == 2:
        return arch_figure(ParabolicCable(span=24e3, sag=rng.randrange(3, 14) * 1e3, weight=45))
    cable, at = any_cable(rng)
    return cable_figure(cable, sags=[at])


def any_frame(rng):
    span, height, rise = rng.randrange(6, 15) * 1e3, rng.randrange(3, 7) * 1e3, rng.choice([0, 0, 1500, 2500])
    if rng.random() < 0.3:
        joints = {"A": (0, 0), "B": (0, height), "C": (span / 2, height)}
        frame = Frame(joints, [("A", "B"), ("B", "C")], {"A": "fixed"})
        loads = {"C": rng.choice([(0, -12e3), (5e3, -12e3), (0, 0, 20e6)])}
        return frame, loads, rng.choice([{}, {("B", "C"): (0, -4)}])
    joints = {"A": (0, 0), "B": (0, height), "C": (span * rng.choice([0.5, 0.4]), height + rise)}
    joints |= {"D": (span, height), "E": (span, rng.choice([0, 0, 1000]))}
    frame = Frame(joints, list(zip("ABCD", "BCDE", strict=True)), {"A": "pin", "E": "pin"}, hinges=["C"])
    loads = rng.choice([{"C": (0, -60e3)}, {"B": (25e3, 0), "C": (0, -45e3)}, {"D": (-18e3, 0)}])
    roof = dict.fromkeys([("B", "C"), ("C", "D")], (0, -12.5))
    return frame, loads, rng.choice([{}, roof, {("B", "C"): (0, -8)}, {("A", "B"): (3, 0)}])


def frame(rng):
    (frame, loads, spread), kind = any_frame(rng), rng.randrange(4)
    if kind < 2:
        return frame_figure(frame, loads, spread, member_text={("A", "B"): "$EI$"} if kind else None)
    part = "ABC" if kind == 3 else None
    return frame_free_body_figure(frame.solve(loads, spread), part=part, values=rng.random() < 0.6)


def portal(rng):
    span, feet = rng.randrange(4, 13) * 1e3, rng.choice(["pinned", "fixed"])
    at = span * rng.choice([0.5, 0.5, 0.25, 0.6])
    portal = Portal(span, rng.randrange(3, 7) * 1e3, 200e6, 150e6, feet=feet, load_at=at)
    V, H = rng.randrange(40, 160, 5) * 1e3, rng.choice([1, 1, -1]) * rng.randrange(20, 80, 5) * 1e3
    if rng.random() < 0.5:
        return portal_figure(portal, V, H, beam_text="$2M_p$", column_text="$M_p$")
    return mechanisms_figure(portal.collapse(V, H))
