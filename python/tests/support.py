from pathlib import Path

import pytest

import eglr

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"

# A zigzag of slopes 3, -3 and 3, whose knots 1/3 and 2/3 are written with six digits.
THIRDS = """200 1 0 0
1 0
4 2
0 0 0.333333 0.666667 1 1
2 2
0 0 1 1
0 1 0 1
0 1 0 1
"""


def rounded(text=THIRDS):
    with pytest.warns(UserWarning, match="recovered"):
        return eglr.parse(text)


def refinement(steps=8, points=(("1/3", "1/3"),), **settings):
    mesh = eglr.Refinement(**settings)
    mesh.step(points=points, repeat=steps)
    return mesh


def refined(*arguments, **settings):
    return refinement(*arguments, **settings).space()
