"""Variants as HTML and as plain text, for pages, the gallery and the terminal. No Flask."""
