import runpy
import sys
from pathlib import Path

import numpy as np
import pytest

import eglr

EXAMPLES = Path(__file__).resolve().parents[2] / "examples/python"
sys.path.insert(0, str(EXAMPLES))

import l_shape  # noqa: E402
from poisson import adapt, solve  # noqa: E402


def rate(history, above):
    counts, errors = zip(*[(space.function_count, error) for space, error in history
                           if space.function_count > above])
    return -np.polyfit(np.log(counts), np.log(errors), 1)[0]


@pytest.mark.parametrize("roots, expected", [(2, 1.585089393282615e-3), (4, 5.245888575707342e-4)])
def test_the_errors_are_those_of_geopdes(roots, expected):
    def factor(t, power):
        """t^power (1 - t), with two derivatives."""
        return (t**power * (1 - t), power * t**(power - 1) - (power + 1) * t**power,
                power * (power - 1) * t**(power - 2) - (power + 1) * power * t**(power - 1))

    def source(x, y):
        return -factor(x, 1.6)[2] * factor(y, 2.4)[0] - factor(x, 1.6)[0] * factor(y, 2.4)[2]

    space = eglr.Refinement(degree=3, domain=(0, 1, 0, 1), roots=(roots, roots)).space()
    rule, u = solve(space, source)
    in_x, in_y = factor(rule.points[0], 1.6), factor(rule.points[1], 2.4)
    miss = u.gradients - np.array([in_x[1] * in_y[0], in_x[0] * in_y[1]])
    assert np.sqrt(rule.integrals((miss**2).sum(axis=0)).sum()) == pytest.approx(expected, 1e-12, 0)


@pytest.mark.parametrize("degree", [2, 3])
def test_eg_restores_the_best_rate_on_the_l_shape(degree):
    def history(share):
        return adapt(l_shape.start(degree), l_shape.source, l_shape.gradient, 4000, share)

    assert rate(history(0.7), 500) >= degree / 2
    assert rate(history(1), 500) == pytest.approx(1 / 3, abs=0.06)


@pytest.mark.parametrize("name", ["front", "l_shape", "cube_corner"])
def test_an_example_converges(name, tmp_path):
    assert runpy.run_path(EXAMPLES / f"{name}.py", run_name="__main__")["error"] < 3e-3
    assert len(list(tmp_path.iterdir())) == 1


def test_the_terrain_is_fitted():
    names = runpy.run_path(EXAMPLES / "terrain.py")
    assert abs(names["surface"] - names["heights"]).max() <= 50
    assert names["result"].space.function_count < names["heights"].size / 5


@pytest.mark.parametrize("name", ["poisson", "front", "l_shape", "cube_corner", "terrain"])
def test_an_example_is_short(name):
    assert len((EXAMPLES / f"{name}.py").read_text().splitlines()) <= 40


def test_the_manual_runs():
    blocks = (EXAMPLES.parents[1] / "docs/python.md").read_text().split("```python")[1:]
    names = {}
    for block in blocks:
        exec(block.split("```")[0], names)
    assert names["result"].finding is not None


def test_the_tabulation_gives_the_mass_matrix():
    space = l_shape.start().space()
    rule = eglr.Quadrature(space)
    values = rule.tabulate((0, 0)).toarray()
    expected = values.T @ (2 * rule.weights.reshape(-1, 1) * values)
    assert rule.mass(2).toarray() == pytest.approx(expected)
    assert expected.sum() == pytest.approx(2 * 3)
