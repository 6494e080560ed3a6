"""The example client and the suite, each as a check on the other. Needs eglr on the PATH."""

import json
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
VECTORS = ROOT / "tests/vectors"
CLIENT = ROOT / "examples/python/eg.py"


def b_spline(knots: list[Fraction], t: Fraction, order: int, end: Fraction) -> Fraction:
    """A derivative by Cox and de Boor: the limit from above, but from below at the domain's end."""
    degree = len(knots) - 2
    if degree == 0:
        inside = knots[0] <= t < knots[1] or knots[0] < t == knots[1] == end
        return Fraction(inside and order == 0)
    total = Fraction(0)
    for part, sign, origin in (knots[:-1], 1, knots[0]), (knots[1:], -1, knots[-1]):
        if part[0] < part[-1]:
            factor = sign * (Fraction(degree) if order else t - origin) / (part[-1] - part[0])
            total += factor * b_spline(part, t, max(order - 1, 0), end)
    return total


class ClientTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def conform(self, script: str, *options: str) -> subprocess.CompletedProcess[str]:
        """Runs a script as the client, with no package but the standard library in reach."""
        (self.folder / "client.py").write_text(script)
        return subprocess.run(
            ["eglr", "conform", "--vectors", VECTORS, "-o", "out", "--timeout", "300", *options,
             "--", sys.executable, "-I", "-S", "client.py"],
            cwd=self.folder, capture_output=True, text=True, errors="replace", check=False)

    def test_the_client_passes(self) -> None:
        done = self.conform(CLIENT.read_text())
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertRegex(done.stdout, r"^(\d{3}) cases: \1 passed")

    def test_with_its_shadow_turned_it_fails_just_the_cases_flagged_for_that(self) -> None:
        turned = CLIENT.read_text().replace("cut_axis(level - 1)", "cut_axis(level)")
        done = self.conform(turned, "--case", "shadow-direction-*,start-?-p1q1", "--json")
        self.assertEqual(done.returncode, 1)
        results = {result["id"]: result for result in json.loads(done.stdout)["results"]}
        for name, result in results.items():
            flags = json.loads((VECTORS / f"{name}.json").read_text())["flags"]
            self.assertEqual(result["status"], "failed" if "shadow-turned" in flags else "passed")
        corner = results["shadow-direction-p2q2"]
        self.assertEqual((corner["step"], corner["box"]), (5, ["0", "1/2", "3/4", "1"]))
        self.assertIn("shadow-turned", corner["mistakes"])
        picture = ElementTree.parse(self.folder / corner["files"][0]).getroot()
        self.assertIn("first differs at step 5 of 5", "".join(picture.itertext()))

    def test_junit_keeps_what_a_program_says_as_text(self) -> None:
        script = "import os; os.write(2, b'</failure>]]>&\"\\x00\\x1b\\xff'); os._exit(1)"
        self.conform(script, "--case", "root-p1q1,far-64-*", "--skip", "domain", "--junit", "j.xml")
        suite = ElementTree.parse(self.folder / "j.xml").getroot()[0]
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "skipped")],
                         ["2", "1", "1"])
        self.assertEqual([(case.get("name"), [part.tag for part in case]) for case in suite],
                         [("root-p1q1", ["failure"]), ("far-64-p2q2", ["skipped"])])
        self.assertIn('</failure>]]>&"\\x00\\x1b\ufffd', "".join(suite.itertext()))

    def test_values_are_those_of_the_textbook_recursion(self) -> None:
        orders = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
        for name in ("third-p3q2", "top-right-p2q2", "negative-p2q1", "deep-corner-p1q1",
                     "tensor-full-line", "made-with-shadow-turned"):
            vector = json.loads((VECTORS / f"{name}.json").read_text())
            ends = [max(Fraction(box[high]) for box in vector["mesh"]["boxes"]) for high in (1, 3)]
            self.assertTrue(vector["values"])
            for sample in vector["values"]:
                function = vector["mesh"]["functions"][sample["function"]]
                for order, written in zip(orders, sample["derivatives"], strict=True):
                    value = Fraction(function["weight"])
                    for axis, t, times, end in zip("xy", sample["point"], order, ends):
                        knots = [Fraction(knot) for knot in function[axis]]
                        value *= b_spline(knots, Fraction(t), times, end)
                    self.assertEqual(str(value), written, (name, sample, order))


if __name__ == "__main__":
    unittest.main()
