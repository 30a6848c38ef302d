"""Plastic bending, and the collapse of beams and portals."""
