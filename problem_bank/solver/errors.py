"""The exceptions that the solver raises."""


class StructureError(ValueError):
    """The structure, section or load cannot be analysed as described. The message names the cause."""


class MechanismError(StructureError):
    """The structure can move without straining."""
