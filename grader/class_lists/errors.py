"""Why a file was refused. Each message is one line, written for the instructor."""


class SheetError(ValueError):
    """The file cannot be read as rows of text."""


class ClassListError(ValueError):
    """The file cannot be read as a class list."""


class UnknownColumnsError(ClassListError):
    """The instructor must say which column is which.

    `header` and each of the `samples` have one text for each column. `columns` holds the fields that
    were recognised, as a start for the mapping.
    """

    def __init__(
        self, message: str, header: list[str], samples: list[list[str]], columns: dict[str, int]
    ) -> None:
        super().__init__(message)
        self.header = header
        self.samples = samples
        self.columns = columns
