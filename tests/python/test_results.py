"""Results own their data, and what they save repeats the study."""

import os
import pickle
import re
import signal
import sys
import tempfile
import types
from pathlib import Path

import networkx
import numpy as np
import pytest

import dcgbench
from conftest import SHARED, command

WEIGHTS = {"step": [np.float64(0.25), np.float32(1)], "most": float("inf")}


@dcgbench.solver(stale=np.False_)
def richardson_by_hand(me, *, damping=np.float64(0.5), turns=np.int64(1), on=np.True_):
    x = 0
    while True:
        me.record(x)
        for _ in range(turns):
            x += on * min(damping * WEIGHTS["step"][0], WEIGHTS["most"]) * (me.rhs - (yield me.multiply(x)))


def study(**options):
    return dcgbench.run(**{"graph": networkx.path_graph(3), "shift": 1, "rhs": np.array([1, 2, 3]) / 3,
                           "solver": richardson_by_hand, **options})


def repeats(folder, plugin="solvers.py"):
    return command("check", "--exact", f"{folder}/results.json", "--plugin", f"{folder}/{plugin}").returncode == 0


def test_results_survive_pickling_and_leave_nothing_behind(monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", tempfile.mkdtemp(dir="."))
    b = np.array([1.0, 2, 3])
    first = study(rhs=b)
    b[:] = 0
    results = pickle.loads(pickle.dumps(first))
    assert os.listdir(tempfile.tempdir) == []
    assert results.solution()[:, 0] == pytest.approx([1.5, 2, 2.5]) and list(results.table.agents) == [3]
    results.plot(curves=True)
    results.save("out")
    assert repeats("out")


def test_save_leaves_a_users_own_solvers():
    study().save("out")
    study(solver=richardson_by_hand.using(damping=0.4), graph="ring:3").save("out", force=True)
    assert repeats("out")
    own = Path("out/solvers.py").read_text() + "# mine\n"
    Path("out/solvers.py").write_text(own)
    with pytest.warns(dcgbench.Note, match="solvers_2.py"):
        study().save("out", force=True)
    assert Path("out/solvers.py").read_text() == own and repeats("out", "solvers_2.py")
    dcgbench.load("out").save("copy")
    assert repeats("copy")


def test_a_function_under_lib64_is_imported_and_not_copied(monkeypatch):
    installed = types.ModuleType("installed")
    installed.__file__ = "/usr/lib64/python3.12/installed.py"
    exec("def half(x): return x / 2", vars(installed))
    monkeypatch.setitem(sys.modules, "installed", installed)
    half = installed.half

    @dcgbench.solver
    def halving(me):
        x = 0
        while True:
            me.record(x)
            x += half(half(me.rhs - (yield me.multiply(x))))

    study(solver=halving).save("out")
    assert "__import__('installed', fromlist=['_']).half" in Path("out/solvers.py").read_text()


def test_out_resumes_and_refuses_other_data():
    first = study(out="out", seed=1)
    both = study(out="out", seed=[1, 2])
    assert both.runs[0]["seconds"] == first.runs[0]["seconds"] and len(both.runs) == 2
    assert repeats("out") and Path("out/report.html").exists()
    with pytest.raises(dcgbench.Error, match="rhs.mtx has changed"):
        study(out="out", seed=[1, 2], rhs=[3, 2, 1])
    assert repeats("out")
    with pytest.raises(dcgbench.Error, match="tolx"):
        study(out="out", force=True, tolx=1, solver=dcgbench.solver(name="other")(richardson_by_hand.function))
    assert repeats("out")
    assert study(out="out", rhs=[3, 2, 1], force=True).solution()[:, 0] == pytest.approx([2.5, 2, 1.5])


@pytest.mark.parametrize("out", [None, "out"])
def test_an_interrupt_keeps_the_finished_runs(out, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", os.getcwd())
    caller = os.getpid()

    @dcgbench.solver
    def impatient(me):
        if me.index == 0:
            os.kill(caller, signal.SIGINT)
        while True:
            me.record(0)
            yield me.exchange(0)

    with pytest.raises(KeyboardInterrupt, match="2 runs had finished") as caught:
        study(solver=["dcg", "jacobi", impatient], out=out)
    folder = re.findall(r"load\('(.*)'\)", str(caught.value))[0]
    assert list(dcgbench.load(folder).table.solver) == ["dcg", "jacobi"]
    assert command("check", "--exact", f"{folder}/results.json").returncode == 0


def test_a_full_history():
    results = dcgbench.run(graph="ring:4", shift=1, rhs="row-sums", solver="jacobi", loss=[0, 0.3], history=True)
    assert results.runs[0]["digest"] == results.runs[1]["digest"]
    for run in results.runs:
        points = results.history[results.history.name == run["name"]]
        assert list(points.iteration) == list(range(run["iterations"] + 1)) and points.rounds.max() == run["rounds"]
        assert list(points.error[:9]) == pytest.approx((2 / 3) ** np.arange(9), rel=1e-13)


def test_the_best_settings():
    results = dcgbench.run(**SHARED, solver=["extra:step={0.1,0.4,9}", "admm"], seed=[1, 2, 3])
    best = results.best("bytes")
    assert list(best.variant) == ["extra step=0.4", "admm"] and best.equals(results.summary.iloc[[1, 3]])
    with pytest.raises(dcgbench.Error, match="bytez"):
        results.best("bytez")


def test_a_fixed_budget_has_its_accuracy_in_the_summary():
    results = dcgbench.run(**SHARED, solver="dgd", seed=[1, 2, 3], max_iterations=20)
    row = results.summary.iloc[0]
    assert row.converged == 0 and np.isnan(row.rounds_median)
    assert row.error_median == pytest.approx(results.table.error.median())


def test_a_name_stays_text_in_a_figure():
    Path("_a$\\b{$.txt").write_text("0 1\n1 2\n")
    results = dcgbench.run(graph=["_a$\\b{$.txt", "ring:4"], solver="dcg")
    for ax in results.plot(x="graph", y="rounds", title="$^$"), results.plot(curves=True):
        ax.figure.savefig("figure.png")
    assert len(ax.get_legend().get_texts()) == 2


def test_out_has_its_own_copy_of_a_file():
    Path("g.txt").write_text("a b\nb c\n")
    study(graph="g.txt", out="out")
    os.remove("g.txt")
    assert repeats("out")
