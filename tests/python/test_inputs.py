"""Inputs mean what they mean in their own library."""

import warnings
from pathlib import Path

import networkx
import numpy as np
import pandas
import pytest
import scipy.io
import scipy.sparse

import dcgbench

PATH = networkx.path_graph("abc")
SYSTEM = np.array([[2, -1, 0], [-1, 3, -1], [0, -1, 2]])
random = np.random.default_rng(3)
TABLE = pandas.DataFrame(random.normal(size=(24, 3)), columns=["age", "dose", "y"])


def solve(**options):
    return dcgbench.run(**{"solver": "dcg", **options}).solution()


def fit(**options):
    return dcgbench.run(graph="ring:4", solver="aggregate", **options).runs[0]


@pytest.mark.parametrize("rhs", [
    pandas.Series({"c": 3, "b": 2, "a": 1}), pandas.Series([1, 2, 3]), pandas.Series([1, 2, 3]).array,
    pandas.DataFrame({"id": list("cab"), "b": [3, 1, 2]}), pandas.Series({"c": 3, "a": 1, "b": 2}, dtype="Int64"),
    np.ma.array([1, 2, 3]), np.array([True, 2, 3.0], object), scipy.sparse.coo_matrix([[1], [2], [3]])])
def test_a_right_hand_side_reaches_its_agents(rhs):
    with warnings.catch_warnings():
        warnings.simplefilter("error", dcgbench.Note)
        assert solve(graph=PATH, shift=1, rhs=rhs)[:, 0] == pytest.approx(np.linalg.solve(SYSTEM, [1, 2, 3]))


def test_the_default_index_holds_ids_if_those_are_the_ids():
    x = solve(graph=networkx.path_graph([2, 0, 1]), shift=1, rhs=pandas.Series([5, 7, 11]))
    assert x[:, 0] == pytest.approx(np.linalg.solve(SYSTEM, [11, 5, 7]))


def test_an_index_of_tuples():
    grid = networkx.grid_2d_graph(2, 2)
    b = pandas.Series({(1, 1): 4, (0, 0): 1, (1, 0): 3, (0, 1): 2})
    assert (solve(graph=grid, rhs=b) == solve(graph=grid, rhs=[1, 2, 3, 4])).all()


@pytest.mark.parametrize("features, target", [
    (TABLE.sample(frac=1, random_state=1), TABLE), (TABLE, TABLE.sample(frac=1, random_state=2)),
    (TABLE.assign(id=range(24, 0, -1)), TABLE), (TABLE.set_axis([f"#{k}" for k in range(24)]),) * 2,
    (TABLE.set_axis([k % 12 for k in range(24)]),) * 2, (TABLE.set_axis([k / 4 for k in range(24)]),) * 2,
    (TABLE.set_axis(pandas.MultiIndex.from_product([range(4), range(6)])),) * 2,
    (TABLE.set_axis(pandas.date_range("2020", periods=24)), TABLE.set_axis(pandas.date_range("2020", periods=24))[::-1])
])
def test_rows_are_aligned(features, target):
    age, dose = np.linalg.lstsq(TABLE[["age", "dose"]], TABLE.y, rcond=None)[0]
    found = fit(matrix=features.drop(columns="y"), rhs=target.y)["coefficients"]
    assert found == pytest.approx({"age": age, "dose": dose})


def test_a_frame_gives_what_its_file_gives():
    table = TABLE.assign(smokes=TABLE.age > 0, visits=pandas.array(np.arange(24) % 5, "Int64")).sample(frac=1)
    owners = pandas.Series(np.arange(24) % 4, name="owner")
    table.to_csv("table.csv")
    owners.to_csv("owners.csv")
    given = fit(matrix=table, target="y", owners=owners)
    saved = fit(matrix="table.csv", target="y", owners="owners.csv")
    assert given["digest"] == saved["digest"] != fit(matrix=table, target="y", owners=list(owners))["digest"]
    expected = np.linalg.lstsq(table.drop(columns="y").astype(float), table.y, rcond=None)[0]
    assert list(given["coefficients"].values()) == pytest.approx(expected)


def test_a_square_frames_columns_go_with_its_rows():
    frame = pandas.DataFrame(SYSTEM, list("abc"), list("abc"))[list("cab")]
    x = solve(matrix=frame, rhs=pandas.Series({"b": 2, "c": 3, "a": 1}))
    assert x[:, 0] == pytest.approx(np.linalg.solve(SYSTEM, [1, 2, 3]))


def test_an_adjacency_frame():
    frame = networkx.to_pandas_adjacency(PATH)[list("bca")]
    x = solve(graph=frame, shift=1, rhs=pandas.Series({"c": 3, "b": 2, "a": 1}))
    assert x[:, 0] == pytest.approx(np.linalg.solve(SYSTEM, [1, 2, 3]))


@pytest.mark.parametrize("index, anchors", [(list("pqrs"), list("pqr")), ([3, 0, 1, 2], [3, 0, 1]), (None, [1, 2, 3])])
@pytest.mark.parametrize("columns", [None, ["x", "y"]])
def test_positions_have_their_index_as_ids(index, anchors, columns):
    places = pandas.DataFrame([[0, 0], [4, 0], [0, 4], [1, 1.5]], index, columns)
    run, = dcgbench.run(positions=places, radius=10, anchors=anchors, solver="dcg").runs
    assert [anchor["position"] for anchor in run["trails"]["anchors"]] == [[0, 0], [4, 0], [0, 4]]


@pytest.mark.parametrize("form", [list, np.array, pandas.DataFrame, lambda pairs: [list(pair) for pair in pairs],
                                  lambda pairs: networkx.Graph(pairs).edges,
                                  lambda pairs: pandas.DataFrame(pairs, range(9, 2, -1), ["p", "q"])])
def test_pairs_are_links(form):
    run, = dcgbench.run(graph=form([(7, 6), (2, 4), (1, 2), (3, 4), (4, 5), (5, 6), (1, 7)]), solver="dcg").runs
    assert (run["agents"], run["links"]) == (7, 7)


def test_a_square_array_is_an_adjacency_matrix_unless_told_otherwise():
    square = np.array([[0, 1, 2], [1, 5, 2], [5, 6, 2]])
    sizes = [dcgbench.run(graph=graph, read_as=how, solver="dcg").runs[0]["agents"]
             for graph, how in ((square, None), (square, "edges"), (list(map(tuple, square)), None))]
    assert sizes == [3, 4, 4]


def test_arrays_give_what_their_files_give():
    a = scipy.sparse.random(40, 40, 0.1, random_state=1)
    a, b = (a + a.T + 9 * scipy.sparse.eye(40)).tocsc(), np.asfortranarray(random.normal(size=(40, 2)))
    scipy.io.mmwrite("a.mtx", a, precision=17)
    scipy.io.mmwrite("b.mtx", b, precision=17)
    runs = dcgbench.run(matrix=[a, a.toarray(), Path("a.mtx")], rhs=[b, "b.mtx"], solver="dcg", jobs=2).runs
    assert len(runs) == 6 and len({(run["digest"], run["bytes"]) for run in runs}) == 1


def test_a_sparse_array_of_one_dimension():
    b = scipy.sparse.coo_array(np.array([1.0, 0, 3]))
    if b.ndim != 1:
        pytest.skip("this SciPy has no such arrays")
    assert solve(matrix=SYSTEM, rhs=b)[:, 0] == pytest.approx(np.linalg.solve(SYSTEM, [1, 0, 3]))


@pytest.mark.parametrize("options, message", [
    ({"graph": PATH, "problem": "average", "rhs": np.ma.masked_equal([1, -9999, 3], -9999)}, "rhs has a masked entry"),
    ({"matrix": [np.ma.masked_equal([1, 9], 9), np.ma.array([0, 1])]}, "matrix has a masked entry"),
    ({"graph": PATH, "rhs": pandas.Series({"a": 1, "b": 2, "d": 3})}, '"d" is not among the ids'),
    ({"graph": PATH, "rhs": pandas.Series([1, 2, 3], list("aab"))}, "an id comes twice"),
    ({"graph": "ring:4", "matrix": TABLE[:12], "rhs": TABLE.y[6:18]}, "is not among the ids"),
    ({"graph": "ring:4", "matrix": TABLE.assign(when=pandas.Timestamp(0))}, "column 'when'"),
    ({"graph": "ring:4", "matrix": TABLE.assign(n=pandas.array([None] + [1] * 23, "Int64"))}, "column 'n'"),
    ({"graph": PATH, "rhs": [1, 2]}, "the size is 2 by 1, but the problem needs 3 rows"),
    ({"graph": "ring:4", "matrix": TABLE[1:].to_numpy(), "rhs": TABLE.y[:0:-1]}, "matrix has none to match"),
    ({"graph": "ring:4", "matrix": TABLE.assign(code="02139")}, "column 'code'"),
    ({"graph": np.array([[0, 1], [1, 2], [2, np.nan], [2, 3]])}, "graph.txt:4"),
    ({"graph": np.array([[0, 1, 2, 3, 4], [1, 2, 3, 4, 0]])}, "transpose"),
    ({"graph": {0: [1]}}, "graph is a path, a spec")])
def test_refusals(options, message):
    with pytest.raises(dcgbench.Error, match=message):
        dcgbench.run(**options)


@pytest.mark.parametrize("index", [None, list("abcdefgh"), [4, 1, 7, 0, 2, 3, 6, 5]])
@pytest.mark.parametrize("columns", [None, [10, 20, 30], [0, 2, 5], [0.5, 1.5, 2.5]])
def test_headings_may_be_numbers(index, columns):
    m = np.array([[1, 1, 4], [2, 2, 3], [1, 2, 1], [2, 1, 1], [3, 3, 5], [3, 1, 2], [1, 3, 2], [2, 3, 7]])
    frame = pandas.DataFrame(m, index, columns)
    results = dcgbench.run(graph="ring:4", solver="aggregate", matrix=frame, rhs=frame @ [2, -3, 1])
    assert results.solution()[0] == pytest.approx([2, -3, 1])


def test_a_file_of_pandas_may_have_numbers_as_headings():
    TABLE.set_axis([10, 20, 30], axis=1).rename(index="r{}".format).to_csv("years.csv")
    expected = np.linalg.lstsq(TABLE[["age", "dose"]], TABLE.y, rcond=None)[0]
    assert list(fit(matrix="years.csv", target=30)["coefficients"].values()) == pytest.approx(expected)


def test_frames_with_no_headings_of_their_own():
    run, = dcgbench.run(graph=pandas.DataFrame(networkx.to_numpy_array(PATH), list("abc")), solver="dcg").runs
    assert (run["agents"], run["links"]) == (3, 2)
    places = np.array([[0, 0], [4, 0], [0, 4], [1, 2]])
    ranges = pandas.DataFrame([(i, j, np.hypot(*places[i] - places[j])) for i in range(4) for j in range(i)])
    assert solve(ranges=ranges, positions=pandas.DataFrame(places[:3]))[3] == pytest.approx([1, 2])
    for columns in None, ["round", "source", "target", "state"]:
        changes = pandas.DataFrame([(1, 0, 1, "down"), (9, 0, 1, "up")], columns=columns)
        run, = dcgbench.run(graph="ring:4", changes=changes, solver="jacobi").runs
        assert [change["round"] for change in run["changes_met"]] == [1, 9]


@pytest.mark.parametrize("columns, chosen", [
    ({"p": [0, 1, 2], "q": [1, 2, 0]}, "1,2"),
    ({"line": [10, 11, 12], "p": [0, 1, 2], "q": [1, 2, 0]}, "2,3"),
    ({"line": [10, 11, 12], "p": list("abc"), "q": list("bca")}, "p,q"),
])
def test_chosen_columns_do_not_count_a_frames_index(columns, chosen):
    run = dcgbench.run(graph=pandas.DataFrame(columns), use_columns=chosen, solver="gather").runs[0]
    assert (run["agents"], run["links"]) == (3, 3)


@pytest.mark.parametrize("options", [
    {"graph": [["source", "target"], [0, 1], [1, 2]]},
    {"graph": [("from", "to"), (0, 1), (1, 2)]},
    {"graph": [("source", "target"), ("a", "b"), ("b", "c")]},
    {"positions": [["id", "x", "y"], ["a", 0, 0], ["b", 1, 0], ["c", 2, 0]], "radius": 1.5, "problem": "laplacian"},
])
def test_a_list_may_open_with_its_header(options):
    run = dcgbench.run(solver="gather", **options).runs[0]
    assert (run["agents"], run["links"]) == (3, 2)


def test_a_word_among_numbered_owners_is_an_owner():
    graph = networkx.Graph([("hub", 1), (1, 2)])
    results = dcgbench.run(graph=graph, matrix=np.ones((3, 1)), rhs=[1, 2, 6], owners=["hub", 1, 2], solver="aggregate")
    assert results.solution(0).ravel() == pytest.approx([3, 3, 3])
