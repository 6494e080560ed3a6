"""Numbers on their way to and from the C++."""

import json
from fractions import Fraction
from typing import Any, Callable, Iterable, Mapping, Sequence, TypeVar, Union, overload

import numpy as np
from numpy.typing import NDArray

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
        if isinstance(other, np.floating):
            return float(other)
        if isinstance(other, (np.ndarray, np.generic)):
            return other.tolist()
        if isinstance(other, Mapping):
            return dict(other)
        return list(other) if isinstance(other, Sequence) else str(other)
    try:
        return json.dumps(value, default=plain, allow_nan=False)
    except ValueError:
        raise InputError("a number is not finite") from None


def integer_of(value: Any, name: str, lowest: int = 0, highest: int = 2**31 - 1) -> int:
    """Refuses a fraction or a float, which the C++ might cut short."""
    if not isinstance(value, (int, np.integer)) or not lowest <= int(value) <= highest:
        raise InputError(f"{name}: expected an integer from {lowest} to {highest}, found {value!r}")
    return int(value)


def names_of(names: str | Iterable[str]) -> list[str]:
    """One name may stand without a list."""
    return [names] if isinstance(names, str) else list(names)


def text_of(number: object) -> str:
    """A number as the C++ reads it. Any float counts as a double."""
    return str(float(number) if isinstance(number, np.floating) else number)


def texts_of(numbers: Any, name: str) -> list[str]:
    """The same for a list, or for a list of pairs."""
    if isinstance(numbers, (str, bytes)) or np.any(getattr(numbers, "mask", False)):
        raise InputError(f"{name}: expected a list of numbers, found {numbers!r}")
    return [text_of(number) for number in np.array(list(numbers), dtype=object).flat]


def exact_box(edges: object, name: str) -> Box:
    """From x0, x1, y0, y1 and so on, flat or in pairs."""
    texts = texts_of(edges, name)
    if len(texts) % 2 == 1:
        raise InputError(f"{name}: expected two ends on each axis, found {len(texts)} numbers")
    try:
        ends = [Fraction(text) for text in texts]
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{name}: expected numbers, found {', '.join(texts)}") from None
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

    def __reduce__(self) -> tuple[type, tuple[list[Row]]]:
        return list, (list(self),)

    def __repr__(self) -> str:
        return repr(self[:]) if len(self) <= 3 else f"[{self[0]!r}, and {len(self) - 1} more]"
