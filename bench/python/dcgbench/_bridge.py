"""The functions of bridge.c."""

from __future__ import annotations

import ctypes
import os
import sys
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_void_p, py_object
from functools import lru_cache
from typing import Callable, Sequence

from ._errors import Error

PATH = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bridge.so")


class Failure(ctypes.Structure):
    """A dcg_error."""

    _fields_ = [("kind", c_int), ("message", ctypes.c_char * 1020)]

    def error(self) -> Error:
        return Error(self.message.decode(errors="replace"))


IMPORT = ctypes.CFUNCTYPE(c_bool, c_char_p, POINTER(Failure))


@lru_cache(maxsize=None)
def library() -> ctypes.CDLL:
    try:
        bridge = ctypes.CDLL(PATH)
    except OSError as cause:
        raise Error(f"the package's C code cannot be loaded ({cause}); install it with `pip install ./bench/python`, "
                    "or run `bench/run --version` and put build/python on PYTHONPATH") from None
    bridge.bridge_describe.argtypes = [c_char_p, c_char_p, c_bool, c_bool, c_int, POINTER(c_char_p), POINTER(c_double),
                                       POINTER(Failure)]
    bridge.bridge_describe.restype = c_void_p
    bridge.bridge_register.argtypes = [c_void_p, POINTER(py_object), c_char_p, c_char_p, POINTER(Failure)]
    bridge.bridge_register.restype = c_bool
    bridge.bridge_command.argtypes = [c_int, POINTER(c_char_p), IMPORT]
    bridge.bridge_tabulate.argtypes = [c_char_p, c_char_p, c_bool]
    return bridge


def command(words: Sequence[str], load: Callable[[str], None]) -> None:
    """Gives this process over to a command line, whose first word is the program. It never returns."""
    def import_plugin(path: bytes, failure: ctypes._Pointer[Failure]) -> bool:
        try:
            load(os.fsdecode(path))
            return True
        except Error as error:
            failure.contents.message = str(error).encode(errors="replace")[:1000]
            return False
        finally:
            sys.stdout.flush()  # or each process that the command forks would print it again

    ctypes.CDLL(PATH, ctypes.RTLD_GLOBAL)  # so that a plugin in C finds the library
    library().bridge_command(len(words), (c_char_p * (len(words) + 1))(*map(os.fsencode, words)), IMPORT(import_plugin))
