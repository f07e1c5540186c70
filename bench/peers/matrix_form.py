"""Three solvers against the same iterations in matrix form, in NumPy and SciPy."""

import math
import time
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from harness import LARGE, SHIFT, Timing, export, iterate, on_one_worker, race, show, timed

STEP: float = 0.001  # so that the error is still far above rounding when the runs are compared


def problem(agents: int, rows: int, unknowns: int) -> list[str]:
    return ["--graph", f"geometric:{agents}", "--matrix", f"regression:rows={rows}:unknowns={unknowns}"]


def metropolis(links: NDArray[np.int64], agents: int) -> Any:
    i, j = np.concatenate([links, links[:, ::-1]]).T
    degree = np.bincount(i, minlength=agents)
    weights = scipy.sparse.csr_matrix((1 / (1 + np.maximum(degree[i], degree[j])), (i, j)))
    return (weights + scipy.sparse.diags(1 - weights.sum(axis=1).A1)).tocsr()


def extra_in_numpy(mixing: Any, matrix: NDArray[np.float64], rhs: NDArray[np.float64], iterations: int) -> Timing:
    agents = mixing.shape[0]
    answer = np.linalg.lstsq(matrix, rhs, rcond=None)[0]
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


def consensus_in_scipy(mixing: Any, x: NDArray[np.float64], iterations: int) -> Timing:
    mean = x.mean()
    began = time.perf_counter()
    for _ in range(iterations):
        x = mixing @ x
        np.abs(x - mean).max()
    return Timing((time.perf_counter() - began) / iterations)  # its data differ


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
    return Timing((time.perf_counter() - began) / iterations)  # its draws differ


def on_one_number(graph: str, folder: Path) -> None:
    matrix, b = export(folder, "--graph", graph, "--shift", SHIFT)
    mixing = metropolis(np.transpose(scipy.sparse.triu(matrix, 1).nonzero()), len(b))
    race(f"consensus / SciPy, {graph}", on_one_worker(graph, 500, "--problem average --solver consensus"),
         partial(consensus_in_scipy, mixing, b, 500))
    race(f"stale jacobi / NumPy, {graph}", on_one_worker(graph, 100, "--solver jacobi --loss 0.1 --on-loss stale"),
         partial(stale_jacobi_in_numpy, matrix, b, 100))


def hold(folder: Path) -> None:
    for graph in LARGE:
        on_one_number(graph, folder)
    extra = "--solver", f"extra:step={STEP}", "--workers", 1
    for agents, rows, unknowns, iterations in (20, 10, 5, 30000), (1000, 50, 20, 1000):
        options = problem(agents, rows, unknowns)
        matrix, rhs = export(folder, *options)
        mixing = metropolis(np.loadtxt(folder / "network.edges", dtype=np.int64), agents)
        race(f"extra / NumPy, {agents} agents, {rows} rows, {unknowns} unknowns",
             partial(timed, iterations, *options, *extra, rhs_norm=1),
             partial(extra_in_numpy, mixing, matrix.toarray(), rhs, iterations))
    large, small = (iterate(100, *problem(agents, 10, 10), *extra, "--repeat", 2) for agents in (100000, 10000))
    for what, field, scale, unit in ("iteration", "one_iteration", 1e3, "ms"), ("memory", "peak", 1, "MB"):
        show(f"100,000 / 10,000 agents, 10 rows, 10 unknowns, {what}", f"{large[field] * scale:.4g} {unit}",
             f"{small[field] * scale:.4g} {unit}", large[field] / small[field])
