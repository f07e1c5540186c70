"""The decorator that makes a function a solver."""

from __future__ import annotations

import copy
import ctypes
import inspect
import math
import os
from numbers import Real
from typing import Any, Callable, overload

from ._agent import Agent, Steps
from ._bridge import Failure, library
from ._errors import Error
from ._steps import Lanes, Stuck

Function = Callable[..., Steps]


def settings_of(function: Function, name: str) -> dict[str, Any]:
    parameters = list(inspect.signature(function).parameters.values())
    if not parameters:
        raise Error(f"solver {name} needs `me` as its first parameter")
    for parameter in parameters[1:]:
        usual = parameter.name in ("omega", "gamma") and parameter.default is None
        if not (isinstance(parameter.default, Real) or usual) or parameter.kind is parameter.POSITIONAL_ONLY:
            raise Error(f"solver {name}: each parameter after `me` is a setting, and needs a number as its default, as "
                        f"in {parameter.name}=0.1; take anything else from the enclosing scope")
    return {parameter.name: parameter.default for parameter in parameters[1:]}


class Solver:
    """A solver, as `@dcgbench.solver` makes it. Calling it gives the generator, for `yield from`."""

    def __init__(self, function: Function, name: str | None, stale: bool, directed: bool) -> None:
        self.function = function
        self.name: str = name or getattr(function, "__name__", "").replace("_", "-").lower()
        self.__doc__ = inspect.getdoc(function)
        self._traits = {"stale": stale, "directed": directed}
        self._chosen: dict[str, object] = {}
        self._defaults = defaults = settings_of(function, self.name)
        names = (ctypes.c_char_p * len(defaults))(*(key.replace("_", "-").encode() for key in defaults))
        values = (ctypes.c_double * len(defaults))(*(math.nan if v is None else v for v in defaults.values()))
        self._texts = self.name.encode(), (self.__doc__ or "a solver in Python").partition("\n")[0].encode(), names
        failure = Failure()
        self._description = library().bridge_describe(*self._texts[:2], stale, directed, len(names), names, values,
                                                      failure)
        if not self._description:
            raise failure.error()

    def __call__(self, me: Agent, *settings: float, **named: float) -> Steps:
        return self.function(me, *settings, **named)

    def __repr__(self) -> str:
        return f"<dcgbench solver {self.name}>"

    def using(self, **settings: object) -> Solver:
        """The same solver with other values for its settings. A list or a range sweeps."""
        chosen = copy.copy(self)
        chosen._chosen = {**self._chosen, **settings}
        return chosen


# The library points into these. Only a process that is given over to a command has any.
registered: dict[int, object] = {}


def register(solver: Solver, path: str, content: bytes) -> None:
    """Makes the solver one of the plugin at `path`, unless it is registered."""
    if solver._description in registered:
        return
    digest = 0xcbf29ce484222325  # FNV-1a, as for a plugin in C
    for byte in content:
        digest = (digest ^ byte) * 0x100000001b3 % 2**64
    lanes = Lanes(solver.function, solver._defaults)
    hooks: list[Any] = [lanes.start, lanes.finish, Error, Stuck]
    failure = Failure()
    if not library().bridge_register(solver._description, (ctypes.py_object * 4)(*hooks),
                                     os.fsencode(path), b"%016x" % digest, failure):
        raise Error(f'{failure.error()}; rename the function, or use @dcgbench.solver(name="...")')
    registered[solver._description] = solver, hooks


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
