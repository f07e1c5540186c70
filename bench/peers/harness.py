"""What the contests share: running dcgbench and its peers, and timing two sides in turns."""

import json
import math
import os
import statistics
import subprocess
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import scipy.io

TURNS = 5
BUILD = Path(sys.argv[1])
DCGBENCH = BUILD / "dcgbench"
CPUS = os.sched_getaffinity(0)
SHIFT = 1e-6  # so that no method converges while it is timed
LARGE = ["grid:316x316", "small-world:100000:degree=6:rewire=0.05", "geometric:100000"]


class Timing(NamedTuple):
    """The last two show that both sides did the same work. They are NaN where they are not compared."""

    seconds: float  # per iteration
    residual: float = math.nan  # its 2-norm
    iterations: float = math.nan


class NoResult(Exception):
    """dcgbench has refused a run, or failed."""


def execute(*words: object, check: bool = True) -> subprocess.CompletedProcess[str]:
    return subprocess.run(list(map(str, words)), capture_output=True, text=True, check=check)


def solve(*options: object) -> dict[str, Any]:
    """One run's result, with the process's `peak` memory in MB, and the time of `one_iteration`."""
    # A child of this process would inherit its peak, so a small program stands between them.
    child = execute("/usr/bin/time", "-f", "%M", DCGBENCH, "run", "--json", "-", *options, check=False)
    if not child.stdout:
        raise NoResult(child.args, child.stderr)
    run = json.loads(child.stdout)["runs"][0]
    return {**run, "peak": int(child.stderr.split()[-1]) * 1024 / 1e6,
            "one_iteration": run["seconds"]["median"] / max(run["iterations"], 1)}


def iterate(iterations: int, *options: object) -> dict[str, Any]:
    return solve("--engine", "pool", "--shift", SHIFT, "--tol", 0, "--max-iterations", iterations, *options)


def timed(iterations: int, *options: object, rhs_norm: float = math.nan) -> Timing:
    run = iterate(iterations, "--repeat", 2, *options)
    return Timing(run["one_iteration"], run["residual"] * rhs_norm)


def on_one_worker(graph: str, iterations: int, options: str) -> Callable[..., Timing]:
    return partial(timed, iterations, "--graph", graph, "--workers", 1, *options.split())


def export(folder: Path, *options: object) -> tuple[Any, Any]:
    """Writes a problem's files, and returns its matrix and b."""
    execute(DCGBENCH, "export", *options, "--out", folder)
    return scipy.io.mmread(folder / "matrix.mtx").tocsr(), scipy.io.mmread(folder / "rhs.mtx")[:, 0]


def peer(name: str, ranks: int, *arguments: object) -> Timing:
    """A peer's last line is its Timing. The limit on BLAS's threads is only for NumPy."""
    launcher = ["mpirun", "--oversubscribe", "-np", ranks] if ranks else []
    said = execute("env", "-u", "OPENBLAS_NUM_THREADS", *launcher, BUILD / f"peer-{name}", *arguments).stdout
    return Timing(*map(float, said.splitlines()[-1].split()))


@cache
def show_head_once() -> None:
    print(f"Medians of {TURNS} turns on {len(CPUS)} cores; times are per iteration.")
    print(f"{'first / second':<66}{'first':>14}{'second':>14}{'ratio':>9}")


def show(what: str, first: str, second: str, ratio: float) -> None:
    show_head_once()
    print(f"{what:<66}{first:>14}{second:>14}{ratio:>9.3g}", flush=True)


def race(what: str, first: Callable[[], Timing], second: Callable[[], Timing]) -> float:
    turns = [(first(), second()) for _ in range(TURNS)]
    a, b = turns[0]
    if abs(a.residual - b.residual) > 0.01 * b.residual or abs(a.iterations - b.iterations) > 1 + 0.02 * b.iterations:
        sys.exit(f"{what}: the work differs, {a} against {b}")
    if not math.isnan(a.iterations):
        what += f", {a.iterations:.0f} / {b.iterations:.0f} iterations"
    medians = [statistics.median(turn[side].seconds for turn in turns) for side in (0, 1)]
    show(what, f"{medians[0] * 1e6:,.2f} us", f"{medians[1] * 1e6:,.2f} us", medians[0] / medians[1])
    return medians[0] / medians[1]
