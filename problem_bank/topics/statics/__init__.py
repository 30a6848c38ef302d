"""Statics: units, forces, moments, reactions and friction."""
