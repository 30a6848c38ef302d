"""Strain energy of bending, and displacements by Castigliano's theorem."""
