"""Knot insertion in doubles, as an LR library does it: a model for `eglr campaign --lines`.

Reads a mesh file on standard input, inserts its lines in their order, and prints a .lr file.
With --keep-running it reads one mesh a line. See docs/peers.md.
"""

import json
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

Knots = tuple[float, ...]
Spline = tuple[Knots, Knots]


class Line(NamedTuple):
    axis: int
    at: float
    low: float
    high: float
    multiplicity: int


def number(text: str) -> float:
    return float(Fraction(text))


def line_from(record: dict[str, Any]) -> Line:
    axis = int(isinstance(record["x"], list))
    low, high = map(number, record["yx"[axis]])
    return Line(axis, number(record["xy"[axis]]), low, high, record["multiplicity"])


def lacks(spline: Spline, line: Line, lines: list[Line]) -> bool:
    """Whether the line, with those that continue it, crosses the support once more than known."""
    knots, across = spline[line.axis], spline[1 - line.axis]
    if not knots[0] < line.at < knots[-1]:
        return False
    known = knots.count(line.at)
    reach = across[0]
    for piece in sorted(each for each in lines if each[:2] == line[:2]):
        if piece.multiplicity > known and piece.low <= reach:
            reach = max(reach, piece.high)
    return reach >= across[-1]


def halves(spline: Spline, axis: int, at: float) -> list[tuple[Spline, float]]:
    old = spline[axis]
    new = tuple(sorted(old + (at,)))
    left = 1 if at >= old[-2] else (at - old[0]) / (old[-2] - old[0])
    right = 1 if at <= old[1] else (old[-1] - at) / (old[-1] - old[1])
    return [((spline[0], knots) if axis else (knots, spline[1]), share)
            for knots, share in [(new[:-1], left), (new[1:], right)]]


def insert(line: Line, lines: list[Line], weights: dict[Spline, float]) -> None:
    lines.append(line)
    waiting = [spline for spline in weights if lacks(spline, line, lines)]
    while waiting:
        spline = waiting.pop()
        cut = next((each for each in lines if lacks(spline, each, lines)), None)
        if cut and spline in weights:
            weight = weights.pop(spline)
            for half, share in halves(spline, cut.axis, cut.at):
                weights[half] = weights.get(half, 0) + share * weight
                waiting.append(half)


def spelt(*knots: float) -> str:
    """With every digit, so that eglr has no rounding to undo."""
    return " ".join(str(Decimal(knot)) for knot in knots)


def answer(mesh: dict[str, Any]) -> None:
    p, q = mesh["degree"]
    xs, ys = ([(number(knots[0]),) * (degree + 1 - k) + (number(knots[-1]),) * (k + 1)
               for k in range(degree + 1)]
              for knots, degree in zip(mesh["start"]["knots"], (p, q), strict=True))
    weights: dict[Spline, float] = {(x, y): 1 for x in xs for y in ys}
    lines: list[Line] = []
    for record in mesh["lines"]:
        insert(line_from(record), lines, weights)

    print(f"# LRSPLINE SURFACE\n{p + 1} {q + 1} {len(weights)} {len(lines)} 0 1 0")
    for index, ((x, y), weight) in enumerate(weights.items()):
        print(f"{index}: [{spelt(*x)}] x [{spelt(*y)}] 0 ({weight!r})")
    for line in lines:
        at, span = spelt(line.at), f"[{spelt(line.low)}, {spelt(line.high)}]"
        print(f"{span} x {at}" if line.axis else f"{at} x {span}", f"({line.multiplicity})")


if __name__ == "__main__":
    if "--keep-running" in sys.argv:
        for question in sys.stdin:
            answer(json.loads(question))
            print("end", flush=True)
    else:
        answer(json.load(sys.stdin))
