"""Internal forces and bending stress in beams."""
