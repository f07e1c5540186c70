"""Inputs as the library takes them. Numbers go as arrays, and what has ids as a table that says what it holds."""

from __future__ import annotations

import ctypes
import os
from contextlib import suppress
from itertools import count
from numbers import Number
from pathlib import Path
from typing import Any, Mapping, NamedTuple, Union
from xml.sax.saxutils import quoteattr

import numpy as np
from numpy.typing import NDArray

from ._agent import Array, numbers
from ._bridge import library
from ._errors import Error

INPUTS = "graph", "matrix", "rhs", "owners", "positions", "ranges", "changes", "loss"
LINK = "source", "target", "weight"


def lines(line: str, rows: NDArray[Any]) -> str:
    parts = np.array_split(rows, 1 + rows.size // 65536)
    return "".join(line * len(part) % tuple(part.ravel().tolist()) for part in parts)


def cell(value: object) -> str:
    if isinstance(value, (int, float, Number)):
        return "%.17g" % value if isinstance(value, float) else str(value)
    return "" if value is None else '"%s"' % str(value).replace('"', '""')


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
        return isinstance(value, np.ndarray) or first.ndim <= (option not in ("rhs", "owners"))
    return isinstance(first, (list, tuple)) or (isinstance(first, (Number, np.bool_)) and option != "loss")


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


def column_of(option: str, column: Any) -> Any:
    if column.dtype.kind not in "cmM" and not column.isna().any():
        with suppress(TypeError, ValueError):
            return column.astype(float)
    raise Error(f"{option} has the column {column.name!r}, which does not hold a number in every row; fill it in, "
                "leave it out, or make it the index if it has ids")


def csv_of(option: str, frame: Any, given: Mapping[str, Any]) -> str:
    """An empty heading tells the reader that a column is an index."""
    if frame.ndim == 1:
        frame = frame.to_frame({"owners": "owner", "rhs": "b"}.get(option, frame.name or "weight"))
    in_order = frame.index.equals(type(frame)(index=range(len(frame))).index)
    has_ids = option in ("matrix", "rhs", "owners", "positions") or set(frame.index) == set(frame.columns)
    if option in ("matrix", "rhs"):
        frame = frame.set_index("id") if in_order and "id" in frame.columns and frame.shape[1] > 1 else frame
        frame = frame.apply(lambda column: column_of(option, column))
    elif option == "graph" and not has_ids and list(frame.columns) == list(range(frame.shape[1])):
        frame = frame.rename(columns=dict(enumerate(LINK)))
    elif option == "positions" and list(frame.columns) in ([0, 1], [0, 1, 2]):
        frame = frame.rename(columns=dict(enumerate("xyz")))
    if has_ids:
        frame = frame.set_axis(frame.index.to_flat_index()).set_axis(frame.columns.to_flat_index(), axis=1)
    has_no_use = {"owners": frame.shape[1] > 1, "positions": "ranges" not in given}.get(option, not has_ids)
    repeats_alike = not frame.index.is_unique and frame.index.equals(getattr(given.get("matrix"), "index", None))
    if option == "matrix":  # to_csv takes twice as long
        rows = np.column_stack([frame.index.to_series().astype(str).map(cell).to_numpy(object), frame])
        return str(frame.head(0).to_csv(index_label="")) + lines("%s" + ",%.17g" * frame.shape[1] + "\n", rows)
    return str(frame.to_csv(index=not (in_order and has_no_use or repeats_alike), index_label="" if has_ids else None))


def table_of(option: str, value: Any, read_as: object) -> str:
    listed = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(listed, dict) or not hasattr(listed, "__len__") or len(listed) == 0:
        raise Error(f"{option} is a path, a spec, an array, a list of rows or a pandas object, not {value!r:.80}")
    rows = [row if isinstance(row, (list, tuple, np.ndarray)) else [row] for row in listed]
    width = max(map(len, rows))
    may_be_matrix = width == len(rows) and not isinstance(rows[0], tuple)
    if option == "graph" and (read_as == "edges" or not (read_as or may_be_matrix)):
        rows.insert(0, [*LINK, *(f"spare{k}" for k in range(width))][:width])
    elif (option, width) in (("positions", 2), ("positions", 3), ("owners", 1)):
        rows.insert(0, list("xyz"[:width]) if width > 1 else ["owner"])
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
    if option in ("matrix", "rhs") or (option == "graph" and (is_adjacency or hasattr(value, "tocoo"))):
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
