"""The error for an answer that cannot be read."""


class Unreadable(ValueError):
    """The text has no reading, or more than one. The message tells the student the cause and the fix."""
