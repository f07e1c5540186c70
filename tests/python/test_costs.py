"""Packed messages, slow agents and a given answer."""

import runpy

import networkx
import numpy as np
import pandas
import pytest
from conftest import EXAMPLES, SHARED, counts

import dcgbench

PAIR = {"graph": "path:2", "problem": "average", "max_iterations": 3}

pytestmark = pytest.mark.filterwarnings("ignore:.*did not converge")


def same(heard, sent):
    if isinstance(sent, tuple):
        return isinstance(heard, tuple) and len(heard) == len(sent) and all(map(same, heard, sent))
    sent = np.asarray(sent)
    return heard.dtype == sent.dtype and heard.shape == sent.shape and (heard == sent).all()


@pytest.mark.parametrize("message, arrives, size, size_at_16_bits", [
    (np.arange(100) % 3 == 0, None, 13, 13),
    (np.full((2, 3), 1 / 3, np.float32), None, 24, 24),
    (np.array([-3, 7], np.int8), None, 2, 2),
    (np.array([0.1], np.float16), None, 2, 2),
    (np.array([2**62 + 1, -33, -1]), None, 24, 24),
    (33, None, 8, 8),
    ((0.5, np.ones(3)), None, 32, 8),
    ((33, 0.5), None, 16, 10),
    ((np.ones(2), np.zeros(2)), np.array([[1.0, 1], [0, 0]]), 32, 8),
    (dcgbench.packed([[5, 0, 7]], 3), np.array([[5, 0, 7]]), 2, 2),
    ((dcgbench.packed(range(2028, 2048), 11), np.ones(20, np.float32)),
     (np.arange(2028, 2048), np.ones(20, np.float32)), 108, 108),
    ((dcgbench.packed([1], 1), np.array([True]), dcgbench.packed([2**32 - 1], 32)),
     (np.array([1]), np.array([True]), np.array([2**32 - 1])), 5, 5)])
def test_a_message_costs_what_it_holds_and_arrives_as_it_was_sent(message, arrives, size, size_at_16_bits):
    @dcgbench.solver
    def talk(me):
        while True:
            me.record(me.rhs)
            heard, = yield me.exchange(message)
            assert same(heard, message if arrives is None else arrives), heard

    runs = dcgbench.run(**PAIR, solver=talk, bits=[64, 16]).runs
    assert [(run["messages"], run["bytes"]) for run in runs] == [(6, 6 * size), (6, 6 * size_at_16_bits)]
    framed, = dcgbench.run(**PAIR, solver=talk, frame=4).runs
    assert framed["messages"] == 6 * -(-size // 4)


def test_a_late_message_keeps_its_own_layout():
    @dcgbench.solver(stale=True)
    def talk(me):
        while True:
            me.record(me.rhs)
            rows = me.random.choice([1, 2, 3, 6])
            for heard in (yield me.exchange(np.full((rows, 6 // rows), rows, np.uint8))):
                assert heard is None or heard.shape[0] == heard[0, 0]

    run, = dcgbench.run(graph="ring:5", problem="average", solver=talk, delay=4, loss=0.3, sleep=0.2, on_loss="stale",
                        max_iterations=100).runs
    assert run["bytes"] == 6 * run["messages"] > 0


@pytest.mark.parametrize("values, bits, cause", [
    ([8], 3, "8, which does not fit in 3 bits"), ([-1], 8, "-1, which"), ([0.5], 8, "0.5, which"),
    ([np.nan], 8, "nan, which"), ([1], 0, "from 1 to 32"), ([1], 33, "from 1 to 32"), (["a"], 8, "real numbers")])
def test_what_does_not_fit_is_refused(values, bits, cause):
    with pytest.raises(dcgbench.Error, match=cause):
        dcgbench.packed(values, bits)


@pytest.mark.parametrize("links", [{}, {"mixing": "lazy"}, {"outage": 0.4, "outage_rounds": 2},
                                   {"changes": [(2, 0, 1, "down"), (9, 0, 1, "up")], "outage": 0.2}])
def test_mixing_by_the_weights_is_consensus(links):
    @dcgbench.solver(stale=True)
    def by_hand(me):
        x = me.rhs
        while True:
            me.record(x)
            weights = me.weights
            inbox = yield me.exchange(x)
            assert list(weights > 0) == me.fresh
            x = sum((weight * (theirs - x) for weight, theirs in zip(weights, inbox) if weight), x)

    graph = networkx.lollipop_graph(4, 3)
    own, built_in = dcgbench.run(graph=graph, problem="average", solver=[by_hand, "consensus"], **links).runs
    assert own["digest"] == built_in["digest"] and counts(own) == counts(built_in) and "mixing" in own["given"]


def ring_mixing(agents):
    return (np.eye(agents) + np.roll(np.eye(agents), 1, 0) + np.roll(np.eye(agents), -1, 0)) / 3


def to_levels(change):
    size = abs(change).max(axis=1, keepdims=True)
    return (np.round((change / size + 1) * 7.5) / 7.5 - 1) * size


def to_top(change):
    return np.where(abs(change) >= np.sort(abs(change))[:, [-100]], change.astype(np.float32), 0)


def test_choco_wins_its_figure_and_has_the_iterates_of_its_matrix_form():
    study = runpy.run_path(f"{EXAMPLES}/choco.py", run_name="__main__")
    exact, levels, top = study["results"].runs
    assert levels["rounds"] <= 1.1 * exact["rounds"] and 14 < exact["bytes"] / levels["bytes"] < 16
    assert top["stop"] == "converged" and 4 < exact["bytes"] / top["bytes"] < 8
    assert "choco-top" in open("choco.svg").read()
    for solver, compress, step in ("choco_levels", to_levels, 1), ("choco_top", to_top, 0.2):
        x = study["vectors"]
        found = dcgbench.run(graph="ring:12", problem="average", rhs=x, solver=study[solver], max_iterations=15)
        public = np.zeros_like(x)
        for _ in range(15):
            public = public + compress(x - public)
            x = x + step * (ring_mixing(12) @ public - public)
        assert found.solution(0) == pytest.approx(x, abs=1e-9)


def test_logistic_regression_reaches_scipys_answer_by_the_iterates_of_its_matrix_form():
    study = runpy.run_path(f"{EXAMPLES}/logistic.py", run_name="__main__")
    assert study["results"].runs[0]["stop"] == "converged"
    assert study["results"].solution(0) == pytest.approx(np.tile(study["answer"], (8, 1)), abs=1e-7)
    rows, labels = study["features"].reshape(8, 20, 4), study["labels"].reshape(8, 20)

    def gradients(x):
        return 0.1 * x - np.einsum("irk,ir->ik", rows, labels / (1 + np.exp(labels * np.einsum("irk,ik->ir", rows, x))))

    x = np.zeros((8, 4))
    y = gradients(x)
    for _ in range(30):
        moved = ring_mixing(8) @ x - 0.5 / np.linalg.norm(rows, 2, axis=(1, 2)).max() ** 2 * y
        x, y = moved, ring_mixing(8) @ y + gradients(moved) - gradients(x)
    found = dcgbench.run(graph="ring:8", matrix=study["features"], rhs=study["labels"], answer=study["answer"],
                         solver=study["logistic"], max_iterations=30)
    assert found.solution(0) == pytest.approx(x, abs=1e-9)


def test_an_average_takes_ten_thousand_columns():
    values = np.random.default_rng(1).normal(size=(4, 10000))
    for given in values, pandas.DataFrame(values):
        found = dcgbench.run(graph="ring:4", problem="average", rhs=given, solver="consensus")
        assert found.solution(0)[0] == pytest.approx(values.mean(axis=0), abs=1e-5)


def test_slow_agents_may_be_swept_or_listed():
    problem = {"graph": networkx.path_graph("abcd"), "shift": 1, "solver": "jacobi"}
    plain, slow = dcgbench.run(**problem, slow=[1, 7]).runs
    assert slow["rounds"] == 7 * plain["rounds"] and (plain["slow_agents"], slow["slow_agents"]) == (0, 1)
    for listed in {"c": 7}, [("c", 7)], pandas.Series({"c": 7}), pandas.DataFrame({"agent": ["c"], "factor": [7]}):
        assert dcgbench.run(**problem, slow=listed).runs[0]["rounds"] == slow["rounds"]


def test_an_answer_is_matched_with_the_headings_and_kept_with_the_study():
    features = pandas.DataFrame(np.random.default_rng(1).normal(size=(30, 3)), columns=["u", "v", "w"])
    answer = pandas.Series({"w": 3.0, "u": 1.0, "v": 2.0})
    for given in answer, [1, 2, 3]:
        found = dcgbench.run(graph="ring:5", matrix=features, rhs=features @ answer, answer=given, solver="extra")
        assert found.runs[0]["stop"] == "converged"
    found.save("study")
    assert (dcgbench.load("study").solution(0) == found.solution(0)).all()
    with pytest.raises(dcgbench.Error, match="needs 3 rows"):
        dcgbench.run(**SHARED, answer=[1, 2])
