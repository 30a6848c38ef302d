class PrintError(ValueError):
    """Something cannot be printed as asked. The message is one line for the instructor."""
