"""A results file, as tables, solutions and figures. The command works out all their numbers."""

from __future__ import annotations

import importlib
import io
import json
import os
import re
import sys
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Iterator, Mapping

import numpy as np

from . import _figure, _inputs, _source
from ._bridge import ask, hash_of
from ._errors import Error
from ._messages import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


def need(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise Error(f"this needs {package} ({error}); run `{sys.executable} -m pip install {package}`") from None


@contextmanager
def scratch() -> Iterator[Path]:
    with TemporaryDirectory(prefix="dcgbench-") as folder:
        yield Path(folder).resolve()


class Results:
    """What `run` and `load` return. It holds all its data, so it can be pickled."""

    def __init__(self, tables: Path, home: Path, arrays: Mapping[str, _inputs.Content]) -> None:
        self._files = {name: (tables / name).read_bytes() for name in ("results.json", "results.csv", "summary.csv")}
        self.runs: list[dict[str, Any]] = json.loads(self._files["results.json"])["runs"]
        """Every field of each run, as in results.json."""
        digests = {run["digest"] for run in self.runs}
        self._outputs = {f"{part}/{path.name}": path.read_bytes() for part in ("solutions", "histories")
                         for path in (home / part).glob("*.csv") if path.stem.partition("-")[0] in digests}
        paths = {entry.get("path", "") for run in self.runs for entry in run["inputs"].values()}
        self._inputs = {**arrays, **{path: Path(path).read_bytes() for path in paths if os.path.isfile(path)}}
        plugins = (run.get("plugin", {}).get("file", "") for run in self.runs)
        self._solvers = {name: (home / name).read_bytes() for name in set(plugins)
                         if re.fullmatch(r"solvers(_\d+)?\.py", name) and (home / name).is_file()}

    def __repr__(self) -> str:
        converged = sum(run["stop"] == "converged" for run in self.runs)
        return f"<dcgbench results: {converged} of {len(self.runs)} runs converged; see .table and .summary>"

    def _read(self, content: bytes) -> DataFrame:
        return need("pandas").read_csv(io.BytesIO(content), float_precision="round_trip", dtype={"digest": str})

    @contextmanager
    def _on_disk(self, text: bytes = b"") -> Iterator[str]:
        with scratch() as folder:
            (folder / "results.json").write_bytes(text or self._files["results.json"])
            yield str(folder / "results.json")

    @cached_property
    def table(self) -> DataFrame:
        """A row for each run, with the columns of results.csv."""
        return self._read(self._files["results.csv"])

    @cached_property
    def summary(self) -> DataFrame:
        """A row for each group of runs that differ only in their seed, with the columns of summary.csv."""
        return self._read(self._files["summary.csv"])

    def best(self, measure: str = "rounds") -> DataFrame:
        """The rows of `summary` with each solver's best setting, as `--best` chooses them."""
        with self._on_disk() as path:
            return self.summary.iloc[ask(results=path, best=measure)]

    @cached_property
    def history(self) -> DataFrame:
        """A row for each point of each run's history, with the run's name."""
        rows: list[dict[str, Any]] = []
        for run in self.runs:
            points = run.get("history", {})
            if run.get("outputs", {}).get("history") in self._outputs:
                points = self._read(self._outputs[run["outputs"]["history"]])[list(points)].to_dict("list")
            rows += ({"name": run["name"], **dict(zip(points, point))} for point in zip(*points.values()))
        return need("pandas").DataFrame(rows)

    def solution(self, k: int = 0) -> Array:
        """The x of the table's kth run, with the rows and value columns of --solution."""
        run = self.runs[k]
        content = self._outputs.get(run.get("outputs", {}).get("solution", f"solutions/{run['digest']}.csv"))
        if content is None:
            raise Error(f"the solution of {run['name']} was not kept; `dcgbench suite --solutions` keeps them")
        head, *rows = content.splitlines()
        width = head.count(b",")
        cells = [float(cell or "nan") for row in rows for cell in row.rsplit(b",", width)[1:]]
        return np.reshape(cells, (-1, width))

    def plot(self, x: str | None = None, y: str | None = None, ax: Axes | None = None, **options: Any) -> Axes:
        """The figure of `dcgbench plot`, with its options. `where` and `label` may be dicts."""
        pyplot = need("matplotlib.pyplot")
        words: list[str] = []
        out = options.pop("out", None)
        options.update(x=x, y=y)
        for name, value in options.items():
            flag = "--" + name.replace("_", "-")
            if isinstance(value, Mapping):
                value = [f"{key}={one}" for key, some in value.items()
                         for one in (some if isinstance(some, (list, tuple, range)) else [some])]
            if value is not None and value is not False:
                words += [flag if one is True else f"{flag}={one}"
                          for one in (value if isinstance(value, (list, tuple)) else [value])]
        with self._on_disk() as path:
            ask("plot", path, "--out", f"{path}.chart", *words)
            chart = json.loads(Path(f"{path}.chart").read_bytes())
        if ax is None:
            centimetres = zip((options.get("width"), options.get("height")), pyplot.rcParams["figure.figsize"])
            ax = pyplot.subplots(figsize=[float(cm) / 2.54 if cm else usual for cm, usual in centimetres],
                                 constrained_layout=True)[1]
        _figure.draw(chart, ax)
        if out is not None:
            ax.figure.savefig(out)
        return ax

    def save(self, folder: str | os.PathLike[str], force: bool = False) -> None:
        """Writes a suite's files, with its inputs and solvers, so that `dcgbench check` can repeat it."""
        target = Path(folder).resolve()
        if (target / "results.json").exists() and not force:
            raise Error(f"{folder} already has results; choose another folder, or add force=True to replace them")
        saved = json.loads(self._files["results.json"])
        copies = {}
        try:
            target.mkdir(parents=True, exist_ok=True)
            for name, output in self._outputs.items():
                (target / name).parent.mkdir(exist_ok=True)
                (target / name).write_bytes(output)
            for path, content in self._inputs.items():
                text = bytes(content)  # an array becomes a file, and so takes the hash of one
                copies[path] = {"path": str(_inputs.keep(target, Path(path).name, text)),
                                **({} if text is content else {"hash": hash_of(text)})}
            plugins = {name: _source.place_for(target, source) for name, source in self._solvers.items()}
            for name, source in self._solvers.items():
                _source.keep(plugins[name], source)
        except OSError as error:
            raise Error(f"cannot save into {folder}: {error}") from None
        for run in saved["runs"]:
            if run.get("plugin", {}).get("file") in plugins:
                run["plugin"]["file"] = plugins[run["plugin"]["file"]].name
            for option, entry in run["inputs"].items():
                entry.update(copies.get(entry.get("path"), {}))
                run["options"][option] = entry.get("path", run["options"][option])
        with self._on_disk(json.dumps(saved).encode()) as path:
            ask(results=path, folder=str(target))


def load(path: str | os.PathLike[str]) -> Results:
    """Opens a results file, or the folder that has one."""
    file = Path(path).resolve()
    file = file / "results.json" if file.is_dir() else file
    with scratch() as folder:
        ask(results=str(file), folder=str(folder), scratch=True)
        return Results(folder, file.parent, {})
