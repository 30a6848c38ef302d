"""Slopes and deflections of statically determinate beams."""
