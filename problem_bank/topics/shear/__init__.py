"""Shear stress in beams, and in the joints of built-up ones."""
