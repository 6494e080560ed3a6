"""Refining, step by step."""

import copy
import math
import re
import warnings
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Iterator, Mapping, Sequence

import numpy as np

from . import _core
from ._arrays import as_rows, is_masked, positions_in, split_mask
from ._numbers import MAX_BOXES, Floats, Integers, Number, exact_box, integer_of, to_json
from .space import Space


@contextmanager
def _without_place() -> Iterator[None]:
    """The arguments travel as JSON, whose lines mean nothing to the caller."""
    try:
        yield
    except _core.InputError as error:
        cause = re.sub(r"^(line 1(, |: ))?(steps\[0\](\.|: ))?", "", str(error))
        raise type(error)(cause) from None


def _divided(domain: Sequence[Any], roots: Sequence[int] | None,
             max_boxes: int) -> list[list[Fraction]]:
    box = exact_box(domain, "domain")
    counts = [1] * len(box) if roots is None else [integer_of(n, "roots", 1) for n in roots]
    if len(counts) != len(box):
        raise _core.InputError("the domain needs two ends and at least one root on each axis")
    if math.prod(counts) > max_boxes:
        raise _core.LimitError(f"roots: {math.prod(counts)} boxes are more than the limit of "
                               f"{max_boxes}; max_boxes sets it")
    return [[low + (high - low) * Fraction(k, count) for k in range(count + 1)]
            for (low, high), count in zip(box, counts)]


def warn_of_idle_settings(strategy: str | None, **given: object) -> None:
    """Only EG has a grader, and only EG, HLR and N2S2 have variants."""
    users = {"grader": (None, "eg"), "variant": (None, "eg", "hlr", "n2s2")}
    for name, value in given.items():
        if value is not None and strategy not in users[name]:
            warnings.warn(f"{name} has no effect with the strategy {strategy}", stacklevel=3)


class Refinement:
    """A mesh that is refined step by step: a surface for two degrees, a volume for three.

    It starts from the unit square or cube; or from a domain (x0, x1, y0, y1) in so many roots on
    each axis; or from the knots of any tensor mesh; or from a Space, whose map it carries along.
    The strategy is "eg", its rival "n2s2", or a control such as "structured".

    A copy, deep or not, is refined independently of the original.
    """

    def __init__(self, start: Space | None = None, *, degree: int | Sequence[int] | None = None,
                 domain: Sequence[Number] | None = None, roots: Sequence[int] | None = None,
                 knots: Sequence[Sequence[Number]] | None = None, variant: str | None = None,
                 grader: str | None = None, strategy: str | None = None,
                 max_boxes: int = MAX_BOXES) -> None:
        if knots is not None and (domain is not None or roots is not None):
            raise _core.InputError("knots stand in place of domain and roots")
        max_boxes = integer_of(max_boxes, "max_boxes", 1, 2**63)
        cells: object = None if roots is None else {"roots": roots}
        if domain is not None:
            cells = {"knots": _divided(domain, roots, max_boxes)}
        given = {"degree": degree, "domain": cells if knots is None else {"knots": knots},
                 "variant": variant, "grader": grader, "strategy": strategy}
        settings = {key: value for key, value in given.items() if value is not None}
        if start is not None and set(settings) - {"strategy"}:
            raise _core.InputError("a Space brings its own settings; only the strategy can change")
        with _without_place():
            recipe = to_json(settings | {"steps": ()})
            self._refiner = (_core.Refiner.of_sequence(recipe, max_boxes) if start is None else
                             _core.Refiner.of_model(start._model, strategy, max_boxes))
        warn_of_idle_settings(strategy, grader=grader, variant=variant)

    def step(self, *, points: Sequence[Sequence[Number]] | Floats = (),
             boxes: Sequence[Any] | Integers = (), along: object = None, inside: object = None,
             repeat: int | None = None, functions: Sequence[Any] | Integers = (),
             to_level: int | None = None) -> None:
        """Halves the marked boxes, and grades the mesh.

        points: strings, Fractions or floats, or an array with a row each. 0.1 is a tenth.
        boxes: items of Space.boxes or rows of Space.bounds, their positions, or a mask over them.
        along, inside: shapes as in a sequence file, such as "diagonal" or {"segment": [p, q]}.
        functions: for "n2s2" and "structured": items of Space.functions or their knots, their
            positions, or a mask over them.
        to_level: the marks pass over boxes of this level or finer. A root box has level 0.
        repeat: how often to mark and refine. By default once; with to_level, until none is marked.

        What a masked array hides is not marked.
        """
        exact, floats = self._points_of(points)
        listed, positions = self._boxes_of(boxes)
        step: dict[str, object] = {"points": exact, "boxes": listed}
        options = {"along": along, "inside": inside, "repeat": repeat, "to_level": to_level}
        step.update({key: option for key, option in options.items() if option is not None})
        if knots := self._knots_of(functions):
            step["functions"] = [dict(zip("xyz", each)) for each in knots]
        with _without_place():
            self._refiner.step(to_json(step), floats, positions)

    def _points_of(self, points: Any) -> tuple[object, Floats]:
        """Those that travel as text, and those that travel as doubles."""
        if not isinstance(points, np.ndarray):
            if isinstance(points, (list, tuple)):
                points = [point for point in points if not is_masked(point)]
            return points, np.empty(0)
        rows, hidden = (as_rows(part, self._refiner.axes())
                        for part in split_mask(points, "points"))
        rows = rows[~hidden.any(axis=1)]
        if rows.dtype.kind == "f":
            return [], np.ascontiguousarray(rows, float)
        return rows, np.empty(0)

    def _boxes_of(self, boxes: object) -> tuple[object, list[int]]:
        """Those that are given by their ends, and those that are given by their positions."""
        listed, hidden = split_mask(boxes, "boxes")
        if listed.ndim > 1 and listed.dtype != bool:
            rows = (len(listed), math.prod(listed.shape[1:]))
            return listed.reshape(rows)[~hidden.reshape(rows).any(axis=1)], []
        count = self._refiner.box_count() if listed.dtype == bool else 0
        return [], positions_in(listed, hidden, count, "boxes").tolist()

    def _knots_of(self, functions: Sequence[Any] | Integers) -> list[Any]:
        if not isinstance(functions, np.ndarray) and not any(map(np.isscalar, functions[:1])):
            return [getattr(function, "knots", function) for function in functions]
        listed, hidden = split_mask(functions, "functions")
        if listed.ndim == 3:
            return list(listed[~hidden.any(axis=(1, 2))])
        own = self.space().functions
        positions = positions_in(listed, hidden, len(own), "functions").tolist()
        if (listed.ndim > 1 and listed.dtype != bool) or max(positions, default=0) >= len(own):
            raise _core.InputError("functions takes a list of functions, or of their positions "
                                   f"from 0 to {len(own) - 1}")
        return [own[position].knots for position in positions]

    def space(self) -> Space:
        """The mesh as it is now. Later steps leave that as it is."""
        return Space(self._refiner.model())

    def _repr_svg_(self) -> str:
        return self.space()._repr_svg_()

    def __copy__(self) -> "Refinement":
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__, _refiner=self._refiner.copy())
        return twin

    def __deepcopy__(self, memo: dict[int, object]) -> "Refinement":
        twin = memo[id(self)] = self.__copy__()
        twin.__dict__.update(copy.deepcopy(self._attributes(), memo))
        return twin

    def _attributes(self) -> dict[str, object]:
        """Those that a subclass or a caller has added."""
        return {name: value for name, value in self.__dict__.items() if name != "_refiner"}

    def __getstate__(self) -> tuple[Space, str, int, dict[str, object]]:
        model, settings, max_boxes = self._refiner.state()
        return Space(model), settings, max_boxes, self._attributes()

    def __setstate__(self, state: tuple[Space, str, int, dict[str, object]]) -> None:
        space, settings, max_boxes, attributes = state
        self.__dict__.update(attributes)
        self._refiner = _core.Refiner.of_state(space._model, settings, max_boxes)


def refine(sequence: Mapping[str, Any]) -> Space:
    """The mesh that a sequence makes, given as its file's JSON object."""
    return Space(_core.Refiner.of_sequence(to_json(sequence), MAX_BOXES).model())
