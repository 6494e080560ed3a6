"""Quadrature, assembly, marking and fitting, in floats."""

import warnings
from typing import Any, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_matrix

from . import _core
from ._arrays import as_rows, as_vector, floats_and_mask, floats_of, read_only
from ._numbers import MAX_BOXES, Floats, Integers, integer_of
from .space import Space


class Field(NamedTuple):
    """A spline at the Gauss points. The gradients have the coordinate first, as the points do."""

    values: Floats
    gradients: Floats
    laplacians: Floats


class Quadrature:
    """Gauss points on every box, carried through the space's map if it has one.

    By default each axis of a box has one point more than the degree. Values at the points are
    arrays by box and point, like weights; `x, y = rule.points` gives two such.
    """

    def __init__(self, space: Space, points: int | None = None) -> None:
        self._arguments = space, None if points is None else integer_of(points, "points")
        self._rule = _core.Quadrature(space._model, self._arguments[1])
        self.weights: Floats = read_only(self._rule.weights().reshape(space.box_count, -1))
        self.points: Floats = self._by_coordinate(self._rule.points())

    def _by_coordinate(self, rows: Floats) -> Floats:
        return np.moveaxis(rows.reshape(*self.weights.shape, -1), -1, 0)

    def _at_points(self, values: ArrayLike) -> Floats:
        array, shape = floats_of(values, "values"), self.weights.shape
        # NumPy would spread a flat list over the points of each box, which nobody means.
        is_flat = array.ndim == 1 and array.size > 1 and shape[0] > 1
        if is_flat or array.ndim > 2 or any(
                given not in (1, wanted) for given, wanted in zip(array.shape[::-1], shape[::-1])):
            raise _core.InputError(f"expected values of the shape {shape}, or {(shape[0], 1)} for "
                                   f"one a box; found {array.shape}")
        return np.ascontiguousarray(np.broadcast_to(array, shape))

    def _factor(self, values: ArrayLike | None) -> Floats:
        return np.empty(0) if values is None else self._at_points(values)

    def mass(self, factor: ArrayLike | None = None) -> csr_matrix:
        """The integrals of factor * B_i * B_j."""
        return csr_matrix(*self._rule.mass(self._factor(factor)))

    def stiffness(self, factor: ArrayLike | None = None) -> csr_matrix:
        """The integrals of factor * grad B_i . grad B_j."""
        return csr_matrix(*self._rule.stiffness(self._factor(factor)))

    def load(self, values: ArrayLike) -> Floats:
        """The integrals of values * B_i."""
        return self._rule.load(self._at_points(values))

    def integrals(self, values: ArrayLike) -> Floats:
        """The integral over each box."""
        sums: Floats = (self.weights * self._at_points(values)).sum(axis=1)
        return sums

    def field(self, coefficients: ArrayLike) -> Field:
        """The spline with those coefficients."""
        values, gradients, laplacians = self._rule.field(
            as_vector(floats_of(coefficients, "coefficients"), "coefficients"))
        shape = self.weights.shape
        return Field(values.reshape(shape), self._by_coordinate(gradients),
                     laplacians.reshape(shape))

    def tabulate(self, order: Sequence[int]) -> csr_matrix:
        """A derivative in the parameters, such as (0, 0): a row a point, a column a function."""
        return csr_matrix(*self._rule.tabulate([integer_of(each, "order") for each in order]))

    def __reduce__(self) -> tuple[type, tuple[Space, int | None]]:
        return type(self), self._arguments


def dorfler(indicators: ArrayLike, share: float) -> Integers:
    """The fewest boxes whose indicators, such as squared errors, make up that share of the sum.

    A masked indicator counts as 0.
    """
    numbers = as_vector(floats_and_mask(indicators, "indicators")[0], "indicators")
    return _core.dorfler(numbers, share).astype(np.int64)


class Fit(NamedTuple):
    """space.evaluate gives the surface. shortfall says why the tolerance was not met, if so.

    A fit is true if it has met the tolerance.
    """

    space: Space
    max_error: float
    rms_error: float
    box_errors: Floats
    shortfall: str

    def __bool__(self) -> bool:
        return not self.shortfall


def fit(points: ArrayLike, values: ArrayLike, tolerance: float | None = None,
        degree: int | tuple[int, int] = 2, max_boxes: int = MAX_BOXES) -> Fit:
    """Least squares on scattered points (x, y), refined by EG until no error is above the
    tolerance. By default that is a hundredth of the range of the values.

    Samples with a masked coordinate or value are left out. A shortfall also gives a warning.
    """
    given, hidden = floats_and_mask(points, "points")
    heights, unknown = floats_and_mask(values, "values")
    places = as_rows(given, 2)
    if len(places) != heights.size:
        raise _core.InputError(f"there are {len(places)} points and {heights.size} values")
    grids = {tuple(n for n in shape if n != 1) for shape in (given.shape[:-1], heights.shape)}
    if len(grids) > 1 and min(map(len, grids)) > 1:
        raise _core.InputError(f"points of the shape {given.shape} need values of the shape "
                               f"{given.shape[:-1]}, not {heights.shape}")
    is_known = ~(as_rows(hidden, 2).any(axis=1) | unknown.ravel())
    degrees: Any = [degree] * 2 if np.isscalar(degree) else degree
    if len(degrees) != 2:
        raise _core.InputError("a fit takes one degree or two")
    model, largest, mean, by_box, shortfall = _core.fit(
        np.ascontiguousarray(np.column_stack([places, heights.ravel()])[is_known]),
        (integer_of(degrees[0], "degree"), integer_of(degrees[1], "degree")), tolerance,
        integer_of(max_boxes, "max_boxes", 1, 2**63))
    if shortfall:
        warnings.warn(f"the tolerance is not met: {shortfall}", stacklevel=2)
    return Fit(Space(model), largest, mean, by_box, shortfall)
