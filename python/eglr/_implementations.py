"""Judging the mesh that a user's implementation gives for a sequence."""

import json
from fractions import Fraction
from typing import Any, Iterable, Mapping, NamedTuple

from . import _core
from ._numbers import Box, exact_box, to_json
from .refinement import refine
from .space import Space, parse
from .verdicts import check

Recipe = dict[str, Any]
Answer = Space | Mapping[str, Any] | Iterable[Any]


class Failure(NamedTuple):
    """Shrinking keeps the kind. If there is a space, the failure is in that and not in ours."""

    kind: str
    reason: str
    space: Space | None = None
    traceback: str = ""


def mesh_or_boxes(answer: Answer) -> Space | list[Box]:
    """Any answer in one of two forms."""
    if isinstance(answer, Mapping):
        return parse(to_json(answer))
    return answer if isinstance(answer, Space) else [exact_box(box, "a box") for box in answer]


def difference(theirs: Space | list[Box], ours: Space) -> Failure | None:
    """The first way in which it is not our mesh."""
    boxes = theirs.boxes if isinstance(theirs, Space) else theirs
    for box in sorted(set(boxes) ^ set(ours.boxes)):
        text = " x ".join(f"[{low}, {high}]" for low, high in box)
        fault = "missing" if box in ours.boxes else "not ours"
        return Failure("differs", f"the box {text} is {fault}")
    if len(boxes) != ours.box_count:
        return Failure("differs", "a box is listed twice")
    if isinstance(theirs, Space) and theirs != ours:
        return Failure("differs", "the lines or functions differ")
    return None


def _mesh_of(boxes: list[Box], sequence: Recipe) -> Space:
    """The initial mesh, with simple lines wherever else the boxes have edges."""
    start = refine({**sequence, "steps": []})
    mesh = json.loads(_core.text(start._model, ".json"))
    axes = len(start.degree)
    if any(len(box) != axes for box in boxes):
        raise _core.InputError(f"a box needs two ends on each of the {axes} axes")
    knots: list[set[Fraction]] = [{end for box in start.boxes for end in box[axis]}
                                  for axis in range(axes)]
    edges = {(axis, end, box[:axis] + box[axis + 1:]) for box in boxes for axis in range(axes)
             for end in box[axis] if end not in knots[axis]}
    mesh["lines" if axes == 2 else "rectangles"] += [
        dict(zip("xyz", (*across[:axis], end, *across[axis:])))
        for axis, end, across in sorted(edges)]
    del mesh["functions"]
    mesh.update(version=2, boxes=[sum(box, ()) for box in boxes])
    return parse(to_json(mesh))


def broken_claims(theirs: Space | list[Box], sequence: Recipe, names: list[str]) -> list[Failure]:
    """The named verdicts that fail on it, with the sequence's initial mesh as its own."""
    try:
        mesh = theirs if isinstance(theirs, Space) else _mesh_of(theirs, sequence)
        mesh = Space(_core.on_start(mesh._model, json.dumps(sequence)))
    except _core.InputError as error:
        return [Failure("start", f"this is no refinement of the initial mesh: {error}")]
    return [Failure(name, f"{name} fails: {verdict.witness and verdict.witness.summary}", mesh)
            for name, verdict in check(mesh, names).verdicts.items() if not verdict]
