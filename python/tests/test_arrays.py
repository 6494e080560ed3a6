"""Arrays of any layout, type, shape and length: each call gives the right answer or an exception.

The right answers come from the exact functions, or from the same call on plain lists.
"""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from hypothesis.extra import numpy as arrays

import eglr
from support import refined

SPACE = refined(4)
HEIGHTS = np.arange(SPACE.function_count) % 5.0
FIELD = SPACE.with_map(HEIGHTS)
RULE = eglr.Quadrature(SPACE)
BOXES, FUNCTIONS = SPACE.box_count, SPACE.function_count
REFUSALS = (eglr.InputError, TypeError)


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


# Each keeps the value of an array of sixteenths.
LAYOUTS = [np.asarray, np.asfortranarray, np.ma.array, np.ndarray.tolist, unaligned,
           lambda array: np.repeat(array, 2, axis=-1)[..., ::2],
           lambda array: array[::-1].copy()[::-1],
           lambda array: array.astype(array.dtype.newbyteorder())]
TYPES = [np.float16, np.float32, np.longdouble, object, str]
layouts = st.sampled_from(LAYOUTS)
forms = layouts | st.sampled_from(TYPES).map(lambda kind: lambda array: array.astype(kind))


def sixteenths(shape):
    return arrays.arrays(float, shape, elements=st.integers(0, 16).map(lambda k: k / 16))


point_lists = st.integers(1, 6).flatmap(lambda count: sixteenths((count, 2)))


def stepped(strategy="eg", **marks):
    mesh = eglr.Refinement(SPACE, strategy=strategy)
    mesh.step(**marks)
    return mesh.space()


def exact_basis(points):
    rows = np.zeros((len(points), FUNCTIONS))
    for row, point in zip(rows, points):
        for function, value in SPACE.values_at([Fraction(part) for part in point]).items():
            row[function] = value
    return rows


def fitted(points, values):
    return eglr.fit(points, values, tolerance=1e6).space.control_points


@given(point_lists, forms)
def test_points_in_any_form(points, form):
    exact = exact_basis(points)
    assert SPACE.basis(form(points)).toarray() == pytest.approx(exact)
    assert FIELD.evaluate(form(points)).ravel() == pytest.approx(exact @ HEIGHTS)
    assert SPACE.evaluate(form(points)) == pytest.approx(points)
    assert SPACE.values_at(form(points)[0]) == SPACE.values_at(points[0].tolist())
    assert stepped(points=form(points)) == stepped(points=points.tolist())


@given(sixteenths(FUNCTIONS), forms)
def test_coefficients_in_any_form(coefficients, form):
    assert SPACE.with_map(form(coefficients)).control_points.ravel().tolist() == list(coefficients)
    values = RULE.field(form(coefficients)).values.ravel()
    assert values == pytest.approx(RULE.tabulate((0, 0)) @ coefficients)


@settings(max_examples=settings().max_examples // 3)
@given(sixteenths(RULE.weights.shape), forms)
def test_values_at_gauss_points_in_any_form(values, form):
    integrals = (RULE.weights * values).sum(axis=1)
    assert RULE.integrals(form(values)) == pytest.approx(integrals)
    load = RULE.tabulate((0, 0)).T @ (RULE.weights * values).ravel()
    assert RULE.load(form(values)) == pytest.approx(load)
    assert RULE.mass(form(values)) @ np.ones(FUNCTIONS) == pytest.approx(load)
    x = SPACE.quasi_interpolant(lambda x, y: x)
    assert x @ RULE.stiffness(form(values)) @ x == pytest.approx(integrals.sum())


@given(sixteenths(BOXES), arrays.arrays(bool, BOXES), forms)
def test_dorfler_takes_the_fewest_boxes_that_are_not_masked(indicators, hidden, form):
    kept = np.where(hidden, 0, indicators)
    chosen = eglr.dorfler(form(kept), 0.5)
    assert kept[chosen].sum() >= kept.sum() / 2
    assert len(chosen) == 0 or np.sort(kept)[::-1][:len(chosen) - 1].sum() < kept.sum() / 2
    assert list(eglr.dorfler(np.ma.array(indicators, mask=hidden), 0.5)) == list(chosen)


@given(st.sampled_from(["boxes", "functions"]), layouts, st.data())
def test_masks_and_positions_mark_what_the_items_do(name, layout, data):
    items = getattr(SPACE, name)
    mask, hidden = data.draw(arrays.arrays(bool, (2, len(items))))
    positions = np.flatnonzero(mask & ~hidden)
    expected = stepped("structured", **{name: [items[k] for k in positions]})
    kind = data.draw(arrays.integer_dtypes() | arrays.unsigned_integer_dtypes())
    for marks in (layout(mask & ~hidden), layout(positions.astype(kind)),
                  np.ma.array(mask, mask=hidden),
                  np.ma.array(np.arange(len(items)), mask=hidden | ~mask)):
        assert stepped("structured", **{name: marks}) == expected


@given(st.sampled_from(["boxes", "functions"]), arrays.arrays(bool, st.integers(1, 50)), layouts)
def test_a_mask_of_another_mesh_is_refused(name, mask, layout):
    if len(mask) != len(getattr(SPACE, name)):
        with pytest.raises(eglr.InputError, match=f"the mask has {len(mask)} entries"):
            stepped("structured", **{name: layout(mask)})


@given(point_lists, st.sampled_from([-9999, np.nan]), st.data())
def test_masked_points_and_values_are_left_out(points, filler, data):
    points = np.vstack([[[0, 0], [1, 1]], points])
    samples = np.column_stack([points, points.sum(axis=1) ** 3])
    hidden = data.draw(arrays.arrays(bool, samples.shape))
    hidden[:2] = False
    masked = np.ma.array(np.where(hidden, filler, samples), mask=hidden)
    kept = samples[~hidden.any(axis=1)]
    assert np.array_equal(fitted(masked[:, :2], masked[:, 2]), fitted(kept[:, :2], kept[:, 2]))
    assert np.array_equal(fitted(list(masked[:, :2]), list(masked[:, 2])),
                          fitted(kept[:, :2], kept[:, 2]))
    expected = stepped(points=points[~hidden[:, :2].any(axis=1)])
    for marks in (masked[:, :2], list(masked[:, :2]), [tuple(row) for row in masked[:, :2]]):
        assert stepped(points=marks) == expected


def lists_of(count):
    return lambda shape: [n for n in shape if n != 1] == [count]


def pairs(shape):
    return shape[-1:] == (2,) or shape[:1] == (0,)


def at_gauss_points(shape):
    return shape in [(), (1,), (1, 1), (BOXES, 1), (1, 9), (BOXES, 9)]


# Each call with a shape that it takes, and a test for all the shapes that have a meaning.
CALLS = {
    "basis": (SPACE.basis, (3, 2), pairs),
    "evaluate": (FIELD.evaluate, (3, 2), pairs),
    "step": (lambda points: stepped(points=points), (3, 2), pairs),
    "values_at": (SPACE.values_at, (2,), lists_of(2)),
    "with_map": (SPACE.with_map, (FUNCTIONS, 2),
                 lambda shape: shape[:1] == (FUNCTIONS,) and len(shape) < 3 and 0 not in shape),
    "field": (RULE.field, (FUNCTIONS,), lists_of(FUNCTIONS)),
    "load": (RULE.load, (BOXES, 9), at_gauss_points),
    "mass": (RULE.mass, (BOXES, 9), at_gauss_points),
    "stiffness": (RULE.stiffness, (BOXES, 9), at_gauss_points),
    "integrals": (RULE.integrals, (BOXES, 9), at_gauss_points),
    "dorfler": (lambda values: eglr.dorfler(values, 0.5), (BOXES,),
                lambda shape: sum(n != 1 for n in shape) <= 1),
    "save": (lambda values: SPACE.save("mesh.vtu", values=values), (BOXES,), lists_of(BOXES)),
    "fit": (lambda values: fitted(np.moveaxis(np.indices((2, 3)), 0, -1), values), (2, 3),
            lambda shape: [n for n in shape if n != 1] in ([6], [2, 3])),
    "quasi_interpolant": (lambda values: SPACE.quasi_interpolant(lambda x, y: values), (2, 1),
                          lambda shape: len(shape) < 3 and shape[-1:] in [(), (1,)]),
}
calls = pytest.mark.parametrize("name", CALLS)


@calls
@given(st.lists(st.sampled_from([0, 1, 2, 3, 6, 9, BOXES, FUNCTIONS]), max_size=3).map(tuple))
def test_only_shapes_with_a_meaning_are_taken(name, shape):
    call, _, is_meant = CALLS[name]
    try:
        call(np.full(shape, 0.5))
    except REFUSALS:
        assert not is_meant(shape)
    else:
        assert is_meant(shape)


@calls
@pytest.mark.parametrize("entry", [1j, None, "a", b"1", np.datetime64("2020-01-01"), {}], ids=repr)
def test_what_is_no_real_number_is_refused(name, entry):
    call, shape, _ = CALLS[name]
    with pytest.raises(REFUSALS):
        call(np.full(shape, entry))


LEAVE_OUT = {"step": [np.ma.masked], "dorfler": [np.ma.masked], "fit": [np.ma.masked],
             "save": [np.ma.masked, np.nan]}


@pytest.mark.parametrize("name, entry", [
    (name, entry) for name in CALLS for entry in (np.nan, np.inf, np.ma.masked)
    if not any(entry is other for other in LEAVE_OUT.get(name, []))], ids=repr)
def test_a_missing_number_does_not_turn_into_a_finite_one(name, entry):
    call, shape, _ = CALLS[name]
    values = np.ma.array(np.full(shape, 0.5))
    values[(-1,) * len(shape)] = entry
    try:
        with np.errstate(invalid="ignore"):
            result = call(values)
    except eglr.InputError:
        return
    assert entry is not np.ma.masked
    assert not np.isfinite(result.values if name == "field" else result.sum()).all()


@pytest.mark.parametrize("number", [1.5, np.float32(1.5), Fraction(3, 2), -1, 2**70], ids=repr)
@pytest.mark.parametrize("call", [
    lambda n: SPACE.basis([0, 0], (n, 0)),
    lambda n: RULE.tabulate((n, 0)),
    lambda n: eglr.Quadrature(SPACE, n),
    lambda n: eglr.Refinement(degree=n),
    lambda n: eglr.Refinement(roots=(n, 1)),
    lambda n: eglr.Refinement(domain=(0, 1, 0, 1), roots=(n, 1)),
    lambda n: eglr.Refinement(max_boxes=n),
    lambda n: stepped(points=[(0, 0)], repeat=n),
    lambda n: stepped(boxes=[n]),
    lambda n: eglr.fit([[0, 0], [1, 1]], [0, 1], degree=n),
    lambda n: eglr.parse('{"steps": []}', patch=n),
])
def test_a_count_is_never_cut_short(call, number):
    with pytest.raises(eglr.InputError):
        call(number)


def test_the_rounded_bounds_of_a_box_mark_it():
    space = eglr.Refinement(domain=(0, 1, 0, 1), roots=(3, 7)).space()
    meshes = [eglr.Refinement(space) for _ in range(2)]
    meshes[0].step(boxes=space.bounds[[4, 9]])
    meshes[1].step(boxes=[4, 9])
    assert meshes[0].space() == meshes[1].space() != space
