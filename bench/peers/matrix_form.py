"""Times three solvers against the same iterations in matrix form, in NumPy and SciPy: matrix_form.py BUILD."""

import math
import os
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse
from numpy.typing import NDArray

from compare import CURRENT, LARGE, SHIFT, Timing, on_one_worker, race, show, solve

STEP: float = 0.001  # so that the error is still far above rounding when the runs are compared


def problem(agents: int, rows: int, unknowns: int) -> list[str]:
    return ["--graph", f"geometric:{agents}", "--matrix", f"regression:rows={rows}:unknowns={unknowns}"]


def metropolis(links: NDArray[np.int64], agents: int) -> Any:
    i, j = np.concatenate([links, links[:, ::-1]]).T
    degree = np.bincount(i, minlength=agents)
    weights = scipy.sparse.csr_matrix((1 / (1 + np.maximum(degree[i], degree[j])), (i, j)))
    return (weights + scipy.sparse.diags(1 - weights.sum(axis=1).A1)).tocsr()


def in_numpy(folder: Path, agents: int, iterations: int) -> Timing:
    matrix = scipy.io.mmread(folder / "matrix.mtx").toarray()
    rhs = scipy.io.mmread(folder / "rhs.mtx")
    mixing = metropolis(np.loadtxt(folder / "network.edges", dtype=np.int64), agents)
    answer = np.linalg.lstsq(matrix, rhs[:, 0], rcond=None)[0]
    own = matrix.reshape(agents, -1, len(answer))
    gram = own.transpose(0, 2, 1) @ own
    moment = (own.transpose(0, 2, 1) @ rhs.reshape(agents, -1, 1))[:, :, 0]
    step = STEP / np.linalg.eigvalsh(gram).max()
    x = np.zeros_like(moment)
    c = np.zeros_like(moment)
    distance = math.nan
    began = time.perf_counter()
    for _ in range(iterations):
        mixed = mixing @ x
        moved = mixed - step * ((gram @ x[:, :, None])[:, :, 0] - moment) + c
        c += (mixed - x) / 2
        x = moved
        gap = x - answer
        distance = math.sqrt(np.einsum("ij,ij->i", gap, gap).max())
    return Timing((time.perf_counter() - began) / iterations, distance / float(np.linalg.norm(answer)))


def extra(options: list[str], iterations: int) -> tuple[dict[str, Any], float]:
    return solve(iterations, *options, "--solver", f"extra:step={STEP}", "--workers", 1, "--repeat", 2)


def in_dcgbench(options: list[str], iterations: int) -> Timing:
    run, _ = extra(options, iterations)
    return Timing(run["seconds"]["median"] / iterations, run["residual"])


def export(folder: Path, *options: str) -> None:
    subprocess.run([CURRENT, "export", *options, "--out", folder], check=True, capture_output=True)


def consensus_in_scipy(mixing: Any, x: NDArray[np.float64], iterations: int) -> Timing:
    mean = x.mean()
    began = time.perf_counter()
    for _ in range(iterations):
        x = mixing @ x
        np.abs(x - mean).max()
    return Timing((time.perf_counter() - began) / iterations, math.nan)  # its data differ


def stale_jacobi_in_numpy(matrix: Any, b: NDArray[np.float64], iterations: int) -> Timing:
    diagonal = matrix.diagonal()
    rest = (matrix - scipy.sparse.diags(diagonal)).tocsr()
    by_arc = scipy.sparse.csr_matrix((rest.data, np.arange(rest.nnz), rest.indptr))
    x, heard, random = np.zeros_like(b), np.zeros(rest.nnz), np.random.default_rng(1)
    began = time.perf_counter()
    for _ in range(iterations):
        heard = np.where(random.random(rest.nnz) < 0.1, heard, x[rest.indices])
        x = (b - by_arc @ heard) / diagonal
        np.linalg.norm(b - matrix @ x)
    return Timing((time.perf_counter() - began) / iterations, math.nan)  # its draws differ


def on_one_number(graph: str, folder: Path) -> None:
    export(folder, "--graph", graph, "--shift", str(SHIFT))
    matrix, b = scipy.io.mmread(folder / "matrix.mtx").tocsr(), scipy.io.mmread(folder / "rhs.mtx")[:, 0]
    mixing = metropolis(np.transpose(scipy.sparse.triu(matrix, 1).nonzero()), len(b))
    race(f"consensus / SciPy, {graph}", on_one_worker(graph, 500, "--problem average --solver consensus"),
         partial(consensus_in_scipy, mixing, b, 500))
    race(f"stale jacobi / NumPy, {graph}", on_one_worker(graph, 100, "--solver jacobi --loss 0.1 --on-loss stale"),
         partial(stale_jacobi_in_numpy, matrix, b, 100))


def main() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    for graph in LARGE:
        with tempfile.TemporaryDirectory() as folder:
            on_one_number(graph, Path(folder))
    for agents, rows, unknowns, iterations in (20, 10, 5, 30000), (1000, 50, 20, 1000):
        options = problem(agents, rows, unknowns)
        with tempfile.TemporaryDirectory() as folder:
            export(Path(folder), *options)
            race(f"extra / NumPy, {agents} agents, {rows} rows, {unknowns} unknowns",
                 partial(in_dcgbench, options, iterations), partial(in_numpy, Path(folder), agents, iterations))
    (large, large_peak), (small, small_peak) = (extra(problem(agents, 10, 10), 100) for agents in (100000, 10000))
    what = "100,000 / 10,000 agents, 10 rows, 10 unknowns"
    times = large["seconds"]["median"] * 10, small["seconds"]["median"] * 10
    show(f"{what}, iteration", f"{times[0]:.2f} ms", f"{times[1]:.2f} ms", times[0] / times[1])
    show(f"{what}, memory", f"{large_peak / 1e6:.0f} MB", f"{small_peak / 1e6:.0f} MB", large_peak / small_peak)


if __name__ == "__main__":
    main()
