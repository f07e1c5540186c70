"""What the package raises, and what it warns with."""

import sys
import warnings


class Error(Exception):
    """Bad input or a solver's mistake, with the message that the command would print."""

    __module__ = "dcgbench"


class Note(UserWarning):
    """A note or a warning from the command."""

    __module__ = "dcgbench"


def warn(text: str) -> None:
    """At the line that called the package. warnings.warn would keep quiet when a cell is run again."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    warnings.warn_explicit(text, Note, frame.f_code.co_filename, frame.f_lineno)
