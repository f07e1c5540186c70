"""dcgbench.run, and its results."""

import io
import re
import runpy
import shutil
from pathlib import Path

import networkx
import numpy as np
import pandas
import pytest
import scipy.sparse
from jupyter_client.manager import start_new_kernel

import dcgbench
from conftest import EXAMPLES, SHARED, command


def test_the_page_shows_the_examples_as_they_are():
    blocks = re.findall(r"```python\n(.*?)```", (EXAMPLES.parent / "python.md").read_text(), re.S)
    for name in "tracking", "notebook":
        assert (EXAMPLES / f"{name}.py").read_text().split("\n\n", 1)[1] in blocks


def test_the_notebook_example_can_be_moved_and_checked():
    study = runpy.run_path(f"{EXAMPLES}/notebook.py", run_name="__main__")
    results = study["results"]
    assert len(results.table) == 18 and list(results.summary.converged) == [3] * 6
    answer = np.linalg.lstsq(study["M"], study["b"], rcond=None)[0]
    assert results.solution(17) == pytest.approx(np.tile(answer, (6, 1)), abs=1e-8)
    assert len(study["ax"].get_lines()) == 3 and study["ax"].get_yscale() == "log"
    last = results.history.groupby("name", sort=False).rounds.max()
    assert list(last) == list(results.table.rounds) and list(last.index) == list(results.table.name)
    with pytest.raises(dcgbench.Error, match="force=True"):
        results.save("results/study")
    shutil.move("results/study", "moved")
    assert command("check", "--exact", "moved/results.json", "--plugin", "moved/solvers.py").returncode == 0
    again = dcgbench.load("moved/results.json")
    assert again.table.equals(results.table) and (again.solution(0)[0] == pytest.approx(answer, abs=1e-8))
    assert list(again.table.columns) == list(pandas.read_csv("moved/results.csv").columns)


def test_a_closure_is_saved():
    def make(weights):
        def scaled(r):
            return np.abs(weights[1]) * r

        @dcgbench.solver
        def closed(me):
            x = 0
            while True:
                me.record(x)
                x += scaled(me.rhs - (yield me.multiply(x)))
        return closed

    dcgbench.run(graph="ring:4", shift=1, solver=make(np.array([0, -1 / 3]))).save("out")
    assert command("check", "--exact", "out/results.json", "--plugin", "out/solvers.py").returncode == 0


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csc_matrix, np.ndarray.tolist, pandas.DataFrame])
def test_numbers_keep_every_bit(form):
    random = np.random.default_rng(2)
    diagonal, b = random.normal(size=(2, 30)) * 10.0 ** random.integers(-30, 30, size=(2, 30))
    results = dcgbench.run(matrix=form(np.diag(diagonal)), rhs=list(b), solver="jacobi")
    assert (results.solution()[:, 0] == b / diagonal).all()


def test_a_graph_keeps_its_order_and_weights():
    graph = networkx.Graph()
    graph.add_nodes_from([9, "a <b>", (0, 1), 2, "alone"])
    graph.add_weighted_edges_from([(2, 9, 1 / 3), ((0, 1), 9, 2), ("a <b>", 2, 5)])
    b = [1, 2, 3, 4, 5]
    system = networkx.laplacian_matrix(graph).toarray() + np.eye(5)
    for network in graph, networkx.to_numpy_array(graph), networkx.to_scipy_sparse_array(graph):
        results = dcgbench.run(graph=network, weighted=True, shift=1, rhs=b, solver="dcg")
        assert results.solution()[:, 0] == pytest.approx(np.linalg.solve(system, b))


def test_inputs_sweep_and_files_are_found():
    Path("my, own.edges").write_text("0 1\n1 2\n")
    graphs = ["my, own.edges", networkx.star_graph(3), "ring:5", [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)]]
    table = dcgbench.run(graph=graphs, solver="dcg", shift=np.array([0.1, 1 / 3]), jobs=2).table
    assert list(table.agents) == [3, 3, 4, 4, 5, 5, 6, 6] and list(table["shift"][:2]) == [0.1, 1 / 3]
    assert set(table.engine) == {"pool"}


def test_positions():
    places = np.array([[0, 0], [4, 0], [0, 4], [1, 1], [1.5, 0.5]])
    results = dcgbench.run(positions=places, radius=10, anchors=[1, 2, 3], solver="dcg")
    assert results.solution() == pytest.approx(places)


@pytest.mark.parametrize("options, message", [
    ({"graph": "ring:4", "los": 0.1}, "^unknown option 'los'.*loss"),
    ({"graph": "ring:4", "loss": 2}, "^--loss must be at least 0"),
    ({"graph": "absent.edges"}, "absent.edges"),
    ({"matrix": [[1, np.nan], [0, 1]]}, r"matrix\[0, 1\] is nan"),
    ({"matrix": np.eye(2) * 1j}, "real numbers"),
    ({"matrix": pandas.DataFrame({"site": ["a"], "age": [1]})}, "column 'site'"),
    ({"graph": "ring:4", "solver": print}, "@dcgbench.solver"),
    ({"graph": "ring:4", "seed": []}, "empty")])
def test_errors(options, message):
    with pytest.raises(dcgbench.Error, match=message) as caught:
        dcgbench.run(**options)
    assert "dcgbench-" not in str(caught.value)


def test_notes_are_warnings_at_the_callers_line():
    with pytest.warns(dcgbench.Note, match="skipping .*extra") as caught:
        dcgbench.run(graph="ring:4", solver=["dcg", "extra"])
    assert caught[0].filename == __file__


def test_figures_have_the_commands_points():
    results = dcgbench.run(**SHARED, solver=["extra:step={0.2,0.4,9}", "admm"], seed=range(1, 4))
    results.save("out")
    points = pandas.read_csv(io.StringIO(
        command("plot", "out/results.json", "--x", "step", "--y", "rounds", "--out", "-").stdout))
    ax = results.plot(x="step", y="rounds", label={"extra": "EXTRA"}, title="Steps")
    extra, admm = ax.get_lines()
    np.testing.assert_array_equal(extra.get_xydata(), points[["x_all", "y_all"]])
    assert extra.get_label() == "EXTRA" and [text.get_text() for text in ax.texts] == ["3/3"]
    assert list(admm.get_ydata()) == [results.summary.rounds_median[3]] * 2
    ax.figure.savefig("lines.png")
    dots = results.plot(x="solver", y="rounds", best="rounds", out="dots.svg")
    assert "<svg" in Path("dots.svg").read_text()
    assert [label.get_text() for label in dots.get_yticklabels()][1] == "admm"
    with pytest.raises(dcgbench.Error, match="round"):
        results.plot(x="step", y="roundz")


def test_a_kernel_shows_progress_and_survives_an_interrupt():
    manager, kernel = start_new_kernel(kernel_name="python3")
    try:
        kernel.execute_interactive((EXAMPLES / "relaxation.py").read_text(), timeout=60)
        kernel.execute("dcgbench.run(graph='path:300', shift=1e-9, solver=my_jacobi)", stop_on_error=False)
        while "iteration" not in kernel.get_iopub_msg(timeout=60)["content"].get("text", ""):
            pass
        manager.interrupt_kernel()
        assert kernel.get_shell_msg(timeout=60)["content"]["ename"] == "KeyboardInterrupt"
        reply = kernel.execute_interactive(
            "results = dcgbench.run(graph='ring:4', shift=1, solver=my_jacobi); results.save('out')", timeout=60)
        assert reply["content"]["status"] == "ok"
        assert command("check", "--exact", "out/results.json", "--plugin", "out/solvers.py").returncode == 0
    finally:
        kernel.stop_channels()
        manager.shutdown_kernel(now=True)


def test_the_table_has_every_digit():
    results = dcgbench.run(graph="ring:7", solver=["jacobi", "dcg"])
    for column in "residual", "error":
        assert list(results.table[column]) == [run[column] for run in results.runs]
