"""Papers, keys and solutions as PDF. See docs/printing.md."""
