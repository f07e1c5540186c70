"""Holds the contests that docs/performance.md describes: compare.py BUILD [CONTEST...]."""

import math
import os
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path

import dcgbench
import folds
import gate
import matrix_form
import petsc
import python
import wide
from harness import CPUS, LARGE, Timing, iterate, on_one_worker, peer, race, timed

HERE = Path(__file__).parent
USUAL = "jacobi", "cg", "actors", "sweep", "links", "plugin", "profile", "scale"
ON_ONE_CORE = "numpy", "python"


def actors(folder: Path) -> None:
    """The problem is that of grid.h."""
    rhs = [agent % 7 - 2 for agent in range(64)]
    (folder / "rhs").write_text("".join(f"{entry}\n" for entry in rhs))
    ours = partial(timed, 2000, "--graph", "grid:8x8", "--solver", "jacobi", "--rhs", folder / "rhs",
                   rhs_norm=math.hypot(*rhs))
    race("jacobi / SimGrid actors, grid:8x8", ours, partial(peer, "simgrid", 0, HERE / "platform.xml"))
    race("jacobi / an MPI rank per agent, grid:8x8", ours, partial(peer, "ranks", 64))


def sweep() -> None:
    race("gauss-seidel / jacobi, grid:316x316",
         partial(timed, 400, "--graph", "grid:316x316", "--solver", "gauss-seidel"),
         partial(timed, 2000, "--graph", "grid:316x316", "--solver", "jacobi"))


def links() -> None:
    for options in ("--outage 0.1", "--delay 2 --on-loss stale", "--sleep 0.1 --on-loss stale",
                    "--slow 10 --slow-share 0.1 --on-loss stale", "--radio tsch", "--radio tsch --loss 0.2"):
        for graph in LARGE:
            race(f"jacobi {options} / perfect, {graph.split(':')[0]}",
                 on_one_worker(graph, 100, f"--solver jacobi {options}"), on_one_worker(graph, 500, "--solver jacobi"))


def plugin() -> None:
    for graph in LARGE:
        race(f"jacobi as a plugin / built in, {graph.split(':')[0]}",
             partial(on_one_worker(graph, 500, "--solver own-jacobi"), "--plugin", HERE / "jacobi.c"),
             on_one_worker(graph, 500, "--solver jacobi"))


def profile() -> None:
    def once(*options: object) -> Timing:
        return Timing(iterate(300, *options)["one_iteration"])

    small = ["grid:4x4", "grid:10x10", "grid:30x30"]
    for engine, graphs in ("threads", small), ("pool", [*small, "grid:100x100", "scale-free:50000:attach=3"]):
        for graph in graphs:
            for solver in "jacobi", "dcg-tree":
                plain = partial(once, "--engine", engine, "--graph", graph, "--solver", solver, "--tol", 1e-8)
                race(f"--profile / plain, {solver}, {engine}, {graph}", partial(plain, "--profile"), plain)


def scale() -> None:
    for graph in "grid:1000x1000", "geometric:1000000":
        for solver in "jacobi", "dcg-tree":
            run = iterate(5, "--graph", graph, "--solver", solver)
            print(f"{solver}, {graph}: {run['setup_seconds']:.2f} s of set-up, and {run['peak']:.0f} MB", flush=True)


def hold(chosen: list[str], folder: Path) -> None:
    contests = {"jacobi": partial(petsc.on_rows, "jacobi", folder), "cg": partial(petsc.on_rows, "dcg-tree", folder),
                "blocks": partial(petsc.on_blocks, folder), "actors": partial(actors, folder), "sweep": sweep,
                "links": links, "plugin": plugin, "profile": profile, "scale": scale,
                "numpy": partial(matrix_form.hold, folder), "python": python.hold, "wide": wide.hold,
                "folds": partial(folds.hold, folder), "gate": partial(gate.hold, folder)}
    if not set(chosen) <= set(contests):
        sys.exit(f"the contests are {', '.join(contests)}")
    warnings.simplefilter("ignore", dcgbench.Note)  # no run from Python is meant to converge
    for name in chosen:
        os.sched_setaffinity(0, {min(CPUS)} if name in ON_ONE_CORE else CPUS)
        contests[name]()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        hold(sys.argv[2:] or list(USUAL), Path(scratch))
