"""Times dcgbench's pool engine in turns with its peers: compare.py BUILD [CONTEST...]."""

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
CORES: int = len(os.sched_getaffinity(0))


class Timing(NamedTuple):
    seconds: float  # per iteration
    residual: float  # its 2-norm


def solve(graph: str, solver: str, iterations: int, *more: str) -> tuple[dict[str, Any], float]:
    """One run's result, and the process's peak memory in bytes."""
    command = [str(BUILD / "dcgbench"), "run", "--graph", graph, "--solver", solver, "--engine", "pool",
               "--shift", "1e-6", "--tol", "0", "--max-iterations", str(iterations), "--json", "-", *more]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout
        output = child.stdout.read()
        usage = os.wait4(child.pid, 0)[2]
    if not output:
        sys.exit(f"failed: {' '.join(command)}")
    return json.loads(output)["runs"][0], usage.ru_maxrss * 1024.0


def ours(solver: str, side: int, iterations: int) -> Timing:
    rhs = [agent % 7 - 2 for agent in range(side * side)]  # as in grid.h
    with tempfile.NamedTemporaryFile("w") as file:
        print(*rhs, sep="\n", file=file, flush=True)
        run, _ = solve(f"grid:{side}x{side}", solver, iterations, "--rhs", file.name, "--repeat", "2")
    return Timing(run["seconds"]["median"] / run["iterations"], run["residual"] * math.hypot(*rhs))


def peer(name: str, ranks: int, *arguments: object) -> Timing:
    launcher = ["mpirun", "--oversubscribe", "-np", str(ranks)] if ranks else []
    command = [*launcher, str(BUILD / f"peer-{name}"), *map(str, arguments)]
    words = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.split()
    return Timing(float(words[-2]), float(words[-1]))


def show(what: str, ours_text: str, theirs_text: str, ratio: float, most: float) -> None:
    verdict = "met" if ratio <= most else "MISSED"
    print(f"{what:<46}{ours_text:>12}{theirs_text:>12}{ratio:>9.3g}{most:>9g}  {verdict}", flush=True)


def race(what: str, mine: Callable[[], Timing], theirs: Callable[[], Timing], most: float,
         same_method: bool = True) -> None:
    turns = [(mine(), theirs()) for _ in range(TURNS)]
    a, b = turns[0]
    if same_method and not math.isclose(a.residual, b.residual, rel_tol=1e-3):
        sys.exit(f"{what}: the residuals differ, {a.residual} against {b.residual}")
    medians = [statistics.median(turn[side].seconds for turn in turns) for side in (0, 1)]
    show(what, f"{medians[0] * 1e6:,.2f} us", f"{medians[1] * 1e6:,.2f} us", medians[0] / medians[1], most)


def petsc() -> None:
    for side, iterations, most in (32, 100000, 1.0), (316, 2000, 1.5), (1000, 150, 1.5):
        race(f"jacobi / PETSc, {side * side:,} agents", partial(ours, "jacobi", side, iterations),
             partial(peer, "petsc", CORES, side, iterations, "jacobi"), most)
    race("dcg-tree / PETSc CG, 99,856 agents", partial(ours, "dcg-tree", 316, 400),
         partial(peer, "petsc", CORES, 316, 400, "cg"), 5)


def actors() -> None:
    mine = partial(ours, "jacobi", 8, 2000)
    platform = Path(__file__).with_name("platform.xml")
    race("jacobi / SimGrid actors, 64 agents", mine, partial(peer, "simgrid", 0, 8, 2000, platform), 1 / 100)
    race("jacobi / an MPI rank per agent, 64 agents", mine, partial(peer, "ranks", 64, 8, 2000), 1 / 50)


def sweep() -> None:
    race("gauss-seidel / jacobi, 99,856 agents", partial(ours, "gauss-seidel", 316, 500),
         partial(ours, "jacobi", 316, 2000), 5, same_method=False)


def scale() -> None:
    for kind, graphs in ("grid", ("316x316", "1000x1000")), ("geometric", ("100000", "1000000")):
        turns = [[solve(f"{kind}:{size}", "jacobi", 5) for size in graphs] for _ in range(TURNS)]
        setup = [statistics.median(turn[k][0]["setup_seconds"] for turn in turns) for k in (0, 1)]
        peak = [statistics.median(turn[k][1] for turn in turns) / 1e6 for k in (0, 1)]
        show(f"set-up, 1,000,000 / 100,000, {kind}", f"{setup[1]:.3f} s", f"{setup[0]:.3f} s", setup[1] / setup[0], 13)
        show(f"memory, 1,000,000 / 100,000, {kind}", f"{peak[1]:.0f} MB", f"{peak[0]:.0f} MB", peak[1] / peak[0], 13)
        show(f"memory, 1,000,000 / the budget, {kind}", f"{peak[1]:.0f} MB", "500 MB", peak[1] / 500, 1)


def main() -> None:
    contests: dict[str, Callable[[], None]] = {"petsc": petsc, "actors": actors, "sweep": sweep, "scale": scale}
    chosen = sys.argv[2:] or list(contests)
    if not set(chosen) <= set(contests):
        sys.exit(f"the contests are {', '.join(contests)}")
    print(f"Medians of {TURNS} turns on {CORES} cores; times are per iteration unless they are of set-up.")
    print(f"{'first / second':<46}{'first':>12}{'second':>12}{'ratio':>9}{'target':>9}")
    for name in chosen:
        contests[name]()


if __name__ == "__main__":
    main()
