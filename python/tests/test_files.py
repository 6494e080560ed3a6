import os
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import eglr
from support import THIRDS, refined, rounded


def test_points_are_read_as_the_file_spelt_its_knots():
    space = rounded()
    assert space.basis([[0.333333, 0.5]], (1, 0)) @ space.control_points == pytest.approx(-3)
    assert space.evaluate([[0.333333, 0.5], ["1/3", 0]]).ravel() == pytest.approx(1, abs=1e-15)
    short = rounded("200 1 0 0\n1 0\n2 2\n0 0 0.666667 0.666667\n2 2\n0 0 1 1\n0 1\n0 1\n")
    assert short.evaluate([[0.666667, 0.5]]).tolist() == [[1]]


def test_a_rounded_end_of_the_domain_is_that_end():
    eglr.Refinement(knots=[[0, "2/3"], [0, 1]]).space().save("short.json")
    space = eglr.read("short.json")
    assert space.evaluate([[0.666667, 1]]).tolist() == [[2 / 3, 1]]
    assert space.basis([[0.666667, 1]])[0, 8] == space.values_at((0.666667, 1))[8] == 1
    with pytest.raises(eglr.InputError, match="outside the domain"):
        space.evaluate([[0.666668, 1]])


@pytest.mark.parametrize("marks", [
    lambda third: {"points": [(third, 0.5)]},
    lambda third: {"boxes": [(0, third, 0, 1)]},
    lambda third: {"along": {"segment": [(third, 0), (third, 1)]}},
    lambda third: {"inside": {"rectangle": [third, 0.5, 0, 1]}},
    lambda third: {"functions": [[(0, 0, third), (0, 0, 1)]]},
])
def test_marks_are_read_so_too(marks):
    spaces = []
    for third in (0.333333, Fraction(1, 3)):
        mesh = eglr.Refinement(rounded(), strategy="structured")
        mesh.step(**marks(third))
        spaces.append(mesh.space())
    assert spaces[0] == spaces[1] != rounded()


def test_knots_can_be_taken_as_written():
    Path("thirds.g2").write_text(THIRDS)
    for space in (eglr.parse(THIRDS, knots="as-written"),
                  eglr.read("thirds.g2", knots="as-written"),
                  *eglr.read_patches("thirds.g2", knots="as-written")):
        assert space.boxes[0][0] == (0, Fraction("0.333333"))
    with pytest.raises(eglr.InputError, match="as-written"):
        eglr.parse(THIRDS, knots="exact")


def test_the_patches_of_a_file_are_listed():
    refined(2, [(0, 0, 0)], degree=(1, 1, 1)).save("volume.lr")
    refined(3).save("plane.lr")
    text = Path("plane.lr").read_text() + Path("volume.lr").read_text()
    Path("both.lr").write_text(text)
    expected = [eglr.read("plane.lr"), eglr.read("volume.lr")]
    assert eglr.read_patches("both.lr") == eglr.parse_patches(text) == expected
    assert eglr.read("both.lr", patch=2) == expected[1]
    with pytest.raises(eglr.InputError, match="patch=N, or list them with read_patches"):
        eglr.read("both.lr")


def test_an_identity_map_survives_a_json_file():
    space = eglr.Refinement(degree=1).space()
    space.with_map([[0, 0], [0, 1], [1, 0], [1, 1]]).save("identity.json")
    space.save("plain.json")
    assert Path("identity.json").read_bytes() == Path("plain.json").read_bytes()
    assert eglr.read("identity.json").evaluate([[0.5, 0.25]]).tolist() == [[0.5, 0.25]]


@pytest.mark.parametrize("degree", [(2, 2), (1, 1, 1)])
def test_a_vtu_file_holds_the_values(degree):
    space = refined(3, [(0,) * len(degree)], degree=degree)
    values = np.ma.masked_equal(np.arange(space.box_count) / 3, 0)
    space.save("mesh.vtu", values=values)
    written = ElementTree.parse("mesh.vtu").find(".//CellData/DataArray[@Name='value']")
    np.testing.assert_array_equal(np.array(written.text.split(), float), values.filled(np.nan))
    with pytest.raises(eglr.InputError, match="a value for each"):
        space.save("mesh.vtu", values=values[1:])


@pytest.mark.parametrize("extension", [".json", ".lr", ".g2", ".vtu", ".svg", ".tikz", ".tex"])
@pytest.mark.parametrize("option", [{"mapped": True}, {"axes": True}, {"title": False},
                                    {"zoom": (0, 0.5, 0, 0.5)}, {"values": [1, 2]}], ids=str)
@pytest.mark.parametrize("has_map", [False, True])
def test_an_option_of_save_changes_the_file_or_warns(extension, option, has_map, recwarn):
    space = refined(1)
    if has_map:
        space = space.with_map(space.quasi_interpolant(lambda x, y: (x + y, 2 * y)))
    space.save("plain" + extension)
    recwarn.clear()
    space.save("other" + extension, **option)
    is_same = Path("plain" + extension).read_bytes() == Path("other" + extension).read_bytes()
    assert bool(recwarn) == (is_same or ("mapped" in option and not has_map))


def test_a_tensor_surface_can_be_saved_as_one():
    refined(2, [(0, 0), (1, 1)]).save("tensor.g2", tensor=True)
    assert Path("tensor.g2").read_text().startswith("200 ")
    assert eglr.read("tensor.g2").box_count == 4
    with pytest.raises(eglr.InputError):
        refined().save("local.g2", tensor=True)


def test_a_name_with_a_nul_is_refused():
    refined(1).save("a.json")
    for call in (lambda: refined(2).save("a.json\0.json"), lambda: eglr.read("a.json\0b")):
        with pytest.raises(eglr.InputError, match="NUL"):
            call()
    assert os.listdir() == ["a.json"] and eglr.read("a.json") == refined(1)


@pytest.mark.parametrize("call, words", [
    (lambda: eglr.Refinement(strategy="structured", grader="printed"), "grader has no effect"),
    (lambda: eglr.Refinement(strategy="full-span", variant="vertical"), "variant has no effect"),
    (lambda: eglr.campaign(bool, cases=1, strategy="hlr", grader="printed"), "grader has no"),
    (lambda: refined(1).save("mesh.lr", tensor=True), "tensor has no effect"),
    (lambda: refined(1).plot(z=0), "z= has no effect"),
    (lambda: eglr.fit([[0, 0], [0, 0], [1, 1]], [0, 1, 2], 0.1), "tolerance is not met"),
    (lambda: refined(60).save("deep.g2"), "merges knots"),
])
def test_a_warning_names_the_callers_line(call, words):
    with pytest.warns(UserWarning, match=words) as caught:
        call()
    assert {warning.filename for warning in caught} == {__file__}
