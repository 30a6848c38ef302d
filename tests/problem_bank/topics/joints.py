"""Trusses solved from their figure's description alone, by the equilibrium of every joint at once."""

import re

import numpy as np


def described(p):
    """The joints, in metres, and the members of the truss in the question's figure."""
    text = next(block.description for block in p.variant.statement if hasattr(block, "description"))
    places = re.findall(r"([A-Z]) \((−?[\d.]+), (−?[\d.]+)\)", text)
    joints = {name: tuple(float(part.replace("−", "-")) for part in place) for name, *place in places}
    return joints, re.findall(r"[A-Z]{2}", re.search(r"The members are (.*?)\.", text)[1])


def member_forces(joints, members, loads, pin, roller):
    """Tensions by member name, such as "AB", and the upward reactions by joint."""
    row = {joint: 2 * index for index, joint in enumerate(joints)}
    matrix, applied = np.zeros((2 * len(joints), len(members) + 3)), np.zeros(2 * len(joints))
    for column, (a, b) in enumerate(members):
        along = np.subtract(joints[b], joints[a]) / np.linalg.norm(np.subtract(joints[b], joints[a]))
        matrix[row[a] : row[a] + 2, column], matrix[row[b] : row[b] + 2, column] = along, -along
    matrix[row[pin], -3] = matrix[row[pin] + 1, -2] = matrix[row[roller] + 1, -1] = 1
    for joint, load in loads.items():
        applied[row[joint] : row[joint] + 2] = load
    *tensions, _, at_pin, at_roller = np.linalg.solve(matrix, -applied)
    named = {
        name: force
        for member, force in zip(members, tensions, strict=True)
        for name in (member, member[::-1])
    }
    return named | {pin: at_pin, roller: at_roller}
