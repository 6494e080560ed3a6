"""The paper's claims, decided exactly on any mesh."""

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Iterable

from ._numbers import Box, exact_box, names_of
from .space import Space


@dataclass(frozen=True)
class Witness:
    """Evidence that a person can check. For a relation, the coefficients times the functions sum
    to zero. Lines and rectangles are flat boxes, and functions their knots on each axis."""

    summary: str
    boxes: list[Box]
    lines: list[Box]
    functions: list[tuple[tuple[Fraction, ...], ...]]
    coefficients: list[Fraction]


@dataclass(frozen=True)
class Verdict:
    """holds is None if the claim does not apply. A verdict is false only if the claim fails."""

    holds: bool | None
    witness: Witness | None

    def __bool__(self) -> bool:
        return self.holds is not False


@dataclass(frozen=True)
class Report:
    """The verdicts by name, with the dimension and the rank if they were needed.

    A report is true if no verdict fails.
    """

    verdicts: dict[str, Verdict]
    dimension: int | None
    rank: int | None
    text: str

    @property
    def failures(self) -> list[str]:
        """The names of the verdicts that fail."""
        return [name for name, verdict in self.verdicts.items() if not verdict]

    @property
    def all_hold(self) -> bool:
        """A claim that does not apply is no failure."""
        return not self.failures

    def __bool__(self) -> bool:
        return self.all_hold

    def __str__(self) -> str:
        return self.text


def _witness(record: dict[str, Any]) -> Witness:
    def parts(item: dict[str, Any]) -> list[Any]:
        return [item[axis] for axis in "xyz" if axis in item]

    return Witness(
        record["summary"],
        [exact_box(box, "box") for box in record.get("boxes", [])],
        [exact_box([end for part in parts(line)
                    for end in (part if isinstance(part, list) else [part, part])], "line")
         for line in record.get("lines", [])],
        [tuple(tuple(map(Fraction, knots)) for knots in parts(function))
         for function in record.get("functions", [])],
        [Fraction(text) for text in record.get("coefficients", [])])


def check(space: Space, only: str | Iterable[str] = ()) -> Report:
    """Decides all eleven verdicts, or those that are named, such as "n2s"."""
    found = json.loads(space._model.check(names_of(only)))
    verdicts = {name: Verdict(entry["holds"], entry["witness"] and _witness(entry["witness"]))
                for name, entry in found["verdicts"].items()}
    return Report(verdicts, found.get("dimension"), found.get("rank"), found["text"])
