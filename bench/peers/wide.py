"""Times every solver on every kind of problem and link, at two sizes, and lists the worst rows."""

import itertools
import time
from typing import NamedTuple, Optional

import dcgbench
from harness import DCGBENCH, NoResult, execute, solve

SHOWN: int = 12
PROBLEMS: dict[str, str] = {
    "rows": "--shift 0.1", "localization": "--problem localization", "average": "--problem average",
    "shared": "--matrix regression:rows=10:unknowns=5", "blocks": "--shift 0.1 --blocks {tenth}"}
LINKS: list[str] = [
    "", "--loss 0.2", "--loss 0.2 --on-loss stale", "--delay 2 --on-loss stale", "--sleep 0.1 --on-loss stale",
    "--outage 0.2", "--crash 0.05", "--radio tsch", "--broadcast --loss 0.2", "--bits 32"]
WHOLE_VECTORS: set[str] = {"dcg", "admm", "projection"}  # with rows, their memory grows as the square of the size


class Cost(NamedTuple):
    solve: float  # nanoseconds for each number sent
    set_up: float  # nanoseconds for each link


def measure(engine: str, solver: str, options: str, agents: int) -> Optional[Cost]:
    """None if the solver does not apply, or sends nothing."""
    words = f"--graph geometric:{agents} --engine {engine} --solver {solver} {options.format(tenth=agents // 10)}"
    try:
        run = solve(*words.split(), "--max-iterations", 20, "--time-limit", 0.2, "--repeat", 2)
    except NoResult:
        return None
    if not run["bytes"]:
        return None
    numbers = run["bytes"] / (4 if "--bits" in options else 8)
    return Cost(1e9 * run["seconds"]["min"] / numbers, 1e9 * run["setup_seconds"] / run["links"])


def rows_of(engine: str, small: int, links: list[str]) -> dict[str, tuple[Cost, Cost]]:
    listed = execute(DCGBENCH, "list").stdout.split("\n\n")[0]
    solvers = [line.split()[0] for line in listed.splitlines()[1:] if ":" not in line.split()[0]]
    rows = {}
    for solver, (problem, options) in itertools.product(solvers, PROBLEMS.items()):
        agents = 50 if problem == "localization" or solver in WHOLE_VECTORS and problem == "rows" else small
        for link in links:
            first = measure(engine, solver, f"{options} {link}", agents)
            second = first and measure(engine, solver, f"{options} {link}", 10 * agents)
            if first and second:
                rows[f"{solver}, {problem}, {agents:,} agents {link}"] = first, second
            elif not link:
                break
    return rows


def show_worst(title: str, rows: dict[str, tuple[float, float]]) -> None:
    """A solver and a problem are listed once, with their worst links."""
    for order, key in ("time", lambda name: rows[name][1]), ("growth", lambda name: rows[name][1] / rows[name][0]):
        print(f"\n{f'{title}, by {order}':<76}{'ns':>12}{'at 10x':>12}")
        worst = {name.partition(" agents")[0]: name for name in sorted(rows, key=key)}
        for name in sorted(worst.values(), key=key, reverse=True)[:SHOWN]:
            print(f"{name:<76}{rows[name][0]:>12,.1f}{rows[name][1]:>12,.1f}", flush=True)


def hold() -> None:
    pool = rows_of("pool --workers 1", 1000, LINKS)
    show_worst(f"{len(pool)} solves on one worker, per number", {k: (a.solve, b.solve) for k, (a, b) in pool.items()})
    show_worst("Their set-up, per link", {name: (a.set_up, b.set_up) for name, (a, b) in pool.items()})
    threads = rows_of("threads", 50, LINKS[:3])
    show_worst(f"{len(threads)} on threads, per number", {k: (a.solve, b.solve) for k, (a, b) in threads.items()})
    for runs in 100, 1000:
        began = time.perf_counter()
        dcgbench.run(graph="ring:8", shift=1, solver="jacobi", engine="pool", seed=range(runs))
        print(f"A sweep of {runs} tiny runs from Python: {(time.perf_counter() - began) / runs * 1e3:.2f} ms for each")
