"""Importing the file that --plugin names."""

from __future__ import annotations

import ctypes
import os
import sys
import types
from pathlib import Path

from ._bridge import Failure, importing, library, tell
from ._errors import Error
from ._solver import Solver, register
from ._steps import own_traceback

imported: set[bytes] = set()


def neighbouring_code(folder: Path) -> bytes:
    """The modules that have been imported from the folder. A virtual environment inside it does not count."""
    code = b""
    for name, module in sorted(sys.modules.items()):
        file = Path(str(getattr(module, "__dict__", {}).get("__file__")))
        stem = folder.joinpath(*name.split("."))
        if file in (Path(f"{stem}.py"), stem / "__init__.py"):
            code += file.read_bytes()
            library().bridge_protect(bytes(file))
    return code


def load(path: str) -> None:
    """Registers every solver in the file. Loading the same bytes again does nothing."""
    try:
        with open(path, "rb") as file:
            content = file.read()
    except OSError as error:
        raise Error(f"cannot read the plugin '{path}': {error.strerror}") from None
    if content in imported:
        return
    imported.add(content)
    module = types.ModuleType(f"dcgbench_plugin_{len(imported)}")
    module.__file__ = os.path.abspath(path)
    sys.modules[module.__name__] = module
    sys.path.append(os.path.dirname(module.__file__))
    importing.append(path)
    try:
        exec(compile(content, module.__file__, "exec", dont_inherit=True), vars(module))
    except BaseException as error:
        tell("traceback", own_traceback(error))
        raise Error(f"importing the plugin {path} raised {type(error).__name__}: {error}") from None
    finally:
        importing.pop()
    solvers = [value for value in vars(module).values() if isinstance(value, Solver)]
    if not solvers:
        raise Error(f"the plugin {path} has no solver; put @dcgbench.solver above a function")
    code = content + neighbouring_code(Path(module.__file__).parent)
    for solver in solvers:
        register(solver, path, code)


def import_for_command(path: int, failure: int) -> bool:
    """`load`, as plan/python.h calls it."""
    try:
        load(os.fsdecode(ctypes.string_at(path)))
        return True
    except Error as error:
        Failure.from_address(failure).message = str(error).encode(errors="replace")[:1000]
        return False
    finally:
        sys.stdout.flush()  # or each process that the command forks would print it again
