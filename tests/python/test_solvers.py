"""Solvers in Python against their built-in twins, and against values worked out here."""

import runpy
import time

import networkx
import numpy as np
import pytest

import dcgbench
from conftest import EXAMPLES, SHARED, counts

my_tracking = runpy.run_path(EXAMPLES / "tracking.py")["my_tracking"]
my_jacobi = runpy.run_path(EXAMPLES / "relaxation.py")["my_jacobi"]

LINKS = [{}, {"loss": 0.2}, {"loss": 0.2, "on_loss": "stale", "delay": 2, "sleep": 0.1}, {"outage": 0.3},
         {"bits": 32, "broadcast": True, "frame": 20}]


def assert_twins(own, built_in, same_bits=True, **options):
    mine, theirs = dcgbench.run(solver=[own, built_in], **options).runs
    assert counts(mine) == counts(theirs) and mine["iterations"] > 1
    assert mine["given"] == theirs["given"]
    assert mine["digest"] == theirs["digest"] or not same_bits
    return mine


@pytest.mark.parametrize("links", [*LINKS, {"crash": 0.2}])
def test_tracking(links):
    assert_twins(my_tracking, "gradient-tracking", **SHARED, **links, max_iterations=300, same_bits=False)


def test_tracking_converges_with_its_twin():
    run = assert_twins(my_tracking.using(step=0.2), "gradient-tracking:step=0.2", **SHARED, repeat=2, engine="threads",
                       same_bits=False)
    assert (run["stop"], run["engine"], run["options"]["engine"], run["workers"]) == ("converged", "pool", "pool", 1)


@pytest.mark.parametrize("links", LINKS)
@pytest.mark.parametrize("layout, twin", [({}, "jacobi"), ({"blocks": 3}, "block-jacobi")])
def test_relaxation(layout, twin, links):
    assert_twins(my_jacobi, twin, graph="grid:3x4", shift=1, tol=1e-5, **layout, **links, same_bits=bool(layout))


def test_columns_and_components():
    graph = networkx.disjoint_union(networkx.path_graph(3), networkx.cycle_graph(4))
    b = np.arange(14.0).reshape(7, 2) ** 2
    results = dcgbench.run(graph=graph, rhs=b, shift=1, solver=[my_jacobi, "jacobi"])
    assert counts(results.runs[0]) == counts(results.runs[1])
    system = networkx.laplacian_matrix(graph).toarray() + np.eye(7)
    assert results.solution(0) == pytest.approx(np.linalg.solve(system, b), rel=1e-6)


@dcgbench.solver
def my_cg(me):
    x = np.zeros(me.unknowns)
    d = r = yield me.sum(me.matrix.T @ me.rhs)
    while True:
        me.record(x)
        q = yield me.sum(me.matrix.T @ (me.matrix @ d))
        alpha = r @ r / (d @ q)
        x, new = x + alpha * d, r - alpha * q
        d, r = new + (new @ new) / (r @ r) * d, new


def test_sums():
    assert assert_twins(my_cg, "shared-cg", **SHARED, loss=0.1, same_bits=False)["given"] == ["tree"]


def test_one_way_links():
    @dcgbench.solver(stale=True, directed=True)
    def ratio(me):
        mass = np.append(me.rhs, 1)
        while True:
            me.record(mass[:-1] / mass[-1])
            mass = mass / (1 + sum(out == "up" for out, _ in me.links()))
            heard = yield me.exchange(mass)
            mass = mass + sum(share for share, new in zip(heard, me.fresh) if new)

    assert_twins(ratio, "push-sum", graph="ring:5", directed=True, problem="average", same_bits=False)


@pytest.mark.parametrize("links", [{}, {"loss": 0.3, "delay": 2, "on_loss": "stale"}])
def test_messages_grow_and_are_copied(links):
    @dcgbench.solver(stale=True)
    def growing(me):
        for round in range(40):
            me.record([0])
            message = np.full((round + 1 + me.index, 2), 100.0 * me.index + round)
            request = me.send({0: message})
            message[:] = -1
            for sender, heard in zip(me.neighbours, (yield request)):
                if heard is not None:
                    assert (heard == 100 * sender + len(heard) - 1 - sender).all() and heard.shape[1] == 2
                    assert links or len(heard) == round + 1 + sender
                assert links or (heard is None) == (me.index != max(sender - 1, 0) + (sender == 0))

    run, = dcgbench.run(graph="path:4", solver=growing, max_iterations=30, **links).runs
    assert (run["messages"], run["bytes"]) == (120, sum(16 * (r + 1 + i) for r in range(30) for i in range(4)))
    assert run["given"] == []


def test_messages_of_one_size_keep_their_shapes():
    @dcgbench.solver
    def turning(me):
        while True:
            me.record(0)
            for shape in (2, 3), (3, 2), (6,), (1,), ():
                assert [heard.shape for heard in (yield me.exchange(np.ones(shape)))] == [shape] * 2
            assert (yield me.send({})) == [1, 1] and me.fresh == [False, False]

    assert dcgbench.run(graph="ring:3", solver=turning, max_iterations=2, loss=0.3).runs[0]["iterations"] == 2


def test_sums_grow():
    @dcgbench.solver
    def summing(me):
        for size in range(1, 100):
            me.record([0])
            assert (yield me.sum(me.index)) == 10
            assert ((yield me.sum(np.arange(size) * me.index)) == 10 * np.arange(size)).all()
            assert ((yield me.sum(np.ones(3 * size))) == 5).all()

    assert dcgbench.run(graph="path:5", solver=summing, max_iterations=9).runs[0]["iterations"] == 9


@pytest.mark.parametrize("layout", [{}, {"blocks": 2}, {"owners": [1, 0, 1, 0]}])
def test_own_rows(layout):
    a = np.array([[4, 1, 0, 0], [2, 5, 1, 0], [0, 3, 6, 1], [1, 0, 2, 7]]) / 3
    b = np.array([1, 2, 3, 4]) / 7

    @dcgbench.solver
    def looking(me):
        assert (me.matrix == a[me.owned]).all() and (me.rhs == b[me.owned]).all()
        assert me.solve(me.rhs) == pytest.approx(np.linalg.solve(me.matrix[:, me.owned], me.rhs))
        yield from my_jacobi(me)

    results = dcgbench.run(matrix=a, rhs=b, solver=looking, **layout)
    assert results.runs[0]["given"] == ["size"]
    assert results.solution(0)[:, 0] == pytest.approx(np.linalg.solve(a, b), abs=1e-7)


def test_a_singular_block_matters_only_if_it_is_solved():
    @dcgbench.solver
    def stepping(me):
        x = np.zeros(me.unknowns)
        while True:
            me.record(x)
            x = x + 0.1 * (me.rhs - (yield me.multiply(x)))

    options = {"matrix": [[1, 1, 1, 0], [1, 1, 0, 1], [1, 0, 3, 0], [0, 1, 0, 4]], "blocks": 2, "max_iterations": 3}
    assert dcgbench.run(solver=stepping, **options).runs[0]["iterations"] == 3
    with pytest.raises(dcgbench.Error, match="singular"):
        dcgbench.run(solver=my_jacobi, **options)


def test_settings_and_random_draws(capsys):
    @dcgbench.solver
    def drawing(me, omega=0.7, gamma=None, inner_steps=2, damped=False):
        print(omega, gamma, repr(inner_steps), damped, me.random.random())
        while True:
            me.record(0)
            yield me.exchange(0)

    run = dcgbench.run(graph="path:2", seed=[1, 2], max_iterations=1,
                       solver=[drawing, drawing.using(omega=0.5, inner_steps=3, damped=True)]).runs[0]
    lines = [line.rsplit(" ", 1) for line in capsys.readouterr().out.splitlines()]
    assert [line[0] for line in lines[:4]] == ["0.7 0.7 2 False"] * 2 + ["0.5 0.5 3 True"] * 2
    draws = [line[1] for line in lines]
    assert draws[:2] == draws[2:4] and len(set(draws)) == 4
    assert (run["parameters"]["omega"], run["parameters"]["inner-steps"]) == (0.7, 2)


@pytest.mark.parametrize("function, message", [
    (lambda me, tol=1: None, "--tol is an option of dcgbench, so rename the setting"),
    (lambda me, split=0.5: None, "--split is an option"),
    (lambda me, time_limit=1: None, "--time-limit is an option"),
    (lambda me, rule="a": None, "needs a number as its default"),
    (lambda me, a=1, b=1, c=1, d=1, e=1, f=1, g=1, h=1, i=1: None, "9 settings")])
def test_refused_at_decoration(function, message):
    with pytest.raises(dcgbench.Error, match=message):
        dcgbench.solver(name="mine")(function)


@pytest.mark.parametrize("options", [SHARED, {"graph": "ring:4"}])
def test_each_record_is_an_iteration(options):
    @dcgbench.solver
    def local_steps(me):
        x = np.zeros(me.unknowns)
        me.record(x)
        while True:
            for _ in range(10):
                me.record(x)
            yield me.exchange(x)

    run, = dcgbench.run(solver=local_steps, max_iterations=995, **options).runs
    assert (run["stop"], run["iterations"], run["rounds"]) == ("iteration-limit", 1000, 99)
    points = run["history"]
    assert len(points["iteration"]) > 20 and points["iteration"] == [10 * k + 10 for k in points["rounds"]]


def test_a_profile_names_a_slow_agent_and_keeps_its_first_step():
    @dcgbench.solver
    def late_start(me):
        x = np.zeros(me.unknowns)
        time.sleep(0.3 if me.index == 2 else 0)
        while True:
            me.record(x)
            yield me.exchange(x)

    run, = dcgbench.run(solver=late_start, graph="ring:4", max_iterations=3, profile=True).runs
    profile = run["profile"]
    assert profile["limit"] == "slow-agent" and profile["slowest"][0]["id"] == "2"
    assert sum(phase["seconds"] for phase in run["phases"].values()) == pytest.approx(profile["total"], rel=0.05)
