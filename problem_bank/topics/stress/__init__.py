"""Stress and strain at a point."""
