#!/usr/bin/env python3
"""Effective Grading refinement, as docs/mathematics.md describes it.

Reads a sequence on standard input and prints the lines of its mesh. Test it with

    eglr conform --version-2 -- python3 examples/python/eg.py

With --keep-running it answers a sequence a line, as conform and campaign ask with that option.

Axis 0 is x and axis 1 is y. The mesh is made on whole numbers, with each root box a square that is
large enough for every halving. Only the marks and the output see the start's own knots.
"""

import json
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from typing import Any, TypeVar

T = TypeVar("T")
Interval = tuple[int, int]
Box = tuple[Interval, Interval]
Spline = tuple[tuple[int, ...], tuple[int, ...]]
Point = tuple[Fraction, Fraction]
Region = tuple[Point, Point]  # a box in the domain's own coordinates
Test = Callable[[Region], bool]


def replace(pair: tuple[T, T], axis: int, value: T) -> tuple[T, T]:
    return (value, pair[1]) if axis == 0 else (pair[0], value)


def overlap(a: Box, b: Box) -> bool:
    return a[0][0] < b[0][1] and b[0][0] < a[0][1] and a[1][0] < b[1][1] and b[1][0] < a[1][1]


def support(spline: Spline) -> Box:
    return (spline[0][0], spline[0][-1]), (spline[1][0], spline[1][-1])


class Mesh:
    """A box tree with its lines and its LR B-splines, which need no weights here."""

    def __init__(self, degree: list[int], start: list[list[Fraction]], side: int, variant: str,
                 grader: str):
        self.degree, self.side, self.variant, self.grader = degree, side, variant, grader
        self.breaks = [sorted(set(knots)) for knots in start]
        self.size = [(len(breaks) - 1) * side for breaks in self.breaks]
        # For each axis, the multiplicities of the start's lines. All other lines are simple.
        self.repeats = [{side * breaks.index(knot): count for knot, count in Counter(knots).items()}
                        | {0: p + 1, end: p + 1}
                        for knots, breaks, p, end in zip(start, self.breaks, degree, self.size)]
        self.value = cache(self.value_at)
        xs, ys = (range(0, end + 1, side) for end in self.size)
        self.roots: list[Box] = list(product(pairwise(xs), pairwise(ys)))
        self.level = dict.fromkeys(self.roots, 0)
        self.halves: dict[Box, list[Box]] = {}
        # Halving never spoils a shadow that is in order, so each box is graded only once.
        self.ungraded: dict[int, list[Box]] = defaultdict(list)
        # For each axis: a coordinate on it -> the maximal segments of the line there.
        self.lines = [{x: [(0, self.size[1])] for x in xs}, {y: [(0, self.size[0])] for y in ys}]
        bernstein = [[(0,) * (p + 1 - k) + (end,) * (k + 1) for k in range(p + 1)]
                     for p, end in zip(degree, self.size)]
        self.splines: set[Spline] = set(product(bernstein[0], bernstein[1]))
        self.update_splines()

    def value_at(self, axis: int, at: int) -> Fraction:
        root = min(at, self.size[axis] - 1) // self.side
        low, high = self.breaks[axis][root:root + 2]
        return low + (high - low) * (Fraction(at, self.side) - root)

    def region(self, box: Box) -> Region:
        (x0, x1), (y0, y1) = box
        return (self.value(0, x0), self.value(0, x1)), (self.value(1, y0), self.value(1, y1))

    def cut_axis(self, level: int) -> int:
        return (level + (self.variant == "horizontal")) % 2

    def leaves(self, test: Callable[[Box], bool]) -> Iterator[Box]:
        """The leaves that pass a test, which their ancestors must pass too."""
        pending = list(self.roots)
        while pending:
            box = pending.pop()
            if test(box):
                if box in self.halves:
                    pending += self.halves[box]
                else:
                    yield box

    def halve(self, box: Box) -> None:
        level = self.level[box]
        axis = self.cut_axis(level)
        low, high = box[axis]
        middle = (low + high) // 2
        self.halves[box] = [replace(box, axis, (low, middle)), replace(box, axis, (middle, high))]
        self.level.update(dict.fromkeys(self.halves[box], level + 1))
        self.ungraded[level + 1] += self.halves[box]

        start, end = box[1 - axis]
        segments = self.lines[axis].setdefault(middle, [])
        for joined in [s for s in segments if s[1] == start or s[0] == end]:
            segments.remove(joined)
            start, end = min(start, joined[0]), max(end, joined[1])
        segments.append((start, end))

    def shadow(self, box: Box, axis: int, forward: bool, depth: int) -> Iterator[Box]:
        """The leaves from each point of one edge of the box, until `depth` lines are crossed."""
        edge = box[axis][forward]
        depth -= self.repeats[axis].get(edge, 1)
        if depth < 0:
            return
        beyond = replace(box, axis, (edge, edge + 1) if forward else (edge - 1, edge))
        for leaf in self.leaves(lambda other: overlap(other, beyond)):
            yield leaf
            (a, b), (c, d) = box[1 - axis], leaf[1 - axis]
            passed = replace(leaf, 1 - axis, (max(a, c), min(b, d)))
            yield from self.shadow(passed, axis, forward, depth)

    def closest_too_large(self, box: Box) -> Box | None:
        level = self.level[box]
        axis = self.cut_axis(level - 1)  # the shadow's direction
        low, high = box[axis]
        too_large = [leaf for forward in (False, True)
                     for leaf in self.shadow(box, axis, forward, self.degree[axis])
                     if self.level[leaf] < level - 1]
        too_large.sort(key=lambda leaf: max(leaf[axis][0] - high, low - leaf[axis][1]))
        return too_large[0] if too_large else None

    def grade(self) -> None:
        """Algorithm 2."""
        for level in range(max(self.ungraded), 1, -1):
            for box in self.ungraded.pop(level, []):
                if self.grader == "nested" or box not in self.halves:
                    while too_large := self.closest_too_large(box):
                        self.halve(too_large)

    def split(self, spline: Spline) -> list[Spline]:
        """The two B-splines that a traversing line makes of this one, or none."""
        for axis in (0, 1):
            knots, across = spline[axis], spline[1 - axis]
            first, last = knots[0], knots[-1]
            for at, segments in self.lines[axis].items():
                if first < at < last and knots.count(at) < self.repeats[axis].get(at, 1):
                    for start, end in segments:
                        if start <= across[0] and across[-1] <= end:
                            more = tuple(sorted(knots + (at,)))
                            return [replace(spline, axis, part) for part in (more[:-1], more[1:])]
        return []

    def update_splines(self) -> None:
        pending, self.splines = self.splines, set()
        while pending:
            spline = pending.pop()
            if parts := self.split(spline):
                pending.update(parts)
            else:
                self.splines.add(spline)

    def marked(self, test: Test) -> Iterator[Box]:
        return self.leaves(lambda box: test(self.region(box)))

    def refine(self, omega: set[Box]) -> None:
        """Algorithm 1."""
        while omega:
            cells = {cell for spline in self.splines
                     if any(overlap(support(spline), box) for box in omega)
                     for cell in product(*(pairwise(sorted(set(knots))) for knots in spline))}
            diameters = {(x, y): (x[1] - x[0]) ** 2 + (y[1] - y[0]) ** 2 for x, y in cells}
            largest = max(diameters.values())
            for cell, diameter in diameters.items():
                if diameter == largest and cell not in self.halves:
                    self.halve(cell)
            self.grade()
            self.update_splines()
            omega = {box for box in omega if box not in self.halves}


def point_test(point: Point, domain: Region) -> Test:
    return lambda box: all(low <= t < high or t == high == end
                           for t, (low, high), (_, end) in zip(point, box, domain))


def segment_test(start: Point, end: Point) -> Test:
    def test(box: Region) -> bool:
        enters, leaves = Fraction(0), Fraction(1)
        for a, b, (low, high) in zip(start, end, box):
            if max(a, b) < low or min(a, b) > high:
                return False
            if a != b:
                first, last = sorted(((low - a) / (b - a), (high - a) / (b - a)))
                enters, leaves = max(enters, first), min(leaves, last)
        return enters < leaves
    return test


def ellipse_test(centre: Point, radii: Point, filled: bool) -> Test:
    def test(box: Region) -> bool:
        offsets = [((low - c) / r, (high - c) / r) for c, r, (low, high) in zip(centre, radii, box)]
        nearest = sum(max(low, -high, Fraction(0)) ** 2 for low, high in offsets)
        farthest = sum(max(-low, high) ** 2 for low, high in offsets)
        return nearest < 1 and (filled or 1 < farthest)
    return test


def polygon_test(edges: list[tuple[Point, Point]]) -> Test:
    """An edge passes through the box, or else its centre is inside by the even-odd rule."""
    def test(box: Region) -> bool:
        x, y = ((low + high) / 2 for low, high in box)
        crossings = sum(x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])
                        for a, b in edges if (a[1] > y) != (b[1] > y))
        return crossings % 2 == 1 or any(
            segment_test(a, b)(box) and not any(s == t in ends for s, t, ends in zip(a, b, box))
            for a, b in edges)
    return test


def bean_corner(u: Fraction) -> list[Fraction]:
    c, s, half = (1 - u * u) / (1 + u * u), 2 * u / (1 + u * u), Fraction(1, 2)
    r = c / (1 - (c * s) ** 2)
    return [Fraction((half + t * 5 / 8) * 2**20 // 1, 2**20) for t in (r * c - half, r * s)]


SHAPES: dict[str, Any] = {
    "diagonal": {"segment": [[0, 0], [1, 1]]},
    "antidiagonal": {"segment": [[0, 1], [1, 0]]},
    "triangle": {"polygon": [["1/4", "5/16"], ["3/4", "5/16"], ["1/2", "13/16"]]},
    "circle": {"circle": {"center": ["1/2", "1/2"], "radius": "5/16"}},
    "square": {"polygon": [["3/16", "3/16"], ["13/16", "3/16"], ["13/16", "13/16"],
                           ["3/16", "13/16"]]},
    "bean": {"polygon": [bean_corner(Fraction(k, 64)) for k in range(-64, 64)]},
}


UNIT_SQUARE = ((Fraction(0), Fraction(1)), (Fraction(0), Fraction(1)))


def placed(point: list[Any], frame: Region = UNIT_SQUARE) -> Point:
    x, y = (low + Fraction(t) * (high - low) for t, (low, high) in zip(point, frame))
    return x, y


def figure_tests(figure: Any, domain: Region, filled: bool) -> list[Test]:
    figure, frame = (SHAPES[figure], domain) if isinstance(figure, str) else (figure, UNIT_SQUARE)
    if "circle" in figure:
        rx, ry = (Fraction(figure["circle"]["radius"]) * (high - low) for low, high in frame)
        return [ellipse_test(placed(figure["circle"]["center"], frame), (rx, ry), filled)]
    if "rectangle" in figure:
        x0, x1, y0, y1 = figure["rectangle"]
        figure = {"polygon": [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]}
    corners = figure.get("segment") or figure["polygon"] + figure["polygon"][:1]
    edges = [(a, b) for a, b in pairwise(placed(point, frame) for point in corners) if a != b]
    return [polygon_test(edges)] if filled else [segment_test(a, b) for a, b in edges]


def step_tests(step: Any, domain: Region) -> list[Test]:
    # A marked box is a leaf, so its lower left corner marks just the same.
    points = step.get("points", []) + [[box[0], box[2]] for box in step.get("boxes", [])]
    tests = [point_test(placed(point), domain) for point in points]
    for key in ("along", "inside"):
        figures = step.get(key, [])
        for figure in figures if isinstance(figures, list) else [figures]:
            tests += figure_tests(figure, domain, key == "inside")
    return tests


def start_of(domain: Any) -> list[list[Fraction]]:
    if "knots" in domain:
        return [[Fraction(knot) for knot in knots] for knots in domain["knots"]]
    return [[Fraction(low) + k * Fraction(domain.get("side", 1)) for k in range(count + 1)]
            for low, count in zip(domain.get("corner", [0, 0]), domain.get("roots", [1, 1]))]


def answer(question: str) -> str:
    sequence = json.loads(question, parse_float=Fraction)
    if any("to_level" in step for step in sequence["steps"]):
        sys.exit('eg.py: "to_level" belongs to version 3, and this program reads versions 1 and 2')
    degree = sequence.get("degree", 2)
    degree = degree if isinstance(degree, list) else [degree, degree]
    start = start_of(sequence.get("domain", {}))
    # A step goes at most one level deeper.
    side = 2 ** sum(step.get("repeat", 1) for step in sequence["steps"])

    mesh = Mesh(degree, start, side, sequence.get("variant", "horizontal"),
                sequence.get("grader", "nested"))
    for step in sequence["steps"]:
        tests = step_tests(step, ((start[0][0], start[0][-1]), (start[1][0], start[1][-1])))
        for _ in range(step.get("repeat", 1)):
            mesh.refine({leaf for test in tests for leaf in mesh.marked(test)})

    lines = [{"xy"[axis]: str(mesh.value(axis, at)),
              "yx"[axis]: [str(mesh.value(1 - axis, end)) for end in segment],
              "multiplicity": mesh.repeats[axis].get(at, 1)}
             for axis in (0, 1) for at, segments in mesh.lines[axis].items()
             for segment in segments]
    return json.dumps({"format": "eglr-mesh", "version": sequence.get("version", 1),
                       "degree": degree, "lines": lines})


def main() -> None:
    if sys.argv[1:] == ["--keep-running"]:
        for line in sys.stdin:
            print(answer(line), "end", sep="\n", flush=True)
    else:
        print(answer(sys.stdin.read()))


if __name__ == "__main__":
    main()
