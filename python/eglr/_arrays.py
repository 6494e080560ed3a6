"""A caller's arrays, checked and put in the form that the C++ takes."""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import InputError
from ._numbers import Floats, Integers

Mask = NDArray[np.bool_]


def is_masked(values: Any) -> bool:
    """Whether any entry is masked, also in nested lists."""
    if isinstance(values, (list, tuple)):
        return any(map(is_masked, values))
    return isinstance(values, np.ma.MaskedArray) and bool(np.any(values.mask))


def split_mask(values: Any, name: str) -> tuple[NDArray[Any], Mask]:
    """The entries of any array, and which of them are masked."""
    try:
        if not is_masked(values):
            array = np.asarray(values)
            return array, np.broadcast_to(False, array.shape)
        if isinstance(values, np.ma.MaskedArray):
            return np.asarray(values.data), np.asarray(values.mask) | np.zeros(values.shape, bool)
        rows, masks = zip(*(split_mask(row, name) for row in values))
        return np.array(rows), np.array(masks)
    except ValueError:
        raise InputError(f"{name}: the rows have different lengths") from None


def floats_and_mask(values: object, name: str) -> tuple[Floats, Mask]:
    """A contiguous array of doubles, with 0 for each masked entry, and the mask."""
    array, mask = split_mask(values, name)
    if array.dtype.kind not in "biufOU":
        raise InputError(f"{name}: expected real numbers, found {array.dtype}")
    if mask.any():
        array = array.copy()
        array[mask] = 0
    if array.dtype.kind in "OU":
        array = np.reshape([_float_of(entry, name) for entry in array.flat], array.shape)
    return np.require(array, float, ["C", "A"]), mask


def _float_of(entry: Any, name: str) -> float:
    try:
        if isinstance(entry, np.complexfloating):
            raise TypeError
        return float(Fraction(entry) if isinstance(entry, str) and "/" in entry else entry)
    except (TypeError, ValueError, ArithmeticError):
        raise InputError(f"{name}: {entry!r} is not a number that fits a float") from None


def floats_of(values: object, name: str) -> Floats:
    """The same where no entry can be left out."""
    array, mask = floats_and_mask(values, name)
    if mask.any():
        raise InputError(f"{name}: some entries are masked; fill them or leave them out")
    return array


def as_rows(points: NDArray[Any], width: int) -> NDArray[Any]:
    """The points, which lie along the last axis, as a row each."""
    if points.shape[-1:] != (width,) and points.shape[:1] != (0,):
        raise InputError(f"expected points of {width} coordinates, found the shape {points.shape}")
    return points.reshape(-1, width)


def as_vector(array: NDArray[Any], name: str) -> NDArray[Any]:
    """A list, a row or a column, made flat."""
    if array.squeeze().ndim > 1:
        raise InputError(f"{name}: expected a list of numbers, found the shape {array.shape}")
    return array.ravel()


def box_values(values: object, count: int) -> Floats:
    """A value for each box, with NaN for a masked one."""
    array, mask = floats_and_mask(values, "values")
    if array.size != count:
        raise InputError(f"expected a value for each of the {count} boxes, found {array.size}")
    return as_vector(np.where(mask, np.nan, array), "values")


def positions_in(array: NDArray[Any], hidden: Mask, count: int, name: str) -> Integers:
    """What a list of positions, or a mask, chooses among so many boxes or functions."""
    if array.dtype == bool:
        if array.size != count:
            raise InputError(f"{name}: the mask has {array.size} entries, but there are {count}")
        return np.flatnonzero(as_vector(array & ~hidden, name))
    chosen = array[~hidden]
    if chosen.size > 0 and (chosen.dtype.kind not in "iu" or chosen.min() < 0):
        raise InputError(f"{name} takes a list of {name}, or of their positions from 0")
    return chosen.astype(np.uint64)


def read_only(array: Floats) -> Floats:
    """For an array that later results rest on."""
    array.flags.writeable = False
    return array
