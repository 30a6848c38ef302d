"""The structural analysis behind every key. See docs/solver.md.

Everything is a float in N, mm, s and rad. Loads and displacements are positive rightwards and
upwards; tension and sagging are positive. Relations, layouts, shapes and catalogues are imported
from their own modules.
"""

from problem_bank.solver.beams import Beam
from problem_bank.solver.errors import MechanismError, StructureError
from problem_bank.solver.frames import Frame
from problem_bank.solver.loads import Couple, LineLoad, PointLoad
from problem_bank.solver.sections import Circle, Rectangle, Section
from problem_bank.solver.trusses import Truss

__all__ = [
    "Beam",
    "Circle",
    "Couple",
    "Frame",
    "LineLoad",
    "MechanismError",
    "PointLoad",
    "Rectangle",
    "Section",
    "StructureError",
    "Truss",
]
