"""A mesh with its functions, and its files."""

import json
import os
import warnings
from fractions import Fraction
from functools import cached_property
from typing import Any, Callable, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_matrix

from . import _core
from ._arrays import as_rows, box_values, floats_of, read_only
from ._numbers import (Box, Floats, Integers, Number, Rows, integer_of, rounded_boxes, text_of,
                       texts_of)

# What a pickle holds beside the JSON file: an identity map, and how a file spelt the knots.
_Extras = tuple[list[list[str]], list[tuple[int, str, str]]]


class Function(NamedTuple):
    """A B-spline, by its knots on each axis, with its weight."""

    knots: tuple[tuple[Fraction, ...], ...]
    weight: Fraction


class Space:
    """A mesh with its LR B-splines, and any map. It never changes.

    Boxes and functions are in the order of eglr's files, and all arrays follow that.
    """

    def __init__(self, model: _core.Model) -> None:
        self._model = model
        counts = json.loads(model.counts())
        self.degree: tuple[int, ...] = tuple(counts["degree"])
        self.box_count: int = counts["boxes"]
        self.function_count: int = counts["functions"]

    @cached_property
    def boxes(self) -> Sequence[Box]:
        """Each as ((x0, x1), (y0, y1)) in Fractions, with (z0, z1) in a volume."""
        texts, ticks = self._model.boxes()
        exact = [[Fraction(text) for text in axis] for axis in texts]
        rows = ticks.reshape(-1, len(exact), 2)
        return Rows(len(rows), lambda i: tuple(
            (own[low], own[high]) for own, (low, high) in zip(exact, rows[i])))

    @cached_property
    def bounds(self) -> Floats:
        """The boxes in floats: by box, axis and end."""
        return read_only(rounded_boxes(*self._model.boxes()))

    @cached_property
    def functions(self) -> Sequence[Function]:
        """The weighted B-splines."""
        (texts, ticks), weights = self._model.functions()
        exact = [[Fraction(text) for text in axis] for axis in texts]
        ends = np.cumsum([degree + 2 for degree in self.degree])
        by_axis = np.split(ticks.reshape(-1, ends[-1]), ends[:-1], axis=1)
        return Rows(self.function_count, lambda i: Function(
            tuple(tuple(own[tick] for tick in rows[i]) for own, rows in zip(exact, by_axis)),
            Fraction(weights[i] if weights else 1)))

    @property
    def control_points(self) -> Floats | None:
        """Those of the map, a row each. A rational map's are homogeneous."""
        control = self._model.control_points()
        return None if control is None else control[0].reshape(self.function_count, -1)

    @property
    def is_rational(self) -> bool:
        """Whether the map is divided by the last coordinate of the control points."""
        control = self._model.control_points()
        return control is not None and control[1]

    def with_map(self, control_points: ArrayLike, rational: bool = False) -> "Space":
        """This space with a map or a field: a number or a row for each function."""
        points = floats_of(control_points, "control_points")
        if points.ndim not in (1, 2) or points.size == 0 or len(points) != self.function_count:
            raise _core.InputError(f"expected control points for the {self.function_count} "
                                   f"functions, a row each; found the shape {points.shape}")
        width = points.shape[1] if points.ndim > 1 else 1
        return Space(self._model.with_map(points, width, rational))

    def values_at(self, point: Sequence[Number]) -> dict[int, Fraction]:
        """The exact values of the functions over a point, by their positions."""
        values = json.loads(self._model.values_at(texts_of(point, "point")))
        return {int(index): Fraction(value) for index, value in values.items()}

    def basis(self, points: ArrayLike, order: Sequence[int] | None = None) -> csr_matrix:
        """The functions, or a derivative such as (1, 0): a row a point, a column a function."""
        axes = len(self.degree)
        orders = [] if order is None else [integer_of(each, "order") for each in order]
        return csr_matrix(*_core.basis(self._model, self._rows(points), orders or [0] * axes))

    def _rows(self, points: ArrayLike) -> Floats:
        return as_rows(floats_of(points, "points"), len(self.degree))

    def evaluate(self, points: ArrayLike) -> Floats:
        """The map at the points, a row each. A space without a map has the identity."""
        rows = self._rows(points)
        values, width = _core.evaluate(self._model, rows)
        return values.reshape(len(rows), width)

    def boundary(self, *sides: str) -> Integers:
        """The functions that are not zero on those sides, such as "x0" and "y1"; or on any."""
        known = [axis + end for axis in "xyz"[:len(self.degree)] for end in "01"]
        if not set(sides) <= set(known):
            raise _core.InputError(f"the sides are {', '.join(known)}, not {', '.join(sides)}")
        found = [_core.boundary(self._model, "xyz".index(side[0]), side[1] == "1")
                 for side in sides or known]
        functions: Integers = np.unique(np.concatenate(found)).astype(np.int64)
        return functions

    def interior(self) -> Integers:
        """The functions that are zero on the whole boundary."""
        return np.setdiff1d(np.arange(self.function_count), self.boundary())

    def quasi_interpolant(self, function: Callable[..., ArrayLike]) -> Floats:
        """The coefficients of a spline close to function(x, y), each from one box. Needs N2S.

        The function gets an array for each parameter, and returns one array or several.
        """
        points, matrix = _core.quasi_interpolant(self._model)
        columns = points.reshape(-1, len(self.degree)).T
        values = floats_of(function(*columns), "the function's values")
        if values.ndim > 2 or values.shape[-1:] not in [(), (1,), columns.shape[1:]]:
            raise _core.InputError(f"the function must return arrays of {columns.shape[1]} "
                                   f"values, as it was given; found the shape {values.shape}")
        coefficients: Floats = csr_matrix(*matrix) @ (values + np.zeros(columns.shape[1])).T
        return coefficients

    def save(self, path: str | os.PathLike[str], mapped: bool = False, *, axes: bool = False,
             title: bool = True, zoom: Sequence[Number] = (), values: ArrayLike = (),
             tensor: bool = False) -> None:
        """Writes .json, .lr, .g2, .vtu, .svg, .tikz or .tex, whole or not at all.

        Any option makes a picture a figure. zoom is (x0, x1, y0, y1). values has one for each box,
        and NaN or a masked one for none. A .vtu file takes mapped and values. With tensor, a .g2
        surface is a tensor spline (class 200). An option that has no effect gives a warning.
        """
        has_values = not (isinstance(values, (tuple, list)) and len(values) == 0)
        shades = box_values(values, self.box_count) if has_values else np.empty(0)
        for text in _core.save(self._model, os.fsencode(path), mapped, axes, title,
                               texts_of(zoom, "zoom"), shades, tensor):
            warnings.warn(f"{path}: {text}", stacklevel=2)

    def plot(self, axes: Any = None, values: ArrayLike | None = None, **plane: Number) -> Any:
        """Draws the boxes on matplotlib axes, shaded by level or by a value each.

        A volume is shown as a slice, such as z="1/2". Returns the collection, for a colour bar.
        """
        from matplotlib import collections, pyplot

        name, at = next(iter(plane.items()), ("z", None))
        if len(plane) > 1 or name not in ("x", "y", "z"):
            raise _core.InputError(f"a slice is one of x=, y= and z=, not {', '.join(plane)}")
        if plane and len(self.degree) == 2:
            warnings.warn(f"{name}= has no effect in the plane", stacklevel=2)
        table, levels = self._model.outline("xyz".index(name),
                                            None if at is None else text_of(at))
        bounds = rounded_boxes(*table)
        shades = box_values(levels if values is None else values, len(levels))
        sides = np.diff(bounds).max(axis=(1, 2)) / np.ptp(bounds, axis=(0, 2)).max()
        drawn = collections.PolyCollection(
            bounds[:, [[0, 1]] * 4, [[0, 0], [1, 0], [1, 1], [0, 1]]], array=shades, cmap="YlGnBu",
            edgecolors="#1d3145", linewidths=np.minimum(0.6, 12 * sides))
        axes = axes or pyplot.gca()
        axes.add_collection(drawn)
        axes.set(xlim=(bounds[:, 0].min(), bounds[:, 0].max()), aspect="equal",
                 ylim=(bounds[:, 1].min(), bounds[:, 1].max()))
        return drawn

    def _repr_svg_(self) -> str:
        return _core.text(self._model, ".svg")

    def __repr__(self) -> str:
        return (f"<Space: {self.box_count} boxes, {self.function_count} functions, "
                f"degree {self.degree}>")

    def __eq__(self, other: object) -> bool:
        """The same mesh and functions; the map plays no part."""
        return isinstance(other, Space) and self._model.has_the_space_of(other._model)

    def __copy__(self) -> "Space":
        return Space(self._model)

    def __deepcopy__(self, memo: object) -> "Space":
        return Space(self._model)

    def __reduce__(self) -> tuple[Callable[[str], "Space"], tuple[str], _Extras | None]:
        text = _core.text(self._model, ".json")
        identity = [] if '"control_points"' in text else self._model.exact_map()
        extras = identity, self._model.spellings()
        return parse, (text,), extras if any(extras) else None

    def __setstate__(self, extras: _Extras) -> None:
        self._model = self._model.restored(*extras)


def _load(source: str | bytes, is_path: bool, takes_all: bool, patch: int | None,
          nurbs: bool, knots: str) -> list[Space]:
    number = None if patch is None else integer_of(patch, "patch", 1)
    models, texts = _core.read(source, is_path, takes_all, number, nurbs, knots)
    for text in texts:
        warnings.warn(text, stacklevel=3)
    return [Space(model) for model in models]


def read(path: str | os.PathLike[str], patch: int | None = None, nurbs: bool = False, *,
         knots: str = "recovered") -> Space:
    """The mesh in a .json, .lr or .g2 file, or the one that a sequence makes.

    Patches count from 1. With nurbs, the last coordinate is a weight, as IFEM has it.
    Rounded knots are recovered, so 0.333333 may be 1/3, unless knots is "as-written".
    """
    return _load(os.fsencode(path), True, False, patch, nurbs, knots)[0]


def parse(text: str | bytes, patch: int | None = None, nurbs: bool = False, *,
          knots: str = "recovered") -> Space:
    """The same for the content of a file."""
    return _load(text, False, False, patch, nurbs, knots)[0]


def read_patches(path: str | os.PathLike[str], nurbs: bool = False, *,
                 knots: str = "recovered") -> list[Space]:
    """Every surface and volume of a file, in its order."""
    return _load(os.fsencode(path), True, True, None, nurbs, knots)


def parse_patches(text: str | bytes, nurbs: bool = False, *,
                  knots: str = "recovered") -> list[Space]:
    """The same for the content of a file."""
    return _load(text, False, True, None, nurbs, knots)
