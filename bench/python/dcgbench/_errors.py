"""What the package raises, and what it warns with."""


class Error(Exception):
    """Bad input or a solver's mistake, with the message that the command would print."""

    __module__ = "dcgbench"


class Note(UserWarning):
    """A note or a warning from the command."""

    __module__ = "dcgbench"
