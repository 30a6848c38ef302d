"""Materials, and bars under axial load."""
