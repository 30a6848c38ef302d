"""Where the hidden steps of the exam form stand, so that overrides and statistics need not open a variant."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from grader.marking.marks import StepMark
from grader.marking.working.method import earning_goals
from problem_bank.authoring import Variant


@dataclass(frozen=True)
class StepStanding:
    name: str
    role: str
    prompt: str
    share: float  # of the working's points
    goals: tuple[str, ...]  # the parts whose right answers earn it
    credit: float = 0.0  # the best in any try, after its late penalty
    late_share: float = 0.0
    hints: tuple[str, ...] = ()


def fresh_steps(variant: Variant) -> tuple[StepStanding, ...]:
    assert variant.working
    return tuple(
        StepStanding(
            step.part.name,
            step.part.role,
            step.part.prompt,
            step.part.weight / variant.working.weight,
            tuple(goal.name for goal in earning_goals(variant, step)),
        )
        for step in variant.working.steps
    )


def steps_after(
    steps: Sequence[StepStanding], tries: Sequence[tuple[Sequence[StepMark], float]]
) -> tuple[StepStanding, ...]:
    """`tries` has the steps of each mark of the working, and the share that lateness takes from it."""
    after = []
    for step in steps:
        own = [(one, lost) for marks, lost in tries for one in marks if one.name == step.name]
        earned = [(0.0, 0.0), *((one.credit * (1 - lost), lost) for one, lost in own)]
        credit, late_share = max(earned, key=lambda pair: pair[0])
        hints = tuple(dict.fromkeys(one.hint for one, _ in own if one.hint))
        after.append(replace(step, credit=credit, late_share=late_share, hints=hints))
    return tuple(after)


def share_lost(tries: Sequence[tuple[Sequence[StepMark], float]]) -> float:
    """What lateness takes from the last of `tries`. A step is as late as the try that first earned it."""
    steps, lost = tries[-1]
    whole, kept = sum(step.share * step.credit for step in steps), 0.0
    if not (lost and whole):
        return lost
    for step in steps:
        own = ((one.credit, late) for marks, late in tries for one in marks if one.name == step.name)
        kept += step.share * max(min(credit, step.credit) * (1 - late) for credit, late in own)
    return round(1 - kept / whole, 12)


def credit_with(steps: Sequence[StepStanding], goals: Collection[str]) -> float:
    """The working's credit if these goals are taken as right. 0 if they earn no step."""
    is_earned = [any(goal in goals for goal in step.goals) for step in steps]
    credit = sum(step.share * (earned or step.credit) for step, earned in zip(steps, is_earned, strict=True))
    return round(credit, 12) if any(is_earned) else 0.0
