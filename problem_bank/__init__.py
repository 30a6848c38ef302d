"""Structural mechanics: the solver, the figures and the problem templates."""
