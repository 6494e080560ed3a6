"""Draws a volume as a block with its nearest corner cut away. Needs only Python.

    eglr refine --degree 1,1,1 --along sphere:1/2,1/2,1/2,0.3 --steps 18 -o - |
        python3 cutaway.py > block.svg

The corner is cut at the middle of each axis, so the mesh should have planes there.
"""

import json
import math
import sys
from collections import defaultdict
from fractions import Fraction

Box = list[tuple[float, float]]

# Where a step along x, y and z goes on the page, whose y runs down.
STEPS = [(-250, 130), (330, 100), (0, -370)]
LIGHT = [0.84, 0.93, 1.0]
SHADES = [(252, 249, 236), (219, 238, 208), (150, 211, 198), (84, 166, 203), (52, 104, 178)]


def read_boxes() -> list[Box]:
    """Those of a JSON mesh on standard input, stretched to fill the unit cube."""
    rows = [[float(Fraction(edge)) for edge in row] for row in json.load(sys.stdin)["boxes"]]
    if len(rows[0]) != 6:
        sys.exit("cutaway.py: this mesh is not a volume")
    ends = [(min(row[k] for row in rows), max(row[k + 1] for row in rows)) for k in (0, 2, 4)]
    return [[((row[2 * axis] - low) / (high - low), (row[2 * axis + 1] - low) / (high - low))
             for axis, (low, high) in enumerate(ends)] for row in rows]


def face(box: Box, axis: int) -> str:
    """The path around the box's high face on that axis."""
    corner = [sum(box[k][k == axis] * STEPS[k][c] for k in range(3)) for c in (0, 1)]
    a, b = ([(box[k][1] - box[k][0]) * step for step in STEPS[k]] for k in range(3) if k != axis)
    return "M{:.1f} {:.1f}l{:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f}z".format(
        *corner, *a, *b, -a[0], -a[1])


def colour(darkness: float, light: float) -> str:
    stop = min(int(4 * darkness), 3)
    share = 4 * darkness - stop
    return "#" + "".join(f"{round(light * (a + share * (b - a))):02x}"
                         for a, b in zip(SHADES[stop], SHADES[stop + 1]))


def main() -> None:
    # The faces in the cut sort first, as the outer ones may hide them.
    faces: dict[tuple[float, int, int], list[str]] = defaultdict(list)
    for box in read_boxes():
        level = round(-math.log2(math.prod(high - low for low, high in box)))
        for axis in range(3):
            under_cut = all(box[k][0] > 0.499 for k in range(3) if k != axis)
            height = 0.5 if under_cut else 1.0
            if math.isclose(box[axis][1], height):
                faces[height, level, axis].append(face(box, axis))
    levels = [level for _, level, _ in faces]
    print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="-260 -380 600 620" stroke="#1d3145"'
          ' stroke-linejoin="round">')
    for (_, level, axis), paths in sorted(faces.items()):
        darkness = (level - min(levels)) / max(max(levels) - min(levels), 3)
        print(f'<path fill="{colour(darkness, LIGHT[axis])}"'
              f' stroke-width="{0.9 - 0.55 * darkness:.2f}" d="{"".join(paths)}"/>')
    print("</svg>")


if __name__ == "__main__":
    main()
