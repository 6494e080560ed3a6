"""Random refinement sequences, to test a conjecture or another implementation."""

import json
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np

from . import _core
from ._numbers import MAX_BOXES, exact_box, to_json
from .space import Space, parse

Recipe = dict[str, Any]
Implementation = Callable[[Recipe], Space | Mapping[str, Any] | Iterable[Any]]


@dataclass(frozen=True)
class Finding:
    """A sequence that fails at its last step, and no simpler neighbour of which fails."""

    sequence: Recipe
    space: Space
    reason: str


@dataclass(frozen=True)
class Campaign:
    """How many sequences and meshes were tried, and the finding at which it stopped, if any."""

    cases: int
    meshes: int
    finding: Finding | None


def _stages(sequence: Recipe) -> Iterator[tuple[Recipe, Space]]:
    """After each step, the sequence so far and its mesh."""
    steps = [{**step, "repeat": 1} for step in sequence["steps"]
             for _ in range(step.get("repeat", 1))]
    refiner = _core.Refiner.of_sequence(json.dumps({**sequence, "steps": []}), MAX_BOXES)
    for count, step in enumerate(steps, 1):
        refiner.step(json.dumps(step), np.empty(0), [])
        yield {**sequence, "steps": steps[:count]}, Space(refiner.model())


def _difference(implementation: Implementation, sequence: Recipe, ours: Space) -> str:
    theirs = implementation(json.loads(json.dumps(sequence)))
    if isinstance(theirs, Mapping):
        theirs = parse(to_json(theirs))
    boxes = (theirs.boxes if isinstance(theirs, Space) else
             [exact_box(list(np.ravel(np.array(box, dtype=object)))) for box in theirs])
    for box in sorted(set(boxes) ^ set(ours.boxes)):
        text = " x ".join(f"[{low}, {high}]" for low, high in box)
        return f"the box {text} is {'missing' if box in ours.boxes else 'not ours'}"
    if len(boxes) != ours.box_count:
        return "a box is listed twice"
    return "the lines or functions differ" if isinstance(theirs, Space) and theirs != ours else ""


def campaign(predicate: Callable[[Space], object] | None = None, *,
             implementation: Implementation | None = None, cases: int = 100, seed: int = 1,
             degree: Sequence[int] = (), boxes: int = 200, any_start: bool = False,
             grader: str = "nested", strategy: str = "eg") -> Campaign:
    """Walks random sequences, and stops at the first failure, which it shrinks.

    predicate: gets the mesh after each step, and must return something true.
    implementation: gets each sequence as its file's JSON object, and must return our mesh: as a
        Space, as a mesh file's JSON object, or as its boxes alone.
    An exception in either is a failure too. The other options are those of `eglr campaign`.
    """
    if predicate is None and implementation is None:
        raise _core.InputError("a campaign needs a predicate or an implementation")
    if len(degree) not in (0, 2, 3):
        raise _core.InputError("a campaign takes two degrees, or three for volumes")

    def fault(sequence: Recipe, space: Space) -> str:
        try:
            if predicate is not None and not predicate(space):
                return "the predicate is false"
            return "" if implementation is None else _difference(implementation, sequence, space)
        except Exception as error:
            return f"{type(error).__name__}: {error}"

    def first_finding(text: str) -> tuple[int, Finding | None]:
        count = 0
        for count, (sequence, space) in enumerate(_stages(json.loads(text)), 1):
            if reason := fault(sequence, space):
                return count, Finding(sequence, space, reason)
        return count, None

    def shrunk(finding: Finding) -> Finding:
        while simpler := next(filter(None, (first_finding(text)[1] for text in
                                            _core.simpler(json.dumps(finding.sequence)))), None):
            finding = simpler
        return finding

    meshes = 0
    for index in range(cases):
        count, finding = first_finding(
            _core.walk(seed, index, degree, boxes, any_start, grader, strategy))
        meshes += count
        if finding is not None:
            return Campaign(index + 1, meshes, shrunk(finding))
    return Campaign(cases, meshes, None)
