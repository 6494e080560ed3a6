"""The command, the C++ library and Python get the same files, marks and points.

The command must be on the PATH. EGLR_LIBRARY_PROBE names the program of library_probe.cpp.
"""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import eglr
from support import EXAMPLES, THIRDS, refined


def run(*words):
    return subprocess.run(words, capture_output=True, text=True)


def mapped(space, function):
    return space.with_map(space.quasi_interpolant(function).round(9))


FILES = {
    "thirds.g2": lambda path: path.write_text(THIRDS),
    "ring.g2": lambda path: path.write_bytes((EXAMPLES / "ring.g2").read_bytes()),
    "sequence.json": lambda path: path.write_text(json.dumps(
        {"degree": [3, 1], "variant": "vertical", "steps": [{"along": "diagonal", "repeat": 4}]})),
    "tenths.lr": lambda path: mapped(refined(4, knots=[[0, 0.1, 0.1, 0.7, 1], [0, "1/3", 1]]),
                                     lambda x, y: (x * y, abs(x - 0.1))).save(path),
    "volume.lr": lambda path: mapped(refined(4, [(0, 0, 0)], degree=(1, 2, 1)),
                                     lambda x, y, z: (x, y * y, x + z)).save(path),
}
# Knots, numbers that are written like knots, their neighbours, and a few outside the domain.
NUMBERS = st.sampled_from([0, 1, 0.5, 0.25, 0.1, 0.7, 1 / 3, 0.333333, 0.666667, 0.3333331,
                           0.09999999999999999, 0.7000000000000001] * 3 + [1.0000001]
                          ) | st.floats(0, 1, allow_subnormal=False, width=32)
POINTS = st.lists(st.tuples(NUMBERS, NUMBERS, NUMBERS), min_size=1, max_size=4)


def by_python(file, marks, points):
    space = eglr.read(file)
    mesh = eglr.Refinement(space)
    mesh.step(**marks)
    mesh.space().save("python.json")
    columns = [space.evaluate(points)]
    if space.control_points is not None and not space.is_rational:
        columns += [space.basis(points, order) @ space.control_points
                    for order in np.eye(len(space.degree), dtype=int)]
    return str(eglr.check(mesh.space())), np.hstack(columns)


def by_command(file):
    refining = run("eglr", "refine", file, "--marks", "marks.csv", "--check", "-o", "mesh.json")
    evaluating = run("eglr", "eval", file, "--points", "points.csv", "--derivatives", "1")
    Path("verdicts.txt").write_text(refining.stdout.partition("\n")[2])
    Path("map.csv").write_text(evaluating.stdout)
    return refining if refining.returncode else evaluating


def by_library(file):
    return run(os.environ["EGLR_LIBRARY_PROBE"], file, "marks.csv", "points.csv", ".")


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("other", [by_command, pytest.param(by_library, marks=pytest.mark.skipif(
    "EGLR_LIBRARY_PROBE" not in os.environ, reason="only CMake builds the library's probe"))])
@pytest.mark.parametrize("file", FILES)
@settings(max_examples=settings().max_examples // 4)
@given(POINTS, POINTS, st.none() | st.lists(st.integers(0, 99), min_size=1, max_size=3))
def test_python_agrees(other, file, marked, points, positions):
    FILES[file](Path(file))
    space = eglr.read(file)
    axes = len(space.degree)
    marked, points = np.array(marked, float)[:, :axes], np.array(points, float)[:, :axes]
    if positions:
        marked = space.bounds[np.array(positions) % space.box_count].reshape(-1, 2 * axes)
    for name, rows in [("marks.csv", marked), ("points.csv", points)]:
        Path(name).write_text("".join(",".join(map(repr, row)) + "\n" for row in rows.tolist()))

    done = other(file)
    try:
        verdicts, values = by_python(file, {"boxes" if positions else "points": marked}, points)
    except eglr.InputError as error:
        assert done.returncode == 2
        assert "outside the domain" in str(error) and "outside the domain" in done.stderr
        return
    assert done.returncode == 0, done.stderr
    assert Path("python.json").read_bytes() == Path("mesh.json").read_bytes()
    assert verdicts == Path("verdicts.txt").read_text()
    table = np.loadtxt("map.csv", delimiter=",", skiprows=1, ndmin=2)
    assert values == pytest.approx(table[:, axes:][:, :values.shape[1]], rel=1e-12, abs=1e-12)
