"""The example client and the suite, each as a check on the other. Needs eglr on the PATH."""

import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
VECTORS = ROOT / "tests/vectors"
CLIENT = ROOT / "examples/python/eg.py"

# The rules of marking: a piece of the client, a wrong rule in its place, and a case that must tell.
WRONG_RULES = [
    ("low <= t < high or", "low <= t <= high or", "on-vertex-p1q1"),
    ("low <= t < high or", "low < t <= high or", "on-vertical-line-p1q1"),
    ("low <= t < high or", "low < t <= high or", "on-horizontal-line-p1q1"),
    (" or t == high == end", "", "top-right-p1q1"),
    ("enters < leaves", "enters < leaves or enters == leaves == 0", "starting-on-line-p1q1"),
    ("enters < leaves", "enters < leaves or enters == leaves == 1", "ending-on-line-p1q1"),
    ("enters < leaves", "enters < leaves or 0 < enters == leaves < 1", "past-vertex-p1q1"),
    ("enters < leaves", "enters < leaves or 0 < enters == leaves < 1", "through-vertices-p1q1"),
    *((old, new, case) for case in ("along-line-p1q1", "along-horizontal-line-p1q1")
      for old, new in (("max(a, b) < low", "max(a, b) <= low"), ("b) > high", "b) >= high"))),
    ("b) > high", "b) >= high", "along-boundary-p1q1"),
    ("1 < farthest", "1 <= farthest", "circle-through-corner-p1q1"),
    ("1 < farthest", "1", "circle-through-corner-p1q1"),
    ("nearest < 1", "nearest <= 1", "circle-past-corner-p1q1"),
    ("nearest < 1", "nearest <= 1", "circle-in-box-p1q1"),
    ("max(low, -high, Fraction(0))", "min(abs(low), abs(high))", "circle-in-box-p1q1"),
    (' + figure["polygon"][:1]', "", "polygon-closing-p1q1"),
    (" if a != b]", "]", "polygon-on-lines-p1q1"),
    ("and not any(s == t in ends", "and not any(False", "inside-rectangle-p1q1"),
    ("nearest < 1", "nearest <= 1", "inside-circle-p1q1"),
    ("filled or ", "", "inside-circle-p1q1"),
    ("crossings % 2 == 1", "False", "inside-polygon-p1q1"),
    ("crossings % 2 == 1", "crossings > 0", "inside-crossing-p1q1"),
]

# The same for the mistakes that eglr names.
NAMED_MISTAKES = [
    ("omega = {box for box in omega if box not in self.halves}", "break", "two-sizes-p1q1",
     "one-iteration"),
    ("mesh.refine({leaf for test in tests for leaf in mesh.marked(test)})",
     "[mesh.refine({box}) for box in sorted(leaf for test in tests for leaf in mesh.marked(test))"
     " if box not in mesh.halves]", "joint-marks-p1q1", "one-at-a-time"),
]

# What a campaign must find unaided: a piece of the client, and a mistake in its place.
PLANTED = {
    "a circle marks a box inside that touches it": ("1 < farthest", "1 <= farthest"),
    "a circle marks a box outside that touches it": ("nearest < 1", "nearest <= 1"),
    "a point on a line marks both sides": ("low <= t < high or", "low <= t <= high or"),
    "a point on the top or right marks nothing": (" or t == high == end", ""),
    "a segment marks a box at a vertex": ("enters < leaves",
                                          "enters < leaves or 0 < enters == leaves < 1"),
    "a segment on a line marks one side": ("max(a, b) < low", "max(a, b) <= low"),
    "a polygon is left open": (' + figure["polygon"][:1]', ""),
    "the shadow is turned": ("cut_axis(level - 1)", "cut_axis(level)"),
    "the shadow has the other axis's degree": ("forward, self.degree[axis])",
                                               "forward, self.degree[1 - axis])"),
    "Algorithm 1 stops after one iteration": NAMED_MISTAKES[0][:2],
}
# Without seeds, only the first is tried. For all: EGLR_SEEDS='1 2 3' client_test.py -k planted
SEEDS = os.environ.get("EGLR_SEEDS", "").split()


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
        # The folder saves solving the cases again, but has none of version 2.
        source = [] if "--version-2" in options else ["--vectors", str(VECTORS)]
        return subprocess.run(
            ["eglr", "conform", *source, "-o", "out", "--timeout", "300", *options,
             "--", sys.executable, "-I", "-S", "client.py"],
            cwd=self.folder, capture_output=True, text=True, errors="replace", check=False)

    def test_the_client_passes(self) -> None:
        done = self.conform(CLIENT.read_text())
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertRegex(done.stdout, r"^(\d{3}) cases: \1 passed")

    def test_the_client_passes_version_2(self) -> None:
        done = self.conform(CLIENT.read_text(), "--version-2", "--only", "version-2")
        self.assertRegex(done.stdout, r"^(\d{2}) cases: \1 passed", done.stderr)

    def failure_with(self, old: str, new: str, case: str) -> Any:
        self.assertIn(old, CLIENT.read_text())
        wrong = CLIENT.read_text().replace(old, new)
        done = self.conform(wrong, "--version-2", "--case", case, "--json")
        return json.loads(done.stdout)["results"][0]

    def test_each_wrong_rule_of_marking_is_caught(self) -> None:
        for old, new, case in WRONG_RULES:
            with self.subTest(case=case, rule=new):
                self.assertEqual(self.failure_with(old, new, case).get("cause"), "differs")

    def test_a_campaign_finds_each_planted_mistake(self) -> None:
        for old, _ in PLANTED.values():
            self.assertIn(old, CLIENT.read_text())
        runs = list(product(PLANTED.items(), SEEDS or ["1"]))
        for (name, (old, new)), seed in runs if SEEDS else runs[:1]:
            with self.subTest(name, seed=seed):
                (self.folder / "client.py").write_text(CLIENT.read_text().replace(old, new))
                start = time.monotonic()
                done = subprocess.run(
                    ["eglr", "campaign", "--seed", seed, "--cases", "500", "--fail-fast", "--json",
                     "--jobs", "1", "--timeout", "300", "--keep-running",
                     "--", sys.executable, "-I", "-S", "client.py", "--keep-running"],
                    cwd=self.folder, capture_output=True, text=True, check=False)
                report = json.loads(done.stdout)
                [failure] = report["failures"]
                steps = len(failure["sequence"]["steps"])
                self.assertEqual(failure["fails"], "program-differs")
                self.assertLessEqual(steps, 15)
                if SEEDS:
                    print(f"| {name} | {seed} | {report['cases']} | {steps} |"
                          f" {time.monotonic() - start:.1f} |", flush=True)

    def test_mistakes_in_algorithm_1_are_named(self) -> None:
        for old, new, case, mistake in NAMED_MISTAKES:
            self.assertIn(mistake, self.failure_with(old, new, case)["mistakes"])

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
        suites = ElementTree.parse(self.folder / "j.xml").getroot()
        self.assertEqual(suites.attrib, {"tests": "2", "failures": "1", "errors": "0"})
        suite = suites[0]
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
