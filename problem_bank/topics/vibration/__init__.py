"""Vibration with one degree of freedom."""
