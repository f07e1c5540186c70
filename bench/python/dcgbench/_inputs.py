"""Inputs as the library takes them. Numbers go as arrays, and what has ids as a table that says what it holds."""

from __future__ import annotations

import csv
import ctypes
import os
from itertools import count
from numbers import Number
from pathlib import Path
from typing import Any, Mapping, NamedTuple, Union
from xml.sax.saxutils import quoteattr

import numpy as np
from numpy.typing import NDArray

from ._bridge import library
from ._errors import Error
from ._messages import Array, numbers

INPUTS = "graph", "matrix", "rhs", "owners", "positions", "ranges", "changes", "loss", "slow", "answer"
NUMBER_OR_TABLE = "loss", "slow"
PLAIN_HEADERS = {("positions", 2): ["x", "y"], ("positions", 3): ["x", "y", "z"], ("owners", 1): ["owner"],
                 ("slow", 2): ["agent", "factor"]}


def lines(line: str, rows: NDArray[Any]) -> str:
    parts = np.array_split(rows, 1 + rows.size // 65536)
    return "".join(line * len(part) % tuple(part.ravel().tolist()) for part in parts)


def cell(value: object) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, (int, float, Number)):
        return "%.17g" % value if isinstance(value, float) else str(value)
    return '"%s"' % str(value).replace('"', '""')


class Matrix(NamedTuple):
    """In compressed rows, or row by row if it has no `places`."""

    shape: tuple[int, ...]
    values: Array
    places: tuple[NDArray[np.intc], ...] = ()

    def give(self, options: ctypes.c_void_p, name: str, failure: ctypes.c_void_p) -> bool:
        call = library().dcg_options_set_sparse if self.places else library().dcg_options_set_dense
        arrays = (array.ctypes for array in (*self.places, self.values))
        return bool(call(options, name.encode(), *(min(side, 2**31 - 1) for side in self.shape), *arrays, failure))

    def __bytes__(self) -> bytes:
        """As Matrix Market, with every bit."""
        columns: list[Any] = [self.values.T.ravel()]
        if self.places:
            columns[:0] = np.repeat(np.arange(self.shape[0]), np.diff(self.places[0])) + 1, self.places[1] + 1
        line, size = ("%d %d %.17g\n", f" {self.values.size}") if self.places else ("%.17g\n", "")
        return (f"%%MatrixMarket matrix {'coordinate' if size else 'array'} real general\n"
                f"{self.shape[0]} {self.shape[1]}{size}\n{lines(line, np.column_stack(columns))}").encode()


Content = Union[bytes, Matrix]


def is_data(option: str, value: Any) -> bool:
    """Whether a list or an array, which is not empty, is one input and not a sweep."""
    first = value[0]
    if isinstance(first, str):
        return option == "owners" and not os.path.isfile(first)
    if isinstance(first, np.ndarray):
        return isinstance(value, np.ndarray) or first.ndim <= (option not in ("rhs", "answer", "owners"))
    return isinstance(first, (list, tuple)) or (isinstance(first, (Number, np.bool_)) and option not in NUMBER_OR_TABLE)


def matrix_of(option: str, value: Any) -> Matrix:
    if hasattr(value, "tocoo"):
        rows = value.tocoo().reshape(value.shape[0], -1).tocsr()
        places = rows.indptr.astype(np.intc), rows.indices.astype(np.intc)
        return Matrix(rows.shape, numbers(rows.data, option), places)
    if getattr(value, "dtype", None) == object:  # as a frame's mixed columns give
        value = np.asarray(value).tolist()
    array = numbers(value, option)
    if array.ndim not in (1, 2) or not array.size:
        raise Error(f"{option} is a path, a spec, a matrix, or an array with one or two dimensions, not {value!r:.80}")
    array = np.array(array.reshape(len(array), -1), order="C")
    return Matrix(array.shape, array)


def graphml_of(graph: Any) -> str:
    """GraphML keeps the order of the nodes, and those with no link."""
    ids = {node: quoteattr(str(node)) for node in graph}
    edges = [(ids[source], ids[target], "" if weight is None else f'<data key="w">{float(weight)!r}</data>')
             for source, target, weight in graph.edges(data="weight")]
    return "".join(["<graphml>\n", '<key id="w" for="edge" attr.name="weight"/>\n' * any(edge[2] for edge in edges),
                    f'<graph edgedefault="{"" if graph.is_directed() else "un"}directed">\n',
                    *(f"<node id={name}/>\n" for name in ids.values()),
                    *("<edge source=%s target=%s>%s</edge>\n" % edge for edge in edges), "</graph>\n</graphml>\n"])


def csv_of(option: str, frame: Any, given: Mapping[str, Any]) -> str:
    """As to_csv writes it. An empty heading beside quoted ones tells the reader that a column is an index."""
    if frame.ndim == 1:
        frame = frame.to_frame({"owners": "owner", "slow": "factor"}.get(option) or frame.name or "b")
    in_order = frame.index.tolist() == list(range(len(frame)))
    if option in ("rhs", "answer") and in_order and frame.shape[1] > 1 and isinstance(frame.iat[0, 0], str):
        frame = frame.set_index(frame.columns[0])
    if option == "slow":
        return str((frame.rename_axis("agent").reset_index() if frame.shape[1] == 1 else frame).to_csv(index=False))
    matrix: Any = given.get("matrix")
    index = frame.index
    if option in ("rhs", "owners") and hasattr(matrix, "shape") and not hasattr(matrix, "to_csv"):
        if ("graph" in given or matrix.shape[0] != matrix.shape[-1]) and not index.is_monotonic_increasing:
            raise Error(f"{option} has an index, but matrix has none to match it with; give both as pandas objects, "
                        "or give both in order with .to_numpy()")
    has_ids = option in ("matrix", "rhs", "answer", "owners", "positions") or set(index) == set(frame.columns)
    is_idle = in_order and {"owners": frame.shape[1] > 1, "positions": "ranges" not in given}.get(option, False)
    labels = not (is_idle or (option != "matrix" and not index.is_unique and index.equals(getattr(matrix, "index", 0))))
    if not has_ids and index.names == [None] and index.dtype.kind in "iu":
        # Row numbers would shift the columns that use_columns counts. Otherwise they help to mark the header.
        is_clear = all(isinstance(name, str) for name in frame) and not frame.select_dtypes("number").empty
        labels = not ((is_clear and frame.shape[1] > 2) or "use-columns" in given)
    if option not in ("matrix", "rhs", "answer"):
        is_bare = is_idle and list(frame) in ([0, 1], [0, 1, 2])
        headings = "xyz"[:frame.shape[1]] if is_bare and option == "positions" else frame.columns
        frame = frame.set_axis(list(map(str, headings)), axis=1).set_axis(index.to_flat_index() if has_ids else index)
        return str(frame.to_csv(index=labels, index_label="" if has_ids else None, quoting=csv.QUOTE_NONNUMERIC))
    columns = [numbers(column.tolist(), f"the column {name!r} of {option}") for name, column in frame.items()]
    for name in (name for name, column in zip(frame, columns) if not np.isfinite(column).all()):
        raise Error(f"the column {name!r} of {option} has an entry that is not finite; fill it in, or drop its row")
    ids = [index.to_series().astype(str).map(cell).to_numpy(object)] * labels
    line = ",".join(["%s"] * labels + ["%r"] * len(columns)) + "\n"  # to_csv takes twice as long
    is_bare = option == "matrix" and not any(isinstance(name, str) for name in frame)
    head = "#dcgbench-dense\n" * is_bare + "," * labels + ",".join(cell(str(name)) for name in frame)
    return f"{head}\n{lines(line, np.column_stack(ids + columns))}"


def has_header(rows: list[Any], usual: list[str]) -> bool:
    """Whether the first row is the usual header, or has several words and no numbers above a column of numbers."""
    first = list(rows[0])
    if len(first) == 1 or not all(isinstance(name, str) for name in first):
        return first == usual
    return first == usual or any(all(isinstance(value, Number) for value in column) for column in zip(*rows[1:]))


def table_of(option: str, value: Any, read_as: object) -> str:
    listed = value.tolist() if hasattr(value, "tolist") else value
    if option == "slow" and isinstance(listed, dict):
        listed = list(listed.items())
    if isinstance(listed, dict) or not hasattr(listed, "__len__") or len(listed) == 0:
        raise Error(f"{option} is a path, a spec, an array, a list of rows or a pandas object, not {value!r:.80}")
    rows = [row if isinstance(row, (list, tuple, np.ndarray)) else [row] for row in listed]
    width = max(map(len, rows))
    may_be_matrix = width > 3 or (width == len(rows) and not isinstance(rows[0], tuple))
    header = PLAIN_HEADERS.get((option, width))
    if option == "graph" and (read_as == "edges" or not (read_as or may_be_matrix)):
        header = ["source", "target", "weight", *(f"spare{k}" for k in range(width))][:width]
    if header and not has_header(rows, header):
        rows.insert(0, header)
    return "".join("\t".join(map(cell, row)) + "\n" for row in rows)


def convert(option: str, value: Any, given: Mapping[str, Any]) -> tuple[str, Content]:
    """The suffix of the file that would hold it, and a copy of it. `given` has all the options."""
    if any(map(np.ma.is_masked, value if isinstance(value, (list, tuple)) else [value])):
        raise Error(f"{option} has a masked entry; give it a value with .filled(), or leave out its row")
    if hasattr(value, "is_directed"):
        return "graphml", graphml_of(value).encode()
    if hasattr(value, "to_csv"):
        return "csv", csv_of(option, value, given).encode()
    is_square = isinstance(value, np.ndarray) and value.shape == value.shape[:1] * 2 and value.dtype.kind in "fiub"
    is_adjacency = is_square and given.get("read-as", "matrix") == "matrix"
    if option in ("matrix", "rhs", "answer") or (option == "graph" and (is_adjacency or hasattr(value, "tocoo"))):
        return "mtx", matrix_of(option, value)
    return "txt", table_of(option, value, given.get("read-as")).encode()


def keep(folder: Path, name: str, content: bytes) -> Path:
    """Writes an input under its own name, which is part of its runs' names. It replaces no file."""
    places = (folder / "inputs" / (str(twin) if twin > 1 else "") / name for twin in count(1))
    path = next(place for place in places if not place.exists() or place.read_bytes() == content)
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return path
