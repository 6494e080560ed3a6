"""Random refinement sequences, to test a conjecture or another implementation."""

import json
import traceback
import warnings
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Iterator, Sequence

import numpy as np

from . import _core
from ._implementations import Answer, Failure, Recipe, broken_claims, difference, mesh_or_boxes
from ._numbers import MAX_BOXES, integer_of, names_of
from .refinement import warn_of_idle_settings
from .space import Space
from .verdicts import Report, Verdict

Implementation = Callable[[Recipe], Answer]


@dataclass(frozen=True)
class Finding:
    """A sequence that fails at its last step, and no simpler neighbour of which fails that way.

    The space is our mesh for it, or the implementation's if a verdict fails on that. The
    traceback is that of the exception, if the failure is one.
    """

    sequence: Recipe
    space: Space
    reason: str
    traceback: str = ""


@dataclass(frozen=True)
class Campaign:
    """How many sequences and meshes were tried, and the finding at which it stopped, if any.

    It is true if there is no finding.
    """

    cases: int
    meshes: int
    finding: Finding | None

    def __bool__(self) -> bool:
        return self.finding is None


def _stages(sequence: Recipe) -> Iterator[tuple[Recipe, Space]]:
    """After each step, the sequence so far and its mesh."""
    steps = [{**step, "repeat": 1} for step in sequence["steps"]
             for _ in range(step.get("repeat", 1))]
    refiner = _core.Refiner.of_sequence(json.dumps({**sequence, "steps": []}), MAX_BOXES)
    for count, step in enumerate(steps, 1):
        refiner.step(json.dumps(step), np.empty(0), [])
        yield {**sequence, "steps": steps[:count]}, Space(refiner.model())


def _raised(source: str, error: Exception) -> Failure:
    name = type(error).__name__
    return Failure(f"{source} {name}", f"{name}: {error}", None, traceback.format_exc())


@dataclass
class _Judge:
    """Asks the predicate and the implementation about each mesh."""

    predicate: Callable[[Space], object] | None
    implementation: Implementation | None
    holds: list[str]
    # A predicate that consists of asserts returns None. From one that returns values it is false.
    has_returned_a_value: bool = False
    has_passed_none: bool = False

    def _ask_predicate(self, space: Space) -> list[Failure]:
        if self.predicate is None:
            return []
        try:
            result = self.predicate(space)
        except AssertionError as error:
            return [_raised("predicate", error)]
        is_list_of_answers = isinstance(result, (list, tuple)) and any(
            isinstance(each, (bool, np.bool_, Report, Verdict)) and not each for each in result)
        if callable(result) or isinstance(result, Iterator) or is_list_of_answers:
            raise TypeError(f"the predicate returned {result!r}, which is always true")
        if result is None and not self.has_returned_a_value:
            self.has_passed_none = True
            return []
        self.has_returned_a_value = True
        return [] if result else [Failure("predicate", "the predicate is false")]

    def _ask_implementation(self, sequence: Recipe, ours: Space) -> list[Failure]:
        if self.implementation is None:
            return []
        try:
            theirs = mesh_or_boxes(self.implementation(json.loads(json.dumps(sequence))))
        except Exception as error:
            return [_raised("implementation", error)]
        if self.holds:
            return broken_claims(theirs, sequence, self.holds)
        return list(filter(None, [difference(theirs, ours)]))

    def first_failure(self, text: str, kind: str = "") -> tuple[int, tuple[str, Finding] | None]:
        """How many meshes of a sequence were judged, and the first failure, of any kind or one."""
        count = 0
        for count, (sequence, space) in enumerate(_stages(json.loads(text)), 1):
            for found in self._ask_predicate(space) or self._ask_implementation(sequence, space):
                if kind in ("", found.kind):
                    finding = Finding(sequence, found.space or space, found.reason, found.traceback)
                    return count, (found.kind, finding)
        return count, None

    def shrunk(self, walks: _core.Walks, kind: str, finding: Finding) -> Finding:
        while simpler := next(filter(None, (self.first_failure(text, kind)[1] for text in
                                            walks.simpler(json.dumps(finding.sequence)))), None):
            finding = simpler[1]
        return finding


def _verdicts_named(holds: str | Iterable[str] | None) -> list[str]:
    if holds is None:
        return []
    known = _core.verdict_names()
    names = known if (given := names_of(holds)) == ["all"] else given
    if not names or not set(names) <= set(known):
        raise _core.InputError(f'holds takes "all" or some of {", ".join(known)}; found {given}')
    return names


def campaign(predicate: Callable[[Space], object] | None = None, *,
             implementation: Implementation | None = None, cases: int = 100, seed: int = 1,
             degree: int | Sequence[int] = (), boxes: int = 200, any_start: bool = False,
             grader: str = "nested", strategy: str = "eg",
             holds: str | Iterable[str] | None = None, edge_cases: bool = False,
             depth: int | None = None, skip: str | Iterable[str] = ()) -> Campaign:
    """Walks random sequences, and stops at the first failure, which it shrinks.

    predicate: gets the mesh after each step, and must return something true. A failed assert in
        it is a finding. Any other exception is a mistake in the predicate, and reaches the caller.
    implementation: gets each sequence as its file's JSON object, and must return our mesh: as a
        Space, as a mesh file's JSON object, or as its boxes alone. It is the code under test, so
        any exception in it is a finding.
    holds: the names of verdicts, or "all". The implementation may then return any refinement of
        the sequence's initial mesh on which they hold.

    The other options are those of `eglr campaign`, and shrinking keeps what they fix.
    """
    if predicate is None and implementation is None:
        raise _core.InputError("a campaign needs a predicate or an implementation")
    if not all(callable(each) for each in (predicate, implementation) if each is not None):
        raise TypeError("a predicate or an implementation must be a function")
    if holds is not None and implementation is None:
        raise _core.InputError("holds needs an implementation")
    degrees: Any = [degree] * 2 if np.isscalar(degree) else degree
    if len(degrees) not in (0, 2, 3):
        raise _core.InputError("a campaign takes two degrees, or three for volumes")
    skipped = names_of(skip)
    if any_start and "domain" in skipped:
        raise _core.InputError('skip="domain" leaves any_start no start to choose')
    walks = _core.Walks([integer_of(each, "degree", 1) for each in degrees],
                        integer_of(boxes, "boxes", 1), any_start, grader, strategy, edge_cases,
                        None if depth is None else integer_of(depth, "depth", 1), skipped)
    warn_of_idle_settings(strategy, grader=None if grader == "nested" else grader)
    judge = _Judge(predicate, implementation, _verdicts_named(holds))
    cases, seed = integer_of(cases, "cases"), integer_of(seed, "seed", 0, 2**64 - 1)

    meshes = 0
    for index in range(cases):
        count, failure = judge.first_failure(walks.sequence(seed, index))
        meshes += count
        if failure is not None:
            return Campaign(index + 1, meshes, judge.shrunk(walks, *failure))
    if judge.has_passed_none:
        warnings.warn("the predicate returned None, which was taken as a pass; if it consists of "
                      "asserts, end it with `return True`", stacklevel=2)
    return Campaign(cases, meshes, None)
