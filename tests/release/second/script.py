"""A script written against the release of commit 1e4b55a. It prints what script.txt holds."""

import os
import pickle
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np
from scipy.sparse.linalg import spsolve

import eglr

FILES = Path(__file__).resolve().parent / "files"


def show(title: str, *values: object) -> None:
    """Arrays and floats are rounded, and print alike under every NumPy."""
    print(f"{title}:", *((np.asarray(value).round(7) + 0).tolist()
                         if isinstance(value, (float, np.ndarray, np.generic)) else value
                         for value in values))


def refine() -> eglr.Space:
    mesh = eglr.Refinement(degree=(2, 1), domain=(0, 2, 0, "1/3"), roots=(2, 1), variant="vertical")
    mesh.step(points=[("1/3", Fraction(1, 7))], repeat=3)
    space = mesh.space()
    mesh.step(points=np.array([[0.1, 0.1]]), along="diagonal")
    mesh.step(boxes=[0, 1], inside={"rectangle": [1.9, 2, 0, 0.1]})
    mesh.step(boxes=np.arange(mesh.space().box_count) == 3)
    mesh.step(boxes=mesh.space().boxes[-1:])
    show("steps", space, mesh.space(), space.degree, space.box_count, space.function_count)
    show("exact", space.boxes[1], space.functions[4], space.values_at(("1/2", 0.25)))
    show("floats", space.bounds[:2], space.basis([[0.5, 0.25]], (1, 0)).toarray())
    show("sides", space.boundary("x0", "y1"), space.interior())
    rival = eglr.Refinement(knots=[[0, 1, 2, 3], [0, 1, 1, 2]], strategy="n2s2")
    rival.step(functions=[7])
    volume = eglr.refine({"degree": [1, 1, 1], "steps": [{"along": "diagonal", "repeat": 5}]})
    onward = eglr.Refinement(volume, strategy="structured")
    onward.step(points=[(0, 0, 0)])
    show("others", rival.space(), volume, onward.space())
    return space


def check(space: eglr.Space) -> None:
    report = eglr.check(space)
    show("report", report.all_hold, report.dimension, report.rank, report.verdicts["a2"])
    control = eglr.Refinement(strategy="minimum-span")
    control.step(points=[("1/3", "1/3")], repeat=4)
    report = eglr.check(control.space(), ["n2s", "a1"])
    show("failures", report.failures, report.verdicts["n2s"].witness)
    result = eglr.campaign(lambda each: each.box_count < 6, cases=3, seed=2, boxes=40)
    assert result.finding is not None
    show("finding", result.cases, result.finding.space, len(result.finding.sequence["steps"]))
    result = eglr.campaign(implementation=eglr.refine, cases=2, degree=(1, 1, 1), boxes=30)
    show("campaign", result.cases, result.meshes, result.finding)


def solve(space: eglr.Space) -> None:
    rule = eglr.Quadrature(space)
    x, y = rule.points
    u = spsolve(rule.mass() + rule.stiffness(2), rule.load(x * y))
    field = rule.field(u)
    errors = rule.integrals((field.values - x * y) ** 2)
    show("solution", u[:4], field.gradients[:, 0, 0], eglr.dorfler(errors, 0.5))
    show("rule", rule.weights.sum(), rule.tabulate((0, 0)).shape)
    mapped = space.with_map(space.quasi_interpolant(lambda s, t: (s * s, s + t)))
    show("map", mapped.evaluate([[0.5, 0.25]]), mapped.is_rational)
    places: list[list[float]] = [[0, 0], [1, 0], [0, 1], [1, 1], [0.5, 0.2]]
    result = eglr.fit(places, [0.0, 1.0, 2.0, 3.0, 0.9], 0.01, 1)
    show("fit", result.space.evaluate([[0.5, 0.5]]).round(2), result.max_error < 0.01)


def use_files() -> None:
    ring = eglr.read(FILES / "refined-ring.json")
    show("ring", ring, ring.is_rational, np.hypot(*ring.evaluate([[0.3, 0.4]])[0, :2]))
    show("parse", eglr.parse((FILES / "cube.lr").read_bytes()) == eglr.read(FILES / "cube.json"))
    with tempfile.TemporaryDirectory() as folder:
        ring.save(Path(folder) / "ring.json")
        ring.save(Path(folder) / "ring.svg", True, axes=True, title=False)
        show("saved", sorted(os.listdir(folder)), eglr.read(Path(folder) / "ring.json") == ring)
    old = pickle.loads((FILES / "objects.pickle").read_bytes())
    show("pickled spaces", old["plane"], old["volume"], old["ring"].evaluate([[0.3, 0.4]]))
    show("pickled report", old["report"].failures, old["report"].rank, old["function"])
    show("pickled fit", old["fit"].space.evaluate([[0.5, 0.5]]), old["fit"].box_errors.shape)
    show("pickled campaign", old["campaign"].cases, old["campaign"].finding.space)
    try:
        eglr.Refinement(max_boxes=3).step(along="diagonal", repeat=9)
    except eglr.LimitError as error:
        show("error", isinstance(error, ValueError), isinstance(error, eglr.Error))


refined = refine()
check(refined)
solve(refined)
use_files()
