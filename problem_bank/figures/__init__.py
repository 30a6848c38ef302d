"""Figures: the primitives, the pen, and a module of drawers for each kind of structure.

Templates import a drawer from its module and call it with the solver's own objects.
"""
