"""Times outages against losses, long tables of changes against short ones, and runs that have
neither against version 1.1: changes.py BUILD OLD_BUILD."""

import math
import os
import sys
import tempfile
from functools import partial
from pathlib import Path

from compare import CURRENT, Timing, race, show, solve, timed

OLD: Path = Path(sys.argv[2]) / "dcgbench"
STALE: str = "--loss 0.3 --on-loss stale"
GRID: str = "--graph grid:100x100"
SHARED: str = "--graph geometric:1000 --matrix regression:rows=10:unknowns=5"

# Options, and how many iterations are timed.
WITH_OUTAGES: list[tuple[str, int]] = [
    (f"{GRID} --solver jacobi", 300),
    (f"{GRID} --solver gabp", 200),
    (f"{GRID} --solver chebyshev", 500),
    (f"{GRID} --solver gauss-seidel", 200),
    (f"{GRID} --problem average --solver consensus", 300),
    (f"{SHARED} --solver push-sum", 300),
    (f"{SHARED} --solver admm", 400),
    (f"{SHARED} --solver gradient-tracking", 500),
    (f"{SHARED} --solver extra", 500),
]
UNCHANGED: list[tuple[str, int]] = [
    (f"{GRID} --solver jacobi", 10000),
    ("--graph grid:4x4 --solver jacobi", 1000000),
    (f"{GRID} --solver gabp", 1000),
    (f"{GRID} --solver dcg-tree", 200),
    (f"{GRID} --solver jacobi --loss 0.3", 500),
    (f"{GRID} --solver jacobi {STALE}", 300),
    (f"{GRID} --solver jacobi --loss 0.3 --radio tsch", 300),
    ("--graph grid:10x10 --solver admm", 2000),
]


def iteration(program: Path, options: str, iterations: int) -> Timing:
    return timed(program, iterations, *options.split(), "--workers", 1)


def short_name(options: str) -> str:
    return options.replace(GRID, "").replace(SHARED, "").replace("--solver ", "").replace("--graph ", "").strip()


def write_table(path: Path, changes: int) -> None:
    """In each round, one link of ring:1000 goes down and another comes up."""
    with path.open("w") as table:
        print("round,source,target,state", file=table)
        for step in reversed(range(changes // 2)):
            link = f"{step % 999},{step % 999 + 1}"
            print(f"{step},{link},down\n{step + 1},{link},up", file=table)


def tables(folder: Path) -> None:
    sizes = 1000000, 10000
    runs = [f"--graph ring:1000 --solver jacobi --changes {folder}/{size}.csv" for size in sizes]
    for size in sizes:
        write_table(folder / f"{size}.csv", size)
    race("1,000,000 / 10,000 changes, jacobi", *(partial(iteration, CURRENT, run, 5000) for run in runs))
    long, short = (solve(CURRENT, 1, *run.split())[0]["setup_seconds"] for run in runs)
    show("1,000,000 / 10,000 changes, set-up", f"{long:.2f} s", f"{short:.2f} s", long / short if short else math.nan)


def main() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    for options, iterations in WITH_OUTAGES:
        race(f"outages / losses, {short_name(options)}",
             *(partial(iteration, CURRENT, f"{options} {fault}", iterations) for fault in ("--outage 0.3", STALE)))
    for options, iterations in UNCHANGED:
        race(f"now / in 1.1, {short_name(options)}",
             *(partial(iteration, program, options, iterations) for program in (CURRENT, OLD)))
    with tempfile.TemporaryDirectory() as folder:
        tables(Path(folder))


if __name__ == "__main__":
    main()
