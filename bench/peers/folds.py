"""How often range-fit folds on random networks, against SciPy's fit from the truth."""

import statistics
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.sparse import coo_matrix
from scipy.spatial import KDTree

from harness import solve

Reals = NDArray[np.float64]

NETWORKS: int = 100
SIDE: float = 30
SOLVERS: list[str] = ["range-fit:lift=0:restart=0", "range-fit"]
CORNERS: dict[int, list[list[int]]] = {2: [[0, 0], [1, 0], [0, 1], [1, 1]],
                                       3: [[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1], [1, 0, 0]]}


class Network(NamedTuple):
    truth: Reals  # the anchors first
    anchors: int
    links: NDArray[np.int64]
    ranges: Reals


class Outcome(NamedTuple):
    near_best: bool  # its root mean square error is within 30% of the best fit's
    folded: bool  # it is not, and its sum of squares is 10% higher too
    warned: bool
    rounds: int


def draw(seed: int) -> Network:
    """40 to 300 agents, a quarter of the networks in 3-D, with 5 or 10 cm of noise."""
    random = np.random.default_rng(seed)
    d = 3 if seed % 4 == 3 else 2
    n = [40, 60, 100, 200, 300][seed % 5]
    corners = SIDE * np.array(CORNERS[d], float)
    radius = SIDE * ((7 if d == 2 else 9) / n) ** (1 / d)
    while True:
        truth = np.vstack([corners, random.uniform(0, SIDE, (n - len(corners), d))])
        links = KDTree(truth).query_pairs(radius, output_type="ndarray")
        if np.bincount(links.ravel(), minlength=n).min() > d:
            noise = random.normal(0, 0.05 if seed % 2 else 0.1, len(links))
            lengths = np.linalg.norm(truth[links[:, 0]] - truth[links[:, 1]], axis=1)
            return Network(truth, len(corners), links, np.abs(lengths + noise))


def gaps(network: Network, positions: Reals) -> Reals:
    apart = positions[network.links[:, 0]] - positions[network.links[:, 1]]
    return np.asarray(np.linalg.norm(apart, axis=1) - network.ranges)


def best_fit(network: Network) -> Reals:
    n, d = network.truth.shape
    rows = np.repeat(np.arange(len(network.links)), 2 * d)
    columns = (d * network.links[:, :, None] + np.arange(d)).ravel()
    pattern = coo_matrix((np.ones(len(rows)), (rows, columns)), (len(network.links), n * d)).tocsr()

    def placed(free: Reals) -> Reals:
        return np.vstack([network.truth[:network.anchors], free.reshape(-1, d)])

    return placed(least_squares(lambda free: gaps(network, placed(free)), network.truth[network.anchors:].ravel(),
                                jac_sparsity=pattern[:, network.anchors * d:]).x)


def fit(network: Network, best: Reals, solver: str, folder: Path) -> Outcome:
    (folder / "r").write_text("".join(f"{i} {j} {r:.4f}\n" for (i, j), r in zip(network.links, network.ranges)))
    (folder / "a").write_text("".join(f"{i} {' '.join(map(str, network.truth[i]))}\n" for i in range(network.anchors)))
    run = solve("--ranges", folder / "r", "--positions", folder / "a", "--engine", "pool", "--workers", 1,
                "--solver", solver, "--solution", folder / "x")
    table = np.genfromtxt(folder / "x", delimiter=",", skip_header=1)
    found = table[np.argsort(table[:, 0]), 1:]
    found = np.where(np.isnan(found), best, found)  # an agent that it leaves out is no fold
    near_best = bool(np.linalg.norm(found - network.truth) < 1.3 * np.linalg.norm(best - network.truth))
    costs = [np.sum(gaps(network, positions) ** 2) for positions in (found, best)]
    return Outcome(near_best, not near_best and costs[0] > 1.1 * costs[1], bool(run["warnings"]), run["rounds"])


def hold(folder: Path) -> None:
    networks = [(network, best_fit(network)) for network in map(draw, range(NETWORKS))]
    for solver in SOLVERS:
        outcomes = [fit(network, best, solver, folder) for network, best in networks]
        rounds = [one.rounds for one in outcomes]
        print(f"{solver}: {sum(one.near_best for one in outcomes)} of {NETWORKS} within 30% of the best fit; "
              f"{sum(one.folded for one in outcomes)} folded, {sum(one.folded and one.warned for one in outcomes)} "
              f"of them with a warning; {sum(one.near_best and one.warned for one in outcomes)} false warnings; "
              f"rounds: median {statistics.median(rounds):.0f}, most {max(rounds)}")
