"""EXTRA as a solver in Python against a bare loop, and the passing of a large matrix."""

import statistics
import time
from functools import partial
from typing import Any

import networkx
import numpy as np
import pandas
import scipy.sparse
from numpy.typing import NDArray

import dcgbench
from harness import TURNS, Timing, race, show
from matrix_form import STEP, metropolis

AGENTS: int = 20
ITERATIONS: int = 2000


@dcgbench.solver
def my_extra(me: dcgbench.Agent, step: float = STEP) -> dcgbench.Steps:
    a = step / me.lipschitz
    x = c = np.zeros(me.unknowns)
    while True:
        me.record(x)
        mixed = yield me.mix(x)
        x, c = mixed - a * me.gradient(x) + c, c + (mixed - x) / 2


def in_bare_loop(graph: Any, matrix: NDArray[np.float64], rhs: NDArray[np.float64]) -> Timing:
    """It neither counts nor judges."""
    mixing = metropolis(np.array(graph.edges), AGENTS).toarray()
    own = list(zip(np.split(matrix, AGENTS), np.split(rhs, AGENTS)))
    grams, moments = [m.T @ m for m, _ in own], [m.T @ b for m, b in own]
    a = STEP / np.linalg.eigvalsh(grams).max()
    xs = np.zeros((AGENTS, matrix.shape[1]))
    cs = list(np.zeros_like(xs))
    began = time.perf_counter()
    for _ in range(ITERATIONS):
        all_mixed = mixing @ xs
        for i in range(AGENTS):
            x, c, mixed = xs[i], cs[i], all_mixed[i]
            xs[i], cs[i] = mixed - a * (grams[i] @ x - moments[i]) + c, c + (mixed - x) / 2
    seconds = time.perf_counter() - began
    answer = np.linalg.lstsq(matrix, rhs, rcond=None)[0]
    return Timing(seconds / ITERATIONS, np.linalg.norm(xs - answer, axis=1).max() / np.linalg.norm(answer))


def in_dcgbench(graph: Any, matrix: NDArray[np.float64], rhs: NDArray[np.float64]) -> Timing:
    run, = dcgbench.run(graph=graph, matrix=matrix, rhs=rhs, solver=my_extra, tol=0, max_iterations=ITERATIONS).runs
    return Timing(run["seconds"]["median"] / ITERATIONS, run["residual"])


def passing(what: str, **options: object) -> None:
    """The whole call, with set-up and the first iteration, against the 2 s that it may take."""
    seconds = []
    for _ in range(TURNS):
        began = time.perf_counter()
        dcgbench.run(**options, max_iterations=1)
        seconds.append(time.perf_counter() - began)
    show(what, f"{statistics.median(seconds):.2f} s", "2 s", statistics.median(seconds) / 2)


def hold() -> None:
    random = np.random.default_rng(1)
    problem = networkx.cycle_graph(AGENTS), random.normal(size=(10 * AGENTS, 5)), random.normal(size=10 * AGENTS)
    race("extra in Python / bare loop, 20 agents, 10 rows, 5 unknowns",
         partial(in_dcgbench, *problem), partial(in_bare_loop, *problem))
    passing("dcgbench.run, an array of 100,000 by 10", graph=problem[0], matrix=random.normal(size=(100000, 10)),
            rhs=random.normal(size=100000), solver="extra")
    passing("dcgbench.run, a DataFrame of 100,000 by 10", graph=problem[0], solver="extra",
            matrix=pandas.DataFrame(random.normal(size=(100000, 10))), rhs=pandas.Series(random.normal(size=100000)))
    bands = random.uniform(size=(5, 200000)) + [[0], [0], [5], [0], [0]]
    passing("dcgbench.run, a sparse matrix of 200,000 rows of 5", solver="jacobi",
            matrix=scipy.sparse.spdiags(bands, range(-2, 3), 200000, 200000).tocsr())
