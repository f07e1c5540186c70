"""The decorator that makes a function a solver."""

from __future__ import annotations

import copy
import ctypes
import inspect
import math
import os
from numbers import Real
from typing import Any, Callable, overload

import numpy as np

from ._agent import Agent, Steps
from ._bridge import Failure, hash_of, library
from ._errors import Error
from ._steps import Lanes, Stuck

Function = Callable[..., Steps]


def settings_of(function: Function, name: str) -> dict[str, Any]:
    parameters = list(inspect.signature(function).parameters.values())
    if not parameters:
        raise Error(f"solver {name} needs `me` as its first parameter")
    for parameter in parameters[1:]:
        usual = parameter.name in ("omega", "gamma") and parameter.default is None
        is_number = isinstance(parameter.default, (Real, np.bool_))
        if not (is_number or usual) or parameter.kind is parameter.POSITIONAL_ONLY:
            raise Error(f"solver {name}: each parameter after `me` is a setting, and needs a number as its default, as "
                        f"in {parameter.name}=0.1; take anything else from the enclosing scope")
    return {parameter.name: np.asarray(parameter.default).item() for parameter in parameters[1:]}


class Solver:
    """A solver, as `@dcgbench.solver` makes it. Calling it gives the generator, for `yield from`."""

    def __init__(self, function: Function, name: str | None, stale: bool, directed: bool) -> None:
        self.function = function
        self.name: str = name or getattr(function, "__name__", "").replace("_", "-").lower()
        self.__doc__ = inspect.getdoc(function)
        self._traits = {"stale": bool(stale), "directed": bool(directed)}
        self._chosen: dict[str, object] = {}
        self._defaults = settings_of(function, self.name)
        register(self, None, b"")

    def __call__(self, me: Agent, *settings: float, **named: float) -> Steps:
        return self.function(me, *settings, **named)

    def __repr__(self) -> str:
        return f"<dcgbench solver {self.name}>"

    def using(self, **settings: object) -> Solver:
        """The same solver with other values for its settings. A list or a range sweeps."""
        chosen = copy.copy(self)
        chosen._chosen = {**self._chosen, **settings}
        return chosen


# The library points into these. Only a process that is given over to the bridge has any.
registered: dict[tuple[str, Function], object] = {}


def register(solver: Solver, path: str | None, content: bytes) -> None:
    """Makes the solver one of the plugin at `path`, unless it is registered. With no path, only checks it."""
    if (solver.name, solver.function) in registered:
        return
    defaults, lanes, failure = solver._defaults, Lanes(solver.function, solver._defaults), Failure()
    hooks: list[Any] = [lanes.start, lanes.finish, Error, Stuck]
    parts = (solver.name.encode(), (solver.__doc__ or "a solver in Python").partition("\n")[0].encode(),
             *solver._traits.values(), len(defaults),
             (ctypes.c_char_p * len(defaults))(*(key.replace("_", "-").encode() for key in defaults)),
             (ctypes.c_double * len(defaults))(*(math.nan if value is None else value for value in defaults.values())),
             (ctypes.py_object * 4)(*hooks), path and os.fsencode(path), hash_of(content).encode())
    if not library().bridge_register(*parts, ctypes.byref(failure)):
        advice = '; rename the function, or use @dcgbench.solver(name="...")' if path else ""
        raise Error(failure.message.decode(errors="replace") + advice)
    if path:
        registered[solver.name, solver.function] = parts


@overload
def solver(function: Function) -> Solver: ...


@overload
def solver(*, stale: bool = False, directed: bool = False, name: str | None = None) -> Callable[[Function], Solver]: ...


def solver(function: Function | None = None, *, stale: bool = False, directed: bool = False,
           name: str | None = None) -> Solver | Callable[[Function], Solver]:
    """Makes a generator function, written for one agent, a solver. Its keyword defaults are its settings.

    `stale` says that it can go on with stale values, and `directed` that it can use one-way links.
    """
    def decorate(function: Function) -> Solver:
        return Solver(function, name, stale, directed)

    return decorate if function is None else decorate(function)
