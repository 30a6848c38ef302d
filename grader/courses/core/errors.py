"""Why a request was not carried out. Every message is one plain line for the user."""


class CourseError(Exception):
    pass


class NotFound(CourseError):
    """There is no such thing, or the user may not know that there is."""

    def __init__(self, thing: str) -> None:
        super().__init__(f"There is no such {thing}.")


class Forbidden(CourseError):
    """The user is in the course, but their role does not allow this."""


class Refused(CourseError):
    """The input is bad, or a rule is against it."""


class TooManyAttempts(Refused):
    def __init__(self, seconds: int) -> None:
        super().__init__(f"Too many wrong passwords. Try again in {seconds} s.")
        self.seconds = seconds
