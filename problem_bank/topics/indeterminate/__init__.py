"""Statically indeterminate beams, solved by compatibility."""
