"""dcgbench.run: from options to the settings of a suite's one section."""

from __future__ import annotations

import ctypes
import os
import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from . import _inputs, _plugin, _source
from ._bridge import Fork, hash_of, library, serve
from ._errors import Error, warn
from ._results import Results, load, scratch
from ._solver import Solver, register

SEQUENCES = list, tuple, range, np.ndarray


def word(value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    return repr(float(value)).removesuffix(".0") if isinstance(value, (float, np.floating)) else str(value)


def swept(name: str, value: Any) -> list[Any]:
    sweeps = isinstance(value, SEQUENCES) and getattr(value, "ndim", 1) > 0
    if not sweeps or (name in _inputs.INPUTS and len(value) > 0 and _inputs.is_data(name, value)):
        return [value]
    if len(value) == 0:
        raise Error(f"{name} is an empty list, so there is nothing to run")
    return list(value)


class Section:
    """The settings that bridge.c takes. Tables go into the folder, and arrays too if it is `lasting`."""

    def __init__(self, given: dict[str, Any], folder: Path, lasting: bool) -> None:
        self.given, self.folder, self.lasting = given, folder, lasting
        self.solvers: list[Solver] = []
        self.arrays: dict[str, _inputs.Matrix] = {}  # by the paths that they would have
        self.settings = {name: self.items(name, swept(name, given[name]))
                         for name in sorted(given, key=lambda name: name != "solver")}

    def items(self, name: str, values: list[Any]) -> list[Any]:
        if name in ("anchors", "use-columns"):
            return [",".join(map(word, values))]
        if name in _inputs.INPUTS:
            return [self.input(name, one, f"-{k + 1}" if len(values) > 1 else "") for k, one in enumerate(values)]
        return [self.solver(one) if name == "solver" else self.setting(name, one) for one in values]

    def setting(self, name: str, value: object) -> str:
        is_flag = any(isinstance(solver._defaults.get(name.replace("-", "_")), bool) for solver in self.solvers)
        return word(int(value) if is_flag and isinstance(value, (bool, np.bool_)) else value)

    def solver(self, value: object) -> str:
        if isinstance(value, str):
            return value
        if not isinstance(value, Solver):
            raise Error(f"a solver is a name, or a function with @dcgbench.solver above it, and not {value!r:.80}")
        self.solvers.append(value)
        chosen = {key.replace("_", "-"): values for key, values in value._chosen.items()}
        return value.name + "".join(f":{key}={{{', '.join(self.setting(key, one) for one in swept(key, values))}}}"
                                    for key, values in chosen.items())

    def input(self, name: str, value: Any, number: str) -> str | list[str]:
        if isinstance(value, os.PathLike) or (isinstance(value, str) and os.path.isfile(value)):
            path = Path(value)
            return [str(_inputs.keep(self.folder, path.name, path.read_bytes()) if self.lasting else path.absolute())]
        if isinstance(value, str) or (name in _inputs.NUMBER_OR_TABLE and np.isscalar(value)):
            return word(value)
        suffix, content = _inputs.convert(name, value, self.given)
        path = self.folder / f"{name}{number}.{suffix}"
        if isinstance(content, bytes) or self.lasting:
            return [str(_inputs.keep(self.folder, path.name, bytes(content)))]
        self.arrays[str(path)] = content
        return [str(path)]

    def add_arrays(self, address: int, failure: int) -> bool:
        """As plan/sweep.h calls it."""
        options = ctypes.c_void_p(address)
        paths = {name: os.fsdecode(library().dcg_options_get(options, name.encode()) or b"") for name in self.settings}
        return all(self.arrays[path].give(options, name, ctypes.c_void_p(failure))
                   for name, path in paths.items() if path in self.arrays)


def run(*, out: str | os.PathLike[str] | None = None, force: bool = False, history: bool = False, jobs: int = 1,
        plugin: Any = None, **options: Any) -> Results:
    """Runs solvers on problems. The options are those of the command, with _ for -. See docs/python.md.

    An input is a path, a spec, an array, a SciPy matrix, a pandas object or a NetworkX graph. A list or a range
    sweeps, but a list of numbers given as an input is data. None leaves an option out. A solver's mistake costs only
    its own run, and is a warning unless no run is left.
    """
    if not word(jobs).isdigit() or int(jobs) < 1:
        raise Error(f"jobs must be a whole number, 1 or more, not {jobs!r}")
    given = {name.replace("_", "-"): value for name, value in options.items() if value is not None}
    given.setdefault("engine", "pool")
    with scratch() as spare:
        folder = spare if out is None else Path(out).resolve()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            section = Section(given, folder, out is not None)
            source = _source.source_of(section.solvers)
            place = _source.place_for(folder, source)
            if source and not place.exists():
                place.write_bytes(source)
        except OSError as error:
            raise Error(f"cannot prepare the study in {folder}: {error}") from None

        def work() -> None:
            for solver in section.solvers:  # one that has no text may have changed, so nothing resumes from it
                register(solver, place.name, source or os.urandom(8))
            serve({"settings": section.settings, "folder": str(folder), "scratch": out is None, "force": bool(force),
                   "history": bool(history), "jobs": min(int(jobs), 4096),
                   "plugins": [] if plugin is None else [str(path) for path in swept("plugin", plugin)]},
                  [], _plugin.import_for_command, section.add_arrays)

        fork = Fork(work)
        saved, stamp = folder / "results.json", hash_of(source).encode()
        if out and section.solvers and saved.exists() and (not source or stamp in saved.read_bytes()):
            _source.keep(place, source)  # only now, since the results that were there may have stayed
        if fork.interrupted and saved.exists():
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                kept = load(folder)
                if out is None:
                    kept._inputs.update(section.arrays)
                    kept.save(out := tempfile.mkdtemp(prefix="dcgbench-interrupted-"))
            raise KeyboardInterrupt(f"{len(kept.runs)} runs had finished; dcgbench.load({str(out)!r}) opens them")
        # The caller has never seen the tables that were written for the library, or how they are laid out.
        ours = re.escape(f"{folder}/") + r"(inputs/(\d+/)?)?"
        fork.messages = [(kind, re.sub(ours, "", text) if out is None else text) for kind, text in fork.messages
                         if not re.match(ours + r"[\w-]+\.\w+(:1)?: (took (this|the first)|read as)", text)]
        fork.conclude()
        results = Results(folder, folder, section.arrays)
    if section.solvers:
        results._solvers[place.name] = source
    failed = [one for one in results.runs if one["advice"]]
    if failed:
        warn(f"{len(failed)} of {len(results.runs)} runs did not converge, such as {failed[0]['name']}: "
             f"{failed[0]['advice']}")
    return results
