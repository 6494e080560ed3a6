"""Copies and pickles of every public class."""

import copy
import pickle

import numpy as np
import pytest
from hypothesis import given, strategies as st

import eglr
from support import EXAMPLES, refined, refinement, rounded


def unpickled(value):
    return pickle.loads(pickle.dumps(value))


WAYS = [copy.copy, copy.deepcopy, unpickled]
ways = pytest.mark.parametrize("duplicate", WAYS)
SHARES = st.fractions(0, 1, max_denominator=12)


@st.composite
def histories(draw):
    """Settings, and points to mark in turn."""
    axes = draw(st.integers(2, 3))
    strategy = draw(st.sampled_from(["eg", "structured"] + (
        ["n2s2", "hlr", "minimum-span", "full-span"] if axes == 2 else [])))
    settings = {"degree": draw(st.tuples(*[st.integers(1, 5 - axes)] * axes)), "strategy": strategy}
    if strategy == "eg":
        settings["grader"] = draw(st.sampled_from(["nested", "printed"]))
    if strategy in ("eg", "n2s2", "hlr"):
        settings["variant"] = draw(st.sampled_from(["horizontal", "vertical"]))
    settings["knots"] = draw(st.tuples(*[st.sampled_from([[0, 1], [0, 0.5, 1], [0, "1/3", 1]])]
                                       * axes))
    most = 3 if axes == 3 and strategy != "eg" else 6
    return settings, draw(st.lists(st.tuples(*[SHARES] * axes), min_size=1, max_size=most))


@given(histories(), st.sampled_from(WAYS), st.data())
def test_a_copied_refinement_goes_on_alike_and_alone(history, duplicate, data):
    settings, points = history
    mesh = eglr.Refinement(**settings)
    taken = data.draw(st.integers(0, len(points) - 1))
    for point in points[:taken]:
        mesh.step(points=[point])
    if settings["strategy"] == "hlr" and duplicate is unpickled:
        with pytest.raises(eglr.InputError, match="cannot be pickled"):
            duplicate(mesh)
        return
    before, twin = mesh.space(), duplicate(mesh)
    level = data.draw(st.sampled_from([None, 3]))
    for point in points[taken:]:
        twin.step(points=[point], to_level=level)
    assert mesh.space() == before
    for point in points[taken:]:
        mesh.step(points=[point], to_level=level)
    assert twin.space() == mesh.space()
    assert eglr.check(twin.space()).failures == eglr.check(mesh.space()).failures


@ways
def test_a_refinement_keeps_its_map_its_limit_and_its_attributes(duplicate):
    mesh = eglr.Refinement(rounded(), max_boxes=30)
    mesh.notes = ["mine"]
    twin = duplicate(mesh)
    assert twin.notes == ["mine"] and (twin.notes is mesh.notes) == (duplicate is copy.copy)
    for each in (mesh, twin):
        each.step(points=[(0.333333, 0)])
    assert twin.space() == mesh.space()
    assert twin.space().evaluate([[0.5, 0.5]]) == pytest.approx(0.5)
    with pytest.raises(eglr.LimitError):
        twin.step(along="diagonal", repeat=9)


@ways
def test_a_space_keeps_its_map_and_how_its_knots_were_spelt(duplicate):
    plain = refined(3, degree=3)
    identity = plain.with_map(plain.quasi_interpolant(lambda x, y: (x, y)))
    for space in (plain, identity, eglr.read(EXAMPLES / "ring.g2"), rounded()):
        twin = duplicate(space)
        assert twin == space and twin.is_rational == space.is_rational
        assert np.array_equal(twin.control_points, space.control_points)
        assert twin.values_at((0.333333, 0.5)) == space.values_at((0.333333, 0.5))
    assert duplicate(identity).evaluate([[0.5, 0.5]]).ravel() == pytest.approx(0.5)


@ways
def test_results_are_values(duplicate):
    space = refinement(6, strategy="minimum-span").space()
    report, result = eglr.check(space), eglr.campaign(lambda each: each.box_count < 4)
    for value in (space.boxes, space.functions, space.functions[0], report, report.verdicts["n2s"],
                  report.verdicts["n2s"].witness, result, result.finding):
        assert duplicate(value) == value and bool(duplicate(value)) == bool(value)
    for kind in (eglr.Error, eglr.InputError, eglr.LimitError, eglr.AlgorithmError):
        assert repr(duplicate(kind("why"))) == repr(kind("why"))


@ways
def test_the_tools_of_a_solver_are_values(duplicate):
    rule = eglr.Quadrature(eglr.read(EXAMPLES / "ring.g2"), 5)
    assert (duplicate(rule).stiffness() != rule.stiffness()).nnz == 0
    field = rule.field(np.arange(rule.mass().shape[0]))
    assert all(map(np.array_equal, duplicate(field), field))
    fit = eglr.fit([[0, 0], [1, 0], [0, 1], [1, 1]], [0, 1, 2, 3])
    assert duplicate(fit).space.evaluate([1, 1]) == fit.space.evaluate([1, 1])


def test_arrays_that_later_results_rest_on_cannot_be_changed():
    space = refined(2)
    for array in (space.bounds, eglr.Quadrature(space).weights):
        with pytest.raises(ValueError, match="read-only"):
            array *= 2
