"""Solvers from a notebook as the text of a plugin, so that `dcgbench check` can repeat their runs."""

from __future__ import annotations

import ast
import dis
import inspect
import re
import sys
import textwrap
import zlib
from itertools import count
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Iterator, Sequence

import numpy as np

from ._errors import warn
from ._solver import Solver

LARGEST_ARRAY = 100_000
SEAL = b"# Written by dcgbench, which may replace this file unless you change it. %08x\n"


def names_in(code: CodeType) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from names_in(constant)


def is_installed(module: object) -> bool:
    return bool(re.search(r"lib(64)?/python|-packages/", getattr(module, "__file__", None) or "lib/python"))


class Writer:
    """Writes each function inside one of its own, which binds the names that it takes from outside."""

    def __init__(self) -> None:
        self.parts = ["import sys\n\nimport dcgbench\nimport numpy\n"]
        self.makers: dict[FunctionType, str] = {}

    def value(self, value: object) -> str:
        """An expression for it, or else ValueError."""
        if isinstance(value, Solver):
            return self.value(value.function)
        if isinstance(value, ModuleType):
            if not is_installed(value):
                root = Path(str(value.__file__)).parents[value.__name__.count(".") + hasattr(value, "__path__")]
                self.parts.append(f"sys.path.append({str(root)!r})\n")
            return f"__import__({value.__name__!r}, fromlist=['_'])"
        if isinstance(value, (np.ndarray, np.generic)):
            if value.size > LARGEST_ARRAY or value.dtype.kind not in "fiub" or type(value).__base__ is np.ndarray:
                raise ValueError(value)
            return f"numpy.array({self.value(value.tolist())}, {value.dtype.name!r}).reshape({value.shape})[()]"
        if isinstance(value, float):
            return f"float('{value}')"
        if isinstance(value, (list, tuple, set, dict)) and type(value).__module__ == "builtins":
            items = value.items() if isinstance(value, dict) else value
            return f"{type(value).__name__}([{', '.join(map(self.value, items))}])"
        module, name = getattr(value, "__module__", "__main__"), getattr(value, "__name__", "")
        home = sys.modules.get(module)
        if module != "__main__" and is_installed(home) and getattr(home, name, self) is value:
            return f"{self.value(home)}.{name}"
        if isinstance(value, FunctionType):
            return self.function(value)
        if ast.literal_eval(repr(value)) != value:
            raise ValueError(value)
        return repr(value)

    def function(self, function: FunctionType) -> str:
        if function in self.makers:
            return self.makers[function]
        tree = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
        if not isinstance(tree, ast.FunctionDef) or hasattr(function, "__wrapped__"):
            raise ValueError(function)
        tree.decorator_list = []
        tree.args.defaults = [ast.parse(self.value(value), mode="eval").body for value in function.__defaults__ or ()]
        named = function.__kwdefaults__ or {}
        tree.args.kw_defaults = [ast.parse(self.value(named[one.arg]), mode="eval").body if one.arg in named else None
                                 for one in tree.args.kwonlyargs]
        outside = {name: function.__globals__[name] for name in names_in(function.__code__)
                   if name in function.__globals__}
        outside.update(inspect.getclosurevars(function).nonlocals)
        outside.pop(tree.name, None)
        lines = [f"{name} = {self.value(value)}\n" for name, value in outside.items()]
        body = "".join(lines) + f"\n{ast.unparse(tree)}\nreturn {tree.name}\n"
        self.makers[function] = f"make_{len(self.makers)}()"
        self.parts.append(f"def {self.makers[function]}:\n{textwrap.indent(body, '    ')}")
        return self.makers[function]


def source_of(solvers: Sequence[Solver]) -> bytes:
    """Empty if there is no solver, or if one uses something that cannot be written as text."""
    writer = Writer()
    try:
        for k, solver in enumerate({solver.name: solver for solver in solvers}.values()):
            made = writer.value(solver)
            writer.parts.append(f"solver_{k} = dcgbench.solver(name={solver.name!r}, **{solver._traits})({made})\n")
    except (ValueError, SyntaxError, TypeError, OSError, RecursionError):
        return b""
    text = "\n\n".join(["from __future__ import annotations\n", *writer.parts]).encode()
    return SEAL % zlib.crc32(text) + text if solvers else b""


def place_for(folder: Path, source: bytes) -> Path:
    """solvers.py, or another name if the user has a file of their own there."""
    def is_own(text: bytes) -> bool:
        return text == source or text.startswith(SEAL % zlib.crc32(text.partition(b"\n")[2]))

    places = (folder / f"solvers{f'_{twin}' if twin > 1 else ''}.py" for twin in count(1))
    return next(place for place in places if not place.exists() or is_own(place.read_bytes()))


def keep(path: Path, source: bytes) -> None:
    if not source:
        return warn("a solver uses something that cannot be written as text, so there is no solvers.py; to check "
                    "these results, put the solvers in a file and name it with --plugin")
    path.write_bytes(source)
    if path.name != "solvers.py":
        warn(f"solvers.py is not as dcgbench wrote it, so it stays, and the solvers are in {path}")
