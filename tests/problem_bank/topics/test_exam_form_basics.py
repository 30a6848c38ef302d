"""The exam form of statics, cables, materials, vibration, sections, wind and stress."""

from functools import cache

import pytest

from problem_bank.authoring import Shape, generate, registry
from problem_bank.authoring.usage import usage_of
from problem_bank.authoring.variant import Paragraph, Working

#: For each template: the words that only the guided form has, and those that the exam form needs.
WORDS = {
    "statics.engineering-notation": (["force over area", "strain times length"], ["25.4", "figures count"]),
    "statics.distributed-load": (["each load by its resultant"], ["by a single force"]),
    "statics.sliding-and-tipping": (["cannot exceed", "could not tip"], ["coefficient of friction"]),
    "material.strain-energy": (["stored in a unit volume"], ["resilience", "original dimensions"]),
    "material.falling-mass": (["at that instant"], ["work that gravity does", "collar's momentum"]),
    "vibration.spring-mass": (["15.76"], ["Ignore damping"]),
    "vibration.free-response": ([r"\tan", "v_0"], [r"A\sin(\omega_n t + \varphi)", "**downwards**"]),
    "vibration.damped": (["critical value", "decrement", r"\mathrm{e}"], ["envelope", "damping is light"]),
    "vibration.amplification": (["DAF", "Frequency ratio"], ["steady state"]),
    "vibration.footbridge": (
        ["17.76", "384", "DAF", "equivalent static"],
        ["as uniform", "weights included"],
    ),
    "vibration.rotational-inertia": (["mL^2/12"], ["uniform bar"]),
    "section.first-moment": (["that of the whole", "all the material"], ["level J", "check of shear"]),
    "wind.drag": (["v^2", "design force"], ["a drag coefficient of", "2 kPa on the whole frontal area"]),
    "wind.top-bracing": (["2 %", "whichever carries more"], ["separate load cases", "in line under"]),
    "stress.absolute-maximum-shear": (["principal", "45°"], ["carries no load"]),
    "stress.yield-criteria": ([r"\sqrt", "twice the largest", "principal"], ["can all be multiplied"]),
}


@cache
def variants(template_id, form):
    template = registry().get(template_id)
    return [generate(template, seed, solution=False, shape=Shape(form)) for seed in range(6)]


def wording(template_id, form):
    texts = []
    for variant in variants(template_id, form):
        texts += [block.text for block in variant.statement if isinstance(block, Paragraph)]
        texts += [str(block) for block in variant.statement if isinstance(block, Working)]
        texts += [part.prompt for part in variant.asked]
    return " ".join(" ".join(texts).split())


@pytest.mark.parametrize("template_id", WORDS)
def test_the_exam_form_loses_its_aids_and_keeps_what_is_needed(template_id):
    aids, needed = WORDS[template_id]
    guided, exam = wording(template_id, "guided"), wording(template_id, "exam")
    assert [aid for aid in aids if aid not in guided or aid in exam] == []
    assert [words for words in needed if words not in exam] == []


@pytest.mark.parametrize(
    ("template_id", "formulas"),
    [
        ("statics.sliding-and-tipping", ["F_max = mu * N"]),
        ("vibration.damped", ["sin(omega_d * t + phi)", "one peak to the next", "2 * pi * beta / sqrt"]),
        ("vibration.footbridge", ["17.76", "384", "DAF = 1 / sqrt", "r = f / f_n"]),
        ("wind.top-bracing", ["% of the larger of the two chord forces"]),
        ("stress.yield-criteria", ["sigma_3 - sigma_1", "sigma_max - sigma_min", "reaches the yield stress"]),
    ],
)
def test_the_sheet_has_what_the_aids_held(template_id, formulas):
    sheet = " ".join(map(str, usage_of(registry().get(template_id)).entries))
    assert [formula for formula in formulas if formula not in sheet] == []


@pytest.mark.parametrize(
    ("template_id", "goals"),
    [
        ("statics.three-hinged-frame", {"leeward_thrust", "windward_thrust", "F_C"}),
        ("statics.sliding-and-tipping", {"mode", "F"}),
        ("statics.determinacy", {"support", "r_beam", "class_beam", "r_frame", "class_frame"}),
        ("cable.point-loads", {"unknown_sag", "T_BC", "T_max"}),
        ("cable.main-cable-design", {"A", "n"}),
        ("wind.joint-loads", {"W_top", "W_bottom"}),
    ],
)
def test_every_variant_asks_the_same_roles(template_id, goals):
    for variant in variants(template_id, "exam"):
        assert {part.role_or_name for part in variant.asked} == goals
