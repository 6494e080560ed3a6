"""Refining, step by step."""

import re
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Iterator, Mapping, Sequence

import numpy as np

from . import _core
from ._numbers import MAX_BOXES, Floats, Integers, Number, exact_box, rows_of, to_json
from .space import Space


@contextmanager
def _without_place() -> Iterator[None]:
    """The arguments travel as JSON, whose lines mean nothing to the caller."""
    try:
        yield
    except _core.InputError as error:
        cause = re.sub(r"^(line 1(, |: ))?(steps\[0\](\.|: ))?", "", str(error))
        raise type(error)(cause) from None


def _divided(domain: Sequence[Any], roots: Sequence[int] | None) -> list[list[Fraction]]:
    box = exact_box(list(np.ravel(np.array(domain, dtype=object))))
    roots = [1] * len(box) if roots is None else roots
    if len(roots) != len(box) or min(roots) < 1:
        raise _core.InputError("the domain needs two ends and at least one root on each axis")
    return [[low + (high - low) * Fraction(k, count) for k in range(count + 1)]
            for (low, high), count in zip(box, roots)]


class Refinement:
    """A mesh that is refined step by step: a surface for two degrees, a volume for three.

    It starts from the unit square or cube; or from a domain (x0, x1, y0, y1) in so many roots on
    each axis; or from the knots of any tensor mesh; or from a Space, whose map it carries along.
    The strategy is "eg", its rival "n2s2", or a control such as "structured".
    """

    def __init__(self, start: Space | None = None, *, degree: int | Sequence[int] | None = None,
                 domain: Sequence[Number] | None = None, roots: Sequence[int] | None = None,
                 knots: Sequence[Sequence[Number]] | None = None, variant: str | None = None,
                 grader: str | None = None, strategy: str | None = None,
                 max_boxes: int = MAX_BOXES) -> None:
        if knots is not None and (domain is not None or roots is not None):
            raise _core.InputError("knots stand in place of domain and roots")
        cells: object = None if roots is None else {"roots": roots}
        if domain is not None:
            cells = {"knots": _divided(domain, roots)}
        given = {"degree": degree, "domain": cells if knots is None else {"knots": knots},
                 "variant": variant, "grader": grader, "strategy": strategy}
        settings = {key: value for key, value in given.items() if value is not None}
        if start is not None and set(settings) - {"strategy"}:
            raise _core.InputError("a Space brings its own settings; only the strategy can change")
        with _without_place():
            recipe = to_json(settings | {"steps": ()})
            self._refiner = (_core.Refiner.of_sequence(recipe, max_boxes) if start is None else
                             _core.Refiner.of_model(start._model, strategy, max_boxes))
        self._axes = len(self.space().degree)

    def step(self, *, points: Sequence[Sequence[Number]] | Floats = (),
             boxes: Sequence[Any] | Integers = (), along: object = None, inside: object = None,
             repeat: int = 1, functions: Sequence[Any] | Integers = ()) -> None:
        """Halves the marked boxes, and grades the mesh.

        points: strings, Fractions or floats, or an array with a row each. 0.1 is a tenth.
        boxes: items of Space.boxes, their positions, or a mask over them.
        along, inside: shapes as in a sequence file, such as "diagonal" or {"segment": [p, q]}.
        functions: for "n2s2" and "structured": items of Space.functions or their knots, their
            positions, or a mask over them.
        """
        step: dict[str, object] = {"points": [], "repeat": repeat}
        floats: Floats = np.empty(0)
        if isinstance(points, np.ndarray) and points.dtype == np.float64:
            floats = rows_of(points, self._axes)
        else:
            step["points"] = points
        listed = np.asarray(boxes)
        if listed.dtype == bool:
            listed = np.flatnonzero(listed)
        positions = []
        if listed.ndim > 1:
            step["boxes"] = listed.reshape(len(listed), -1)
        elif listed.size > 0 and (listed.dtype.kind not in "iu" or listed.min() < 0):
            raise _core.InputError("boxes takes a list of boxes, or of their positions from 0")
        else:
            positions = listed.tolist()
        step.update({key: shape for key, shape in [("along", along), ("inside", inside)] if shape})
        if len(functions) > 0:
            step["functions"] = [dict(zip("xyz", knots)) for knots in self._knots_of(functions)]
        with _without_place():
            self._refiner.step(to_json(step), floats, positions)

    def _knots_of(self, functions: Sequence[Any] | Integers) -> list[Any]:
        if not np.isscalar(functions[0]):
            return [getattr(function, "knots", function) for function in functions]
        listed = np.asarray(functions)
        if listed.dtype == bool:
            listed = np.flatnonzero(listed)
        own = self.space().functions
        if listed.dtype.kind not in "iu" or np.any((listed < 0) | (listed >= len(own))):
            raise _core.InputError("functions takes a list of functions, or of their positions "
                                   f"from 0 to {len(own) - 1}")
        return [own[position].knots for position in listed.tolist()]

    def space(self) -> Space:
        """The mesh as it is now. Later steps leave that as it is."""
        return Space(self._refiner.model())

    def _repr_svg_(self) -> str:
        return self.space()._repr_svg_()


def refine(sequence: Mapping[str, Any]) -> Space:
    """The mesh that a sequence makes, given as its file's JSON object."""
    return Space(_core.Refiner.of_sequence(to_json(sequence), MAX_BOXES).model())
