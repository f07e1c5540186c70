"""Messages that cost what they hold. Each travels as words of known sizes, and its layout travels free."""

from __future__ import annotations

from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import Error

Array = NDArray[np.float64]
Shape = tuple[int, ...]
DOUBLE = np.dtype(np.float64)
PLAIN = -1  # the bits of a double, which --bits may round
MARK = 2**52  # a message's last word is this, plus the number of its layout


class Packed(NamedTuple):
    """What `packed` makes."""
    words: bytes
    shape: Shape
    bits: int


def real_array(value: object, call: str) -> NDArray[Any]:
    try:
        array = np.asarray(None if isinstance(value, Packed) else value)
    except ValueError:
        array = np.empty(0, object)
    if array.dtype.kind not in "fiub":
        raise Error(f"{call} takes real numbers, or arrays of them that have one shape, and not {value!r:.80}")
    return array


def numbers(value: object, call: str) -> Array:
    return real_array(value, call).astype(DOUBLE, copy=False)


def packed(values: ArrayLike, bits: int) -> Packed:
    """A part of a message: whole numbers of that many bits each, from 1 to 32. They arrive as an array of integers."""
    array = numbers(values, "dcgbench.packed")
    if not isinstance(bits, (int, np.integer)) or not 1 <= bits <= 32:
        raise Error(f"dcgbench.packed takes a whole number of bits from 1 to 32, not {bits!r}")
    fits = (array >= 0) & (array < 2 ** int(bits)) & (array == np.floor(array))
    if not fits.all():
        raise Error(f"dcgbench.packed has the value {array[~fits][0]:.17g}, which does not fit in {bits} bit"
                    f"{'s' * (bits != 1)}; those hold the whole numbers from 0 to {2 ** int(bits) - 1}")
    return Packed(array.tobytes(), array.shape, int(bits))


def words_of(part: object, call: str) -> tuple[bytes, int, tuple[np.dtype[Any] | None, Shape]]:
    """Its words, the bits of each, and its dtype and shape. A packed part has no dtype."""
    if isinstance(part, Packed):
        return part.words, part.bits, (None, part.shape)
    array = real_array(part, call)
    size = array.itemsize
    if size >= 8:
        return array.tobytes(), PLAIN if array.dtype == DOUBLE else 64, (array.dtype, array.shape)
    words = array.view(f"u{size}").astype(DOUBLE).tobytes()
    return words, 1 if array.dtype == bool else 8 * size, (array.dtype, array.shape)


class Layouts:
    """The dtypes and shapes of all the messages of one solve, by number."""

    def __init__(self) -> None:
        self.listed: list[tuple[Any, ...]] = []
        self.marks: dict[tuple[Any, ...], bytes] = {}

    def encode(self, message: object, call: str) -> tuple[object, ...]:
        """As agent.c takes it: words and their bits, in turn. Empty if there is nothing to send."""
        is_tuple = isinstance(message, tuple) and not isinstance(message, Packed)
        parts = [words_of(part, call) for part in (message if isinstance(message, tuple) and is_tuple else [message])]
        forms = [form for _, _, form in parts]
        if not any(words for words, _, _ in parts):
            return ()
        if is_tuple and all(bits == PLAIN and form == forms[0] for _, bits, form in parts):
            is_tuple, forms = False, [(DOUBLE, (len(parts), *forms[0][1]))]
        layout = (is_tuple, *forms)
        if layout not in self.marks:
            self.marks[layout] = np.float64(MARK + len(self.listed)).tobytes()
            self.listed.append(layout)
        return (*(item for words, bits, _ in parts for item in (words, bits)), self.marks[layout], 0)

    def decode(self, words: Array) -> Any:
        if not MARK <= words[-1] < MARK + len(self.listed):
            return words  # it was left by me.mix or me.multiply
        is_tuple, *forms = self.listed[int(words[-1]) - MARK]
        parts, start = [], 0
        for dtype, shape in forms:
            size = 8 if dtype is None else dtype.itemsize
            own = words[start:(start := start + prod(shape) * max(1, size // 8))]
            part = own.astype(np.int64) if dtype is None else (own if size >= 8 else own.astype(f"u{size}")).view(dtype)
            parts.append(part.reshape(shape)[()])
        return tuple(parts) if is_tuple else parts[0]
