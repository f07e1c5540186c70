"""A results file, as tables, solutions and figures. The command works out all their numbers."""

from __future__ import annotations

import csv
import importlib
import json
import os
import shutil
import sys
import tempfile
import weakref
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Mapping

import numpy as np

from . import _bridge, _figure, _inputs, _plugin
from ._agent import Array
from ._child import pass_on, run_or_raise
from ._errors import Error

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


def need(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise Error(f"this needs {package} ({error}); run `{sys.executable} -m pip install {package}`") from None


def tabulate(path: Path, folder: Path, with_report: bool) -> None:
    run_or_raise(partial(_bridge.library().bridge_tabulate, bytes(path), bytes(folder), with_report))


class TemporaryFolder:
    """It lasts as long as this object."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="dcgbench-")).resolve()
        weakref.finalize(self, shutil.rmtree, self.path, True)


class Results:
    """What `run` and `load` return."""

    def __init__(self, path: Path, scratch: TemporaryFolder) -> None:
        self._source = path.parent  # of its inputs and solutions
        self._scratch = scratch  # has results.json and its tables
        self._path = scratch.path / "results.json"
        self._file = json.loads(self._path.read_bytes())
        self.runs: list[dict[str, Any]] = self._file["runs"]
        """Every field of each run, as in results.json."""

    def __repr__(self) -> str:
        converged = sum(run["stop"] == "converged" for run in self.runs)
        return f"<dcgbench results: {converged} of {len(self.runs)} runs converged; see .table and .summary>"

    def _read(self, name: str) -> DataFrame:
        return need("pandas").read_csv(self._path.with_name(name), float_precision="round_trip", dtype={"digest": str})

    @cached_property
    def table(self) -> DataFrame:
        """A row for each run, with the columns of results.csv."""
        return self._read("results.csv")

    @cached_property
    def summary(self) -> DataFrame:
        """A row for each group of runs that differ only in their seed, with the columns of summary.csv."""
        return self._read("summary.csv")

    @cached_property
    def history(self) -> DataFrame:
        """A row for each point of each run's history, with the run's name."""
        return need("pandas").DataFrame([{"name": run["name"], **dict(zip(run["history"], point))} for run in self.runs
                                         for point in zip(*run.get("history", {}).values())])

    def solution(self, k: int = 0) -> Array:
        """The x of the table's kth run, with the rows and value columns of --solution."""
        path = self._source / "solutions" / f"{self.runs[k]['digest']}.csv"
        if not path.exists():
            raise Error(f"the solution of {self.runs[k]['name']} was not kept; `dcgbench suite --solutions` keeps them")
        with path.open(newline="", encoding="utf-8") as file:
            head, *rows = csv.reader(file)
        columns = [place for place, name in enumerate(head) if name[0] in "xyz"]
        return np.array([[float(row[place] or "nan") for place in columns] for row in rows])

    def plot(self, x: str | None = None, y: str | None = None, ax: Axes | None = None, **options: Any) -> Axes:
        """The figure of `dcgbench plot`, with its options. `where` and `label` may be dicts."""
        pyplot = need("matplotlib.pyplot")
        chart = self._path.with_name("figure.chart")
        words = [".", "plot", str(self._path), "--out", str(chart)]
        options.update(x=x, y=y)
        for name, value in options.items():
            flag = "--" + name.replace("_", "-")
            if isinstance(value, Mapping):
                value = [f"{key}={one}" for key, some in value.items()
                         for one in (some if isinstance(some, (list, tuple, range)) else [some])]
            if value is not None and value is not False:
                words += [flag if one is True else f"{flag}={one}"
                          for one in (value if isinstance(value, (list, tuple)) else [value])]
        run_or_raise(partial(_bridge.command, words, _plugin.load))
        if ax is None:
            centimetres = zip((options.get("width"), options.get("height")), pyplot.rcParams["figure.figsize"])
            ax = pyplot.subplots(figsize=[float(cm) / 2.54 if cm else usual for cm, usual in centimetres],
                                 constrained_layout=True)[1]
        _figure.draw(json.loads(chart.read_bytes()), ax)
        return ax

    def save(self, folder: str | os.PathLike[str], force: bool = False) -> None:
        """Writes a suite's files, with its inputs and solvers, so that `dcgbench check` can repeat it."""
        target = Path(folder).resolve()
        if target == self._source or ((target / "results.json").exists() and not force):
            raise Error(f"{folder} already has results; choose another folder"
                        + ("" if target == self._source else ", or add force=True to replace them"))
        try:
            target.mkdir(parents=True, exist_ok=True)
            self._copy_into(target)
        except OSError as error:
            raise Error(f"cannot save into {folder}: {error}") from None
        tabulate(target / "results.json", target, True)
        if (any(run.get("plugin", {}).get("file") == "solvers.py" for run in self.runs)
                and not (self._source / "solvers.py").exists()):
            pass_on(False, ["a solver uses something that cannot be written as text, so there is no solvers.py; to "
                            "check these results, put the solvers in a file and name it with --plugin"])

    def _copy_into(self, target: Path) -> None:
        if (self._source / "solutions").exists():
            shutil.copytree(self._source / "solutions", target / "solutions", dirs_exist_ok=True)
        if (self._source / "solvers.py").exists():
            shutil.copyfile(self._source / "solvers.py", target / "solvers.py")
        saved = json.loads(self._path.read_bytes())
        copies: dict[str, str] = {}
        for run in saved["runs"]:
            for option, entry in run["inputs"].items():
                if entry["path"] not in copies:
                    copies[entry["path"]] = str(_inputs.keep(entry["path"], target / "inputs"))
                run["options"][option] = entry["path"] = copies[entry["path"]]
        (target / "results.json").write_text(json.dumps(saved))


def load(path: str | os.PathLike[str]) -> Results:
    """Opens a results file, or the folder that has one."""
    file = Path(path).resolve()
    file = file / "results.json" if file.is_dir() else file
    scratch = TemporaryFolder()
    tabulate(file, scratch.path, False)
    return Results(file, scratch)
