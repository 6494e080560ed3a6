"""Quadrature, assembly, marking and fitting, in floats."""

from typing import NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_matrix

from . import _core
from ._numbers import MAX_BOXES, Floats, Integers, floats_of, rows_of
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
        self._rule = _core.Quadrature(space._model, points)
        self.weights: Floats = self._rule.weights().reshape(space.box_count, -1)
        self.points: Floats = self._by_coordinate(self._rule.points())

    def _by_coordinate(self, rows: Floats) -> Floats:
        return np.moveaxis(rows.reshape(*self.weights.shape, -1), -1, 0)

    def _at_points(self, values: ArrayLike) -> Floats:
        try:
            return floats_of(np.broadcast_to(floats_of(values), self.weights.shape))
        except ValueError:
            raise _core.InputError(f"expected values of the shape {self.weights.shape}") from None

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
        values, gradients, laplacians = self._rule.field(floats_of(coefficients))
        shape = self.weights.shape
        return Field(values.reshape(shape), self._by_coordinate(gradients),
                     laplacians.reshape(shape))

    def tabulate(self, order: Sequence[int]) -> csr_matrix:
        """A derivative in the parameters, such as (0, 0): a row a point, a column a function."""
        return csr_matrix(*self._rule.tabulate(order))


def dorfler(indicators: ArrayLike, share: float) -> Integers:
    """The fewest boxes whose indicators, such as squared errors, make up that share of the sum."""
    return _core.dorfler(floats_of(indicators), share).astype(np.int64)


class Fit(NamedTuple):
    """space.evaluate gives the surface. shortfall says why the tolerance was not met, if so."""

    space: Space
    max_error: float
    rms_error: float
    box_errors: Floats
    shortfall: str


def fit(points: ArrayLike, values: ArrayLike, tolerance: float | None = None,
        degree: int | tuple[int, int] = 2, max_boxes: int = MAX_BOXES) -> Fit:
    """Least squares on scattered points (x, y), refined by EG until no error is above the
    tolerance. By default that is a hundredth of the range of the values."""
    places, heights = rows_of(points, 2), floats_of(values).ravel()
    if len(places) != len(heights):
        raise _core.InputError(f"there are {len(places)} points and {len(heights)} values")
    model, largest, mean, by_box, shortfall = _core.fit(
        np.column_stack([places, heights]), (degree, degree) if isinstance(degree, int) else degree,
        tolerance, max_boxes)
    return Fit(Space(model), largest, mean, by_box, shortfall)
