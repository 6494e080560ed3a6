"""Numbers and arrays on their way to and from the C++."""

import json
from fractions import Fraction
from typing import Any, Callable, Sequence, TypeVar, Union, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import InputError

Number = Union[str, int, float, Fraction]
Floats = NDArray[np.float64]
Integers = NDArray[np.integer[Any]]
# The low and the high end on each axis.
Box = tuple[tuple[Fraction, Fraction], ...]
Row = TypeVar("Row")

MAX_BOXES = 20_000_000


def to_json(value: object) -> str:
    """A float is its shortest decimal, so 0.1 is a tenth."""
    def plain(other: object) -> object:
        if isinstance(other, (np.ndarray, np.generic)):
            return other.tolist()
        return list(other) if isinstance(other, Sequence) else str(other)
    return json.dumps(value, default=plain)


def floats_of(values: ArrayLike) -> Floats:
    """An array as the C++ takes it."""
    return np.require(values, float, ["C_CONTIGUOUS", "ALIGNED", "ENSUREARRAY"])


def rows_of(points: ArrayLike, width: int) -> Floats:
    """The points, which lie along the last axis, as a row each."""
    array = floats_of(points)
    if array.size > 0 and array.shape[-1:] != (width,):
        raise InputError(f"expected points of {width} coordinates, found the shape {array.shape}")
    return array.reshape(-1, width)


def exact_box(edges: Sequence[Number]) -> Box:
    """From x0, x1, y0, y1 and so on."""
    ends = [Fraction(str(edge)) for edge in edges]
    return tuple(zip(ends[::2], ends[1::2]))


def rounded_boxes(coordinates: list[list[str]], ticks: Integers) -> Floats:
    """By box, axis and end."""
    by_axis = ticks.reshape(-1, len(coordinates), 2)
    values = [np.array([float(Fraction(text)) for text in texts]) for texts in coordinates]
    return np.stack([own[by_axis[:, axis]] for axis, own in enumerate(values)], axis=1)


class Rows(Sequence[Row]):
    """A list whose items are made when they are asked for, as millions of Fractions are slow."""

    def __init__(self, count: int, make: Callable[[int], Row]) -> None:
        self._positions = range(count)
        self._make = make

    def __len__(self) -> int:
        return len(self._positions)

    @overload
    def __getitem__(self, index: int) -> Row:
        ...

    @overload
    def __getitem__(self, index: slice) -> list[Row]:
        ...

    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        if isinstance(index, slice):
            return [self._make(position) for position in self._positions[index]]
        return self._make(self._positions[index])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(self[:]) if len(self) <= 3 else f"[{self[0]!r}, and {len(self) - 1} more]"
