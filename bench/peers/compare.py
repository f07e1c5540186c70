"""Times dcgbench in turns with its peers: compare.py BUILD [CONTEST...]."""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

TURNS: int = 5
BUILD: Path = Path(sys.argv[1])
CURRENT: Path = BUILD / "dcgbench"
CORES: int = len(os.sched_getaffinity(0))
SHIFT: float = 1e-6  # so that no method converges while it is timed


class Timing(NamedTuple):
    seconds: float  # per iteration
    residual: float  # its 2-norm; NaN where it is not compared


class Network(NamedTuple):
    spec: str
    unequal: bool  # its links get weights, as a user's matrix has
    jacobi_iterations: int
    cg_iterations: int  # too few to converge
    cg_repeats: int


NETWORKS: list[Network] = [
    Network("grid:32x32", False, 50000, 80, 300),
    Network("grid:316x316", True, 1000, 300, 3),
    Network("grid:1000x1000", False, 100, 60, 2),
    Network("geometric:100000", True, 300, 150, 3),
    Network("scale-free:100000:attach=3", False, 500, 25, 15),
    Network("small-world:100000:degree=6:rewire=0.05", False, 600, 60, 10),
]
LARGE: list[str] = ["grid:316x316", "small-world:100000:degree=6:rewire=0.05", "geometric:100000"]


def solve(iterations: int, *options: object) -> tuple[dict[str, Any], float]:
    """One run's result, and the process's peak memory in bytes."""
    command = [str(CURRENT), "run", "--engine", "pool", "--shift", str(SHIFT), "--tol", "0",
               "--max-iterations", str(iterations), "--json", "-", *map(str, options)]
    # A child of this process would inherit its peak, so a small program stands between them.
    child = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True, check=False)
    if not child.stdout:
        sys.exit(f"failed: {' '.join(command)}")
    return json.loads(child.stdout)["runs"][0], 1024.0 * int(child.stderr.split()[-1])


def timed(iterations: int, *options: object, rhs_norm: float = math.nan) -> Timing:
    run, _ = solve(iterations, "--repeat", 2, *options)
    return Timing(run["seconds"]["median"] / run["iterations"], run["residual"] * rhs_norm)


def peer(name: str, ranks: int, *arguments: object) -> Timing:
    launcher = ["mpirun", "--oversubscribe", "-np", str(ranks)] if ranks else []
    command = [*launcher, str(BUILD / f"peer-{name}"), *map(str, arguments)]
    words = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.split()
    return Timing(float(words[-2]), float(words[-1]))


def show(what: str, first: str, second: str, ratio: float) -> None:
    print(f"{what:<66}{first:>14}{second:>14}{ratio:>9.3g}", flush=True)


def race(what: str, first: Callable[[], Timing], second: Callable[[], Timing]) -> float:
    turns = [(first(), second()) for _ in range(TURNS)]
    a, b = turns[0]
    if abs(a.residual - b.residual) > 1e-2 * b.residual:
        sys.exit(f"{what}: the residuals differ, {a.residual} against {b.residual}")
    medians = [statistics.median(turn[side].seconds for turn in turns) for side in (0, 1)]
    show(what, f"{medians[0] * 1e6:,.2f} us", f"{medians[1] * 1e6:,.2f} us", medians[0] / medians[1])
    return medians[0] / medians[1]


def read_numbers(path: Path) -> list[list[str]]:
    """A Matrix Market file's lines, from its sizes on."""
    return [line.split() for line in path.read_text().splitlines() if not line.startswith("%")]


def weigh_links(path: Path) -> None:
    """Gives an exported Laplacian's links weights from 0.5 to 1.5."""
    sizes, *entries = read_numbers(path)
    links = [(int(i), int(j)) for i, j, _ in entries if i != j]
    weights = [0.5 + (min(i, j) * 7919 + max(i, j) * 104729) % 1009 / 1009 for i, j in links]
    diagonal = [SHIFT] * (int(sizes[0]) + 1)
    with path.open("w") as file:
        print("%%MatrixMarket matrix coordinate real general", " ".join(sizes), sep="\n", file=file)
        for (i, j), weight in zip(links, weights):
            diagonal[i] += weight
            print(i, j, -weight, file=file)
        for i in range(1, len(diagonal)):
            print(i, i, diagonal[i], file=file)


def export(network: Network, folder: Path) -> tuple[list[object], float]:
    """The options that give dcgbench the system now in the folder, and the norm of b."""
    subprocess.run([CURRENT, "export", "--graph", network.spec, "--shift", str(SHIFT), "--out", folder],
                   check=True, capture_output=True)
    norm = math.hypot(*(float(row[0]) for row in read_numbers(folder / "rhs.mtx")[1:]))
    if not network.unequal:
        return ["--graph", network.spec], norm
    weigh_links(folder / "matrix.mtx")
    return ["--matrix", folder / "matrix.mtx", "--rhs", folder / "rhs.mtx"], norm


def against_petsc(solver: str, method: str) -> None:
    ratios: list[float] = []
    for network in NETWORKS:
        iterations = network.cg_iterations if method == "cg" else network.jacobi_iterations
        with tempfile.TemporaryDirectory() as folder:
            options, norm = export(network, Path(folder))
            options += ["--solver", solver, "--repeat", network.cg_repeats if method == "cg" else 2]
            theirs = partial(peer, "petsc", CORES, folder, iterations, method)
            ordering = min("natural", "rcm", key=lambda name: theirs(name).seconds)
            what = f"{solver} / PETSc, {network.spec}{', unequal' if network.unequal else ''}"
            ratios.append(race(what, partial(timed, iterations, *options, rhs_norm=norm),
                               partial(theirs, ordering)))
    show(f"{solver} / PETSc, geometric mean", "", "", statistics.geometric_mean(ratios))


def actors() -> None:
    rhs = [agent % 7 - 2 for agent in range(64)]  # as in grid.h
    platform = Path(__file__).with_name("platform.xml")
    with tempfile.NamedTemporaryFile("w") as file:
        print(*rhs, sep="\n", file=file, flush=True)
        ours = partial(timed, 2000, "--graph", "grid:8x8", "--solver", "jacobi", "--rhs", file.name,
                       rhs_norm=math.hypot(*rhs))
        race("jacobi / SimGrid actors, grid:8x8", ours, partial(peer, "simgrid", 0, 8, 2000, platform))
        race("jacobi / an MPI rank per agent, grid:8x8", ours, partial(peer, "ranks", 64, 8, 2000))


def on_grid(side: int, iterations: int, solver: str, *options: object) -> Callable[[], Timing]:
    return partial(timed, iterations, "--graph", f"grid:{side}x{side}", "--solver", solver, *options)


def sweep() -> None:
    race("gauss-seidel / jacobi, grid:316x316", on_grid(316, 400, "gauss-seidel"),
         on_grid(316, 2000, "jacobi"))


def on_one_worker(graph: str, iterations: int, options: str) -> Callable[[], Timing]:
    return partial(timed, iterations, "--graph", graph, "--workers", 1, *options.split())


def links() -> None:
    for options in ("--outage 0.1", "--delay 2 --on-loss stale", "--sleep 0.1 --on-loss stale",
                    "--slow 10 --slow-share 0.1 --on-loss stale", "--radio tsch", "--radio tsch --loss 0.2"):
        for graph in LARGE:
            race(f"jacobi {options} / perfect, {graph.split(':')[0]}",
                 on_one_worker(graph, 100, f"--solver jacobi {options}"), on_one_worker(graph, 500, "--solver jacobi"))


def plugin() -> None:
    source = Path(__file__).with_name("jacobi.c")
    for graph in LARGE:
        race(f"jacobi as a plugin / built in, {graph.split(':')[0]}",
             partial(on_one_worker(graph, 500, "--solver own-jacobi"), "--plugin", source),
             on_one_worker(graph, 500, "--solver jacobi"))


def profile() -> None:
    def once(*options: object) -> Timing:
        run, _ = solve(300, *options)
        return Timing(run["seconds"]["median"] / run["iterations"], math.nan)

    small = ["grid:4x4", "grid:10x10", "grid:30x30"]
    for engine, graphs in ("threads", small), ("pool", [*small, "grid:100x100", "scale-free:50000:attach=3"]):
        for graph in graphs:
            for solver in "jacobi", "dcg-tree":
                plain = partial(once, "--engine", engine, "--graph", graph, "--solver", solver, "--tol", 1e-8)
                race(f"--profile / plain, {solver}, {engine}, {graph}", partial(plain, "--profile"), plain)


def scale() -> None:
    for graph in "grid:1000x1000", "geometric:1000000":
        for solver in "jacobi", "dcg-tree":
            run, peak = solve(5, "--graph", graph, "--solver", solver)
            print(f"{solver}, {graph}: {run['setup_seconds']:.2f} s of set-up, and {peak / 1e6:.0f} MB", flush=True)


def main() -> None:
    contests: dict[str, Callable[[], None]] = {
        "jacobi": partial(against_petsc, "jacobi", "jacobi"), "cg": partial(against_petsc, "dcg-tree", "cg"),
        "actors": actors, "sweep": sweep, "links": links, "plugin": plugin, "profile": profile, "scale": scale}
    chosen = " ".join(sys.argv[2:]).replace("petsc", "jacobi cg").split() or list(contests)
    if not set(chosen) <= set(contests):
        sys.exit(f"the contests are {', '.join(contests)}")
    print(f"Medians of {TURNS} turns on {CORES} cores; times are per iteration.")
    print(f"{'first / second':<66}{'first':>14}{'second':>14}{'ratio':>9}")
    for name in chosen:
        contests[name]()


if __name__ == "__main__":
    main()
