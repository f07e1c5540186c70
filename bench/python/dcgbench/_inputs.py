"""Arrays, SciPy matrices and NetworkX graphs as the files that the command reads. Every bit is kept."""

from __future__ import annotations

import os
import shutil
from numbers import Number
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

import numpy as np
from numpy.typing import NDArray

from ._agent import numbers
from ._errors import Error

INPUTS = "graph", "matrix", "rhs", "owners", "positions", "ranges", "changes", "loss"
ROWS_AT_ONCE = 1 << 16


def is_data(option: str, value: Any) -> bool:
    """Whether a list or an array is one input, and not a sweep."""
    if len(value) == 0:
        return False
    first = value[0]
    if isinstance(first, str):
        return option == "owners" and not os.path.isfile(first)
    if isinstance(first, np.ndarray):
        return isinstance(value, np.ndarray) or (first.ndim == 1 and option not in ("rhs", "owners"))
    return isinstance(first, (list, tuple)) or (isinstance(first, (Number, np.bool_)) and option != "loss")


def write_numbers(path: Path, head: str, line: str, rows: NDArray[Any]) -> Path:
    with path.open("w") as file:
        file.write(head)
        for start in range(0, len(rows), ROWS_AT_ONCE):
            part = rows[start:start + ROWS_AT_ONCE]
            file.write(line * len(part) % tuple(part.ravel().tolist()))
    return path


def write_sparse(path: Path, option: str, matrix: Any) -> Path:
    entries = matrix.tocoo()
    rows = np.empty((entries.nnz, 3), object)
    rows[:, 0], rows[:, 1], rows[:, 2] = entries.row + 1, entries.col + 1, numbers(entries.data, option)
    head = "%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n" % (*entries.shape, entries.nnz)
    return write_numbers(path, head, "%d %d %.17g\n", rows)


def write_dense(path: Path, array: NDArray[Any]) -> Path:
    head = "%%%%MatrixMarket matrix array real general\n%d %d\n" % array.shape
    return write_numbers(path, head, "%.17g\n", array.T.ravel())


def write_graph(path: Path, graph: Any) -> Path:
    """GraphML keeps the order of the nodes, and those with no link."""
    with path.open("w", encoding="utf-8") as file:
        file.write("<graphml>\n")
        if any(weight is not None for _, _, weight in graph.edges(data="weight")):
            file.write('<key id="w" for="edge" attr.name="weight" attr.type="double"/>\n')
        file.write(f'<graph edgedefault="{"" if graph.is_directed() else "un"}directed">\n')
        ids = {node: quoteattr(str(node)) for node in graph}
        file.writelines(f"<node id={name}/>\n" for name in ids.values())
        for source, target, weight in graph.edges(data="weight"):
            data = "" if weight is None else f'<data key="w">{float(weight)!r}</data>'
            file.write(f"<edge source={ids[source]} target={ids[target]}>{data}</edge>\n")
        file.write("</graph>\n</graphml>\n")
    return path


def write_table(path: Path, option: str, table: NDArray[Any]) -> Path:
    def cell(value: object) -> str:
        if isinstance(value, Number):
            return "%.17g" % value if isinstance(value, float) else str(value)
        return "" if value is None else '"%s"' % str(value).replace('"', '""')

    lines = ["\t".join(map(cell, row)) for row in table.tolist()]
    if option == "positions" and table.shape[1] <= 3:
        lines.insert(0, "\t".join("xyz"[:table.shape[1]]))
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def write(stem: Path, option: str, value: Any) -> Path:
    """Writes an input under the name `stem`, with the suffix of its format."""
    if hasattr(value, "is_directed"):
        return write_graph(stem.with_suffix(".graphml"), value)
    if hasattr(value, "tocoo"):
        return write_sparse(stem.with_suffix(".mtx"), option, value)
    if hasattr(value, "columns") and option not in ("matrix", "rhs"):
        value.to_csv(stem.with_suffix(".csv"), index=False)
        return stem.with_suffix(".csv")
    if hasattr(value, "select_dtypes"):
        others = list(value.select_dtypes(exclude=["number", "bool"]))
        if others:
            raise Error(f"{option} has the column {others[0]!r}, which does not hold numbers; leave it out")
    array = numbers(value, option) if option in ("matrix", "rhs") else np.asarray(value, object)
    if array.ndim not in (1, 2) or not array.size:
        raise Error(f"{option} is a path, a spec, a SciPy matrix, a NetworkX graph, or an array with one or two "
                    f"dimensions, and not {value!r:.80}")
    array = array.reshape(len(array), -1)
    if option in ("matrix", "rhs") and not np.isfinite(array).all():
        row, column = np.argwhere(~np.isfinite(array))[0]
        raise Error(f"{option}[{row}, {column}] is {array[row, column]}, and every entry must be finite")
    if option in ("matrix", "rhs") or (option == "graph" and isinstance(value, np.ndarray)
                                       and array.shape[0] == array.shape[1]):
        return write_dense(stem.with_suffix(".mtx"), numbers(np.asarray(value), option).reshape(array.shape))
    return write_table(stem.with_suffix(".txt"), option, array)


def keep(source: str | os.PathLike[str], folder: Path) -> Path:
    """Copies a file under its own name, which is part of its runs' names."""
    place, twins = folder, 1
    while (place / Path(source).name).exists():
        twins += 1
        place = folder / str(twins)
    place.mkdir(parents=True, exist_ok=True)
    try:
        return Path(shutil.copyfile(source, place / Path(source).name))
    except OSError as error:
        raise Error(f"cannot read {source}: {error.strerror}") from None
