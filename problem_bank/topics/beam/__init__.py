"""Internal forces, diagrams, bending stress and the sizing of beams."""
