"""Buckling of thin plates, alone and in girders."""
