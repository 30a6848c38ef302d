"""What templates of several topics share: drawing a usual structure, and working a usual step by hand."""
