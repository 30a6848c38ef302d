"""What one run of a template worked out, with a module for each kind of answer."""
