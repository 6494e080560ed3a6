import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import eglr
from support import EXAMPLES, refined

THIRD = Fraction(1, 3)


def test_the_package_under_test_is_installed():
    assert "site-packages" in eglr.__file__
    assert (Path(eglr.__file__).parent / "_core.pyi").exists()


def test_known_answers():
    space = refined(degree=(2, 2))
    assert (len(space.boxes), len(space.functions), eglr.check(space).all_hold) == (115, 133, True)
    volume = refined(9, [(THIRD,) * 3], degree=(1, 1, 1))
    assert (volume.box_count, volume.function_count) == (161, 206)
    uneven = refined(8, [("0.3", "1/30")], knots=[[0, THIRD, THIRD, 2 * THIRD, 1], [0, 0.1]])
    assert (uneven.box_count, uneven.function_count) == (156, 185)


def test_arrays_are_right_under_any_numpy():
    space = refined(4)
    assert len(set(space.boxes)) == 16
    assert eglr.Quadrature(space).weights.sum() == pytest.approx(1)
    assert eglr.dorfler([1, 5, 3, 4], 0.8).tolist() == [1, 2, 3]


def test_n2s2_takes_functions_however_they_come_and_goes_on_from_a_space():
    mesh = eglr.Refinement(strategy="n2s2")
    for count in [16, 36, 86, 208, 450]:
        space = mesh.space()
        mask = np.array([x == y for (x, y), _ in space.functions])
        items = [space.functions[i] for i in np.flatnonzero(mask)]
        mesh.step(functions=mask)
        assert mesh.space().function_count == count
        for functions in [np.flatnonzero(mask), items, [item.knots for item in items]]:
            resumed = eglr.Refinement(space, strategy="n2s2")
            resumed.step(functions=functions)
            assert resumed.space() == mesh.space()
    with pytest.raises(eglr.InputError, match="positions from 0 to 449"):
        mesh.step(functions=[450])
    with pytest.raises(eglr.InputError, match="refines boxes"):
        eglr.Refinement().step(functions=[0])


def test_numbers_are_exact_however_they_come():
    tenths = {"domain": (0, 1, 0, 1), "roots": (10, 10)}
    expected = refined(3, [("3/10", "7/10")], **tenths)
    for points in [[(0.3, 0.7)], np.array([[0.3, 0.7]]), [(Fraction(3, 10), np.float64(0.7))]]:
        assert refined(3, points, **tenths) == expected
    assert expected.boxes[0] == ((0, Fraction(1, 10)), (0, Fraction(1, 10)))
    assert expected.functions[0].knots[1] == (0, 0, 0, Fraction(1, 10))
    assert sum(expected.values_at((THIRD, 0.25)).values()) == 1
    assert expected.bounds[0].tolist() == [[0, 0.1], [0, 0.1]]


def test_boxes_are_marked_in_three_ways_and_spaces_outlive_steps():
    start = refined()
    results = []
    for boxes in [[start.boxes[5]], [5], np.arange(start.box_count) == 5]:
        mesh = eglr.Refinement(start)
        before = mesh.space()
        mesh.step(boxes=boxes)
        results.append(mesh.space())
        del mesh
        assert before.boxes == start.boxes
    assert results[0] == results[1] == results[2] != start


@pytest.mark.parametrize("axes", [2, 3])
def test_marks_go_to_a_level_and_no_further(axes):
    def leveled(mesh=None, **marks):
        mesh = mesh or eglr.Refinement(degree=[1] * axes)
        mesh.step(to_level=5, **marks)
        return mesh.space()

    origin = np.zeros((1, axes))
    after = [refined(count, origin, degree=[1] * axes) for count in range(6)]
    assert leveled(points=origin) == leveled(points=origin.tolist(), repeat=99) == after[5]
    assert leveled(points=origin, repeat=2) == after[2]
    assert leveled(boxes=[0]) == leveled(boxes=after[0].boxes) == after[1]
    assert leveled(eglr.Refinement(after[5]), boxes=[0]) == after[5]
    with pytest.raises(eglr.InputError, match="marked only once"):
        leveled(boxes=[0], points=origin)


def test_a_failed_verdict_has_its_witness():
    report = eglr.check(eglr.read(EXAMPLES / "dependent.json"))
    assert (report.rank, report.all_hold) == (81, False)
    witness = report.verdicts["independence"].witness
    assert len(witness.functions) == len(witness.coefficients) > 2
    assert isinstance(witness.coefficients[0], Fraction)
    assert "FAILS" in str(report)
    assert list(eglr.check(refined(), "n2s").verdicts) == ["n2s"]


def test_files_keep_a_map(tmp_path):
    space = refined()
    mapped = space.with_map(space.quasi_interpolant(lambda x, y: (x * y, 2 * y)))
    mapped.save(tmp_path / "m.lr")
    mesh = eglr.Refinement(eglr.read(tmp_path / "m.lr"))
    mesh.step(along={"circle": {"center": (0.5, 0.5), "radius": THIRD}})
    assert mesh.space().evaluate([0.3, 0.5]) == pytest.approx(np.array([[0.15, 1]]))
    assert pickle.loads(pickle.dumps(mapped)) == space


def test_a_picture_takes_the_options_of_a_figure(tmp_path):
    def drawn(space, **options):
        space.save(tmp_path / "figure.svg", **options)
        return (tmp_path / "figure.svg").read_text()

    space = refined()
    figure = drawn(space, axes=True, title=False, zoom=(0, "1/4", 0, 0.25), values=range(115))
    assert ">1/4</text>" in figure and ">value</text>" in figure
    assert 'font-size="18"' not in figure and 'font-size="18"' in drawn(space, axes=True)
    stretched = space.with_map(space.quasi_interpolant(lambda x, y: (x, 2 * y)))
    assert drawn(stretched, mapped=True) != drawn(stretched) == drawn(space)
    with pytest.raises(eglr.InputError, match="zoom"):
        drawn(space, zoom=(0, 1))


@pytest.mark.parametrize("call, words", [
    (lambda: eglr.Refinement(degree=0), "^degree: degree 0"),
    (lambda: eglr.Refinement(domain=(0, 1, 0, 1), roots=(1,)), "on each axis"),
    (lambda: eglr.Refinement(domain=(0, 1, 0, 1, 5)), "two ends on each axis"),
    (lambda: eglr.Refinement(domain=(0, 1, 0, 1), roots=(10**7, 10**7)), "max_boxes"),
    (lambda: eglr.Refinement().step(boxes=[0], repeat=2), "a box is gone"),
    (lambda: eglr.Refinement().step(along=""), "^along"),
    (lambda: refined().values_at("01"), "a list of numbers"),
    (lambda: refined(0).with_map([[1, 0]] * 9, True).evaluate([0, 0]), "finite value|denominator"),
    (lambda: eglr.Refinement(refined(), degree=3), "its own settings"),
    (lambda: refined(1, [(2, 0)]), "outside the domain"),
    (lambda: refined(1, [("a", 0)]), r"^points\[0\]\[0\]: .* not a number"),
    (lambda: refined(1, np.zeros((2, 3))), "2 coordinates"),
    (lambda: refined(40, max_boxes=50), "max_boxes"),
    (lambda: eglr.Refinement().step(boxes=[1]), "no box 1"),
    (lambda: eglr.check(refined(), "n3s"), "unknown verdict"),
    (lambda: eglr.read("absent.lr"), "absent.lr"),
    (lambda: refined().boundary("z0"), "the sides are"),
    (lambda: eglr.Quadrature(refined()).load([1, 2]), "the shape"),
])
def test_errors_are_exceptions(call, words):
    with pytest.raises(eglr.InputError, match=words):
        call()


def test_a_mesh_plots_and_shows_itself():
    space = refined()
    assert len(space.plot().get_paths()) == 115
    assert space._repr_svg_().startswith("<svg")
    assert len(refined(3, [(0, 0, 0)], degree=(1, 1, 1)).plot(z=0).get_paths()) == 4
