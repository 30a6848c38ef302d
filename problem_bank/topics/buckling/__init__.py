"""Buckling of struts and columns."""
