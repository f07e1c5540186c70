"""dcgbench.run: from options to a suite file, which the command checks and runs."""

from __future__ import annotations

import marshal
import os
import re
from pathlib import Path
from typing import Any

import numpy as np

from . import _bridge, _inputs, _plugin
from ._child import pass_on, in_child
from ._errors import Error
from ._results import TemporaryFolder, Results
from ._solver import Solver, register
from ._source import source_of

SEQUENCES = list, tuple, range, np.ndarray


def word(value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    return repr(float(value)).removesuffix(".0") if isinstance(value, (float, np.floating)) else str(value)


def swept(name: str, value: Any) -> list[Any]:
    sweeps = isinstance(value, SEQUENCES) and getattr(value, "ndim", 1) > 0
    if not sweeps or (name in _inputs.INPUTS and _inputs.is_data(name, value)):
        return [value]
    if len(value) == 0:
        raise Error(f"{name} is an empty list, so there is nothing to run")
    return list(value)


class Section:
    """The lines of a suite, with its inputs in a folder and its solvers in Python."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.lines = ["[python]"]
        self.solvers: list[Solver] = []
        (folder / "inputs").mkdir()

    def add(self, name: str, value: Any) -> None:
        values = swept(name, value)
        if name in ("anchors", "use-columns"):
            items = [",".join(map(word, values))]
        elif name in _inputs.INPUTS:
            items = [self.input(name, one, f"-{k + 1}" if len(values) > 1 else "") for k, one in enumerate(values)]
        else:
            items = [self.solver(one) if name == "solver" else self.setting(name, one) for one in values]
        if any("\n" in item for item in items):
            raise Error(f"{name} cannot have a line break")
        self.lines.append(f"{name} = " + ",\n    ".join(items))

    def setting(self, name: str, value: object) -> str:
        if name == "plugin":
            return f'"{os.path.abspath(str(value))}"'
        is_flag = any(isinstance(solver._defaults.get(name.replace("-", "_")), bool) for solver in self.solvers)
        return word(int(value) if is_flag and isinstance(value, bool) else value)

    def solver(self, value: object) -> str:
        if isinstance(value, str):
            return value
        if not isinstance(value, Solver):
            raise Error(f"a solver is a name, or a function with @dcgbench.solver above it, and not {value!r:.80}")
        self.solvers.append(value)
        chosen = {key.replace("_", "-"): values for key, values in value._chosen.items()}
        return value.name + "".join(f":{key}={{{', '.join(self.setting(key, one) for one in swept(key, values))}}}"
                                    for key, values in chosen.items())

    def input(self, name: str, value: Any, number: str) -> str:
        if isinstance(value, os.PathLike) or (isinstance(value, str) and os.path.isfile(value)):
            path = _inputs.keep(value, self.folder / "inputs")
        elif isinstance(value, str) or (name == "loss" and np.isscalar(value)):
            return word(value)
        else:
            path = _inputs.write(self.folder / "inputs" / f"{name}{number}", name, value)
        return f'"{path.relative_to(self.folder)}"'


def in_own_terms(message: str, folder: Path) -> str:
    """The caller has never seen the suite file, or its folder."""
    message = re.sub(re.escape(f"{folder}/") + r"(python\.ini(:\d+)?: |inputs/(\d+/)?)?", "", message)
    return message.replace("in [python]: ", "").replace("unknown key", "unknown option")


def run(**options: Any) -> Results:
    """Runs solvers on problems. The options are those of the command, with _ for -, and `jobs`.

    An input is a path, a spec, an array, a SciPy matrix or a NetworkX graph. A list or a range sweeps, but a list
    of numbers given as an input is data. None leaves an option out. A solver's mistake costs only its own run, and
    is a warning unless no run is left.
    """
    scratch = TemporaryFolder()
    folder = scratch.path
    given = {name.replace("_", "-"): value for name, value in options.items() if value is not None}
    given.setdefault("engine", "pool")
    jobs = word(given.pop("jobs", 1))
    section = Section(folder)
    for name in sorted(given, key=lambda name: name != "solver"):
        section.add(name, given[name])
    (folder / "python.ini").write_text("\n".join(section.lines) + "\n", encoding="utf-8")
    source = source_of(section.solvers)
    if source:
        (folder / "solvers.py").write_bytes(source)

    def work() -> None:
        for solver in section.solvers:
            register(solver, "solvers.py", source or marshal.dumps(getattr(solver.function, "__code__", solver.name)))
        _bridge.command([".", "suite", f"{folder}/python.ini", "--out", str(folder), "--solutions", "--jobs", jobs],
                        _plugin.load)

    messages = in_child(work)[1]
    pass_on(not (folder / "report.html").exists(),
            [in_own_terms(text, folder) for text in messages if not text.startswith("stopped with ")])
    results = Results(folder / "results.json", scratch)
    failed = [one for one in results.runs if one["advice"]]
    if failed:
        pass_on(False, [f"{len(failed)} of {len(results.runs)} runs did not converge, such as {failed[0]['name']}: "
                        f"{failed[0]['advice']}"])
    return results
