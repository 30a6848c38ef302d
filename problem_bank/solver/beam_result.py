"""The public path of what `Beam.solve` returns. Both are defined in `beams`, beside `Beam` itself."""

from problem_bank.solver.beams import BeamResult, Reaction

__all__ = ["BeamResult", "Reaction"]
