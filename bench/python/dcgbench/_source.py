"""Solvers from a notebook as the text of a plugin, so that `dcgbench check` can repeat their runs."""

from __future__ import annotations

import ast
import dis
import inspect
import sys
import textwrap
from types import CodeType, FunctionType, ModuleType
from typing import Iterator, Sequence

import numpy as np

from ._solver import Solver

LARGEST_ARRAY = 100_000


def names_in(code: CodeType) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from names_in(constant)


class Writer:
    """Writes each function inside one of its own, which binds the names that it takes from outside."""

    def __init__(self) -> None:
        self.parts = ["import dcgbench\nimport numpy\n"]
        self.makers: dict[FunctionType, str] = {}

    def value(self, value: object) -> str:
        """An expression for it, or else ValueError."""
        if isinstance(value, Solver):
            return self.value(value.function)
        if isinstance(value, ModuleType):
            return f"__import__({value.__name__!r}, fromlist=['_'])"
        if isinstance(value, (np.ndarray, np.generic)) and value.size <= LARGEST_ARRAY and value.dtype.kind in "fiub":
            return f"numpy.array({self.value(value.tolist())}, {value.dtype.name!r}).reshape({value.shape})[()]"
        module, name = getattr(value, "__module__", "__main__"), getattr(value, "__name__", "")
        is_installed = "lib/python" in (getattr(sys.modules.get(module), "__file__", None) or "lib/python")
        if module != "__main__" and is_installed and getattr(sys.modules.get(module), name, self) is value:
            return f"{self.value(sys.modules[module])}.{name}"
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
    return "\n\n".join(["from __future__ import annotations\n", *writer.parts]).encode() if solvers else b""
