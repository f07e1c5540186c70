"""Times block-cg and gmres on two threads in turns with PETSc's on two ranks: blocks.py BUILD."""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

TURNS: int = 5
BUILD: Path = Path(sys.argv[1])
DCGBENCH: Path = BUILD / "dcgbench"
SHIFT: str = "0.001"
NETWORKS: list[str] = ["grid:316x316", "grid:32x32x32", "geometric:100000"]
CONVECTION: list[str] = ["grid:316x316", "grid:32x32x32"]
WIND: float = 0.3


class Timing(NamedTuple):
    seconds: float  # per iteration
    iterations: int


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True).stdout


def export(spec: str, wind: float, folder: Path) -> None:
    """Writes the system with METIS's halves one after the other, since both sides deal rows in runs.

    On a grid, `wind` adds central differences for a steady flow along every axis."""
    subprocess.run([DCGBENCH, "export", "--graph", spec, "--shift", SHIFT, "--blocks", "2", "--split", "metis",
                    "--out", folder], check=True, capture_output=True)
    owners = (folder / "owners.txt").read_text().split()[1:]
    order = sorted(range(len(owners)), key=owners.__getitem__)
    place = {str(row + 1): str(k + 1) for k, row in enumerate(order)}
    banner, sizes, *entries = (folder / "matrix.mtx").read_text().splitlines()
    moved = [f"{place[i]} {place[j]} {float(value) + wind * ((int(j) > int(i)) - (int(j) < int(i)))}"
             for i, j, value in map(str.split, entries)]
    (folder / "matrix.mtx").write_text("\n".join([banner, sizes, *moved, ""]))
    banner, sizes, *values = (folder / "rhs.mtx").read_text().splitlines()
    (folder / "rhs.mtx").write_text("\n".join([banner, sizes, *(values[row] for row in order), ""]))


def ours(solver: str, folder: Path) -> Timing:
    run = json.loads(output_of(DCGBENCH, "run", "--matrix", folder / "matrix.mtx", "--rhs", folder / "rhs.mtx",
                               "--blocks", 2, "--solver", solver, "--engine", "threads", "--repeat", 2,
                               "--json", "-"))["runs"][0]
    return Timing(run["seconds"]["median"] / run["iterations"], run["iterations"])


def theirs(solver: str, folder: Path) -> Timing:
    words = output_of("mpirun", "--oversubscribe", "-np", 2, BUILD / "peer-petsc", folder, 10000, solver,
                      "natural").split()
    return Timing(float(words[-2]), int(words[-3]))


def race(solver: str, spec: str, wind: float = 0) -> float:
    with tempfile.TemporaryDirectory() as name:
        export(spec, wind, Path(name))
        turns = [(ours(solver, Path(name)), theirs(solver, Path(name))) for _ in range(TURNS)]
    counts = [side.iterations for side in turns[0]]
    if abs(counts[0] - counts[1]) > 1 + 0.02 * counts[1]:
        sys.exit(f"{spec}: the iterations differ, {counts[0]} against {counts[1]}")
    medians = [statistics.median(turn[side].seconds for turn in turns) for side in (0, 1)]
    cells = "".join(f"{seconds * 1e3:>11.2f} ms{count:>6}" for seconds, count in zip(medians, counts))
    print(f"{spec:<20}{cells}{medians[0] / medians[1]:>9.2f}", flush=True)
    return medians[0] / medians[1]


def measure_memory() -> None:
    child = subprocess.run(["/usr/bin/time", "-f", "%M", DCGBENCH, "run", "--graph", "grid:1000x1000", "--blocks",
                            "64", "--solver", "block-cg", "--json", "-"], check=True, capture_output=True, text=True)
    run: dict[str, Any] = json.loads(child.stdout)["runs"][0]
    print(f"grid:1000x1000 in 64 blocks: {run['iterations']} iterations in {run['seconds']['median']:.1f} s, after "
          f"{run['setup_seconds']:.1f} s of set-up, in {int(child.stderr.split()[-1]) * 1024 / 1e6:.0f} MB")


def main() -> None:
    print(f"Medians of {TURNS} turns: the time of an iteration, and the iterations to 1e-8.")
    print(f"{'':<20}{'block-cg':>20}{'PETSc':>20}{'ratio':>9}")
    print(f"{'geometric mean':<60}{statistics.geometric_mean([race('block-cg', spec) for spec in NETWORKS]):>9.2f}")
    print(f"{'':<20}{'gmres':>20}{'PETSc':>20}{'ratio':>9}")
    for spec in CONVECTION:
        race("gmres", spec, WIND)
    measure_memory()


if __name__ == "__main__":
    main()
