"""Typed text -> reading -> verdict. Pure functions."""
