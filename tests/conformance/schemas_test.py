"""Every kind of JSON that eglr reads or writes, against schemas/. Needs eglr on the PATH."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, RefResolver

ROOT = Path(__file__).resolve().parents[2]
VECTORS = ROOT / "tests/vectors"
SCHEMAS = {path.name: json.loads(path.read_text()) for path in (ROOT / "schemas").glob("*.json")}

# Commands that print each kind, run in this order in one folder.
PRINTED = [
    ("mesh", "eglr refine --along diagonal --steps 4 -o fine.json -o -"),
    ("mesh", "eglr refine --at 0,0 --steps 2 -o coarse.json -o -"),
    ("mesh", """eglr refine --steps 0 --degree 1 -o - |
                sed '$s/}/, "control_points": [[1], [2], [3], [5]]}/' | eglr convert - -o -"""),
    ("summary", "eglr refine --at 0,0 --json"),
    ("summary", "eglr refine examples/printed-breaks-a2.json --check --json"),
    ("summary", "eglr check examples/dependent.json --json"),
    ("summary", "eglr check fine.json --only n2s --json"),
    ("summary", "eglr convert fine.json -o fine.lr --json"),
    ("evaluation", "eglr eval fine.json --at 1/3,0.1 --derivatives 2 --json"),
    ("difference", "eglr diff fine.json fine.lr --json"),
    ("difference", "eglr diff fine.json examples/dependent.json --json"),
    ("difference", "sed 's/t\": \"1/t\": \"2/' fine.json | eglr diff fine.json - --json"),
    ("operators", "eglr export fine.json --from coarse.json"),
    ("operators", "eglr export fine.json --only greville"),
    ("conformance", "eglr conform --case 'a2-p2q2,root-p1q1,far-64-*' --skip domain --json -o out"
                    " -- eglr refine - --grader printed -o -"),
    ("conformance", "eglr conform --case root-p1q1 --json -o out -- false"),
    ("campaign", "eglr campaign --strategy hlr --only n2s --degree 1 --boxes 240 --cases 4 -o run"
                 " > text; cat run/report.json"),
    ("campaign", "eglr merge run --json"),
    ("campaign", "eglr campaign --any-start --strategy full-span --cases 2 --boxes 40 --json"),
    ("mesh", "eglr refine examples/volume.json -o solid.json -o -"),
    ("summary", "eglr refine solid.json --strategy structured --at 0,0,1 --check --json"
                " -o more.lr"),
    ("evaluation", "eglr eval more.lr --at 0,1/3,1 --derivatives 1 --json"),
    ("difference", "eglr diff solid.json more.lr --json"),
    ("operators", "eglr refine examples/volume.json --steps 1 -o - | eglr export -"),
    ("fit", "eglr fit examples/heights.csv --json"),
    ("campaign", "eglr campaign --degree 1,1,1 --strategy structured --cases 2 --boxes 200 --json"),
    ("campaign", "eglr campaign --cases 1 --depth 3 --skip curve -o theirs -- eglr refine -"
                 " --degree 5 -o - > text; cat theirs/report.json"),
    ("campaign", "eglr campaign --lines deep --degree 1 --cases 1 --json -- false"),
    ("conformance", "eglr conform --volumes --case 'volume-on-vertex-*' --json -o out"
                    " -- eglr refine - --variant vertical -o -"),
    ("search", "eglr search --marks 3 --json"),
    ("search", "eglr search --marks 1 --only a2 --json"),
]

# The kind, and a change to the first sample's text that must make it invalid.
SPOILT = [
    ("sequence", '"horizontal"', '"diagonal"'),
    ("sequence", '"steps"', '"step"'),
    ("sequence", '"repeat": ', '"repeat": -'),
    ("sequence", '"degree": [2', '"degree": [41'),
    ("mesh", '"1/2"', '"1/0"'),
    ("mesh", '"x": "0"', '"x": ["0", "1"]'),
    ("mesh", '"multiplicity": 3', '"multiplicity": 0'),
    ("summary", '"boxes": 2', '"boxes": "2"'),
    ("evaluation", '"sum": "1"', '"sum": true'),
    ("difference", '"count": 0', '"count": -1'),
    ("operators", '"coarse_functions"', '"coarse"'),
    ("conformance", '"differs"', '"unknown"'),
    ("campaign", '"seed": "1"', '"seed": 1'),
    ("campaign", '"strategy": "hlr"', '"strategy": "best"'),
    ("fit", '"outside": 0', '"outside": -1'),
    ("search", '"layers": [1', '"layers": [-1'),
    ("suite", '"root-p1q1"', '"../root"'),
    ("vector", '"n2s": true, ', ''),
    ("vector", '"eglr-mesh"', '"eglr-sequence"'),
    ("vector", '"horizontal"', '"diagonal"'),
]


def faults(kind: str, document: Any) -> list[str]:
    schema = SCHEMAS[f"{kind}.schema.json"]
    validator = Draft202012Validator(schema, resolver=RefResolver("", schema, store=SCHEMAS))
    return [error.message[:300] for error in validator.iter_errors(document)]


def shortened(value: Any) -> Any:
    """Only both ends of each long list: the validator would take minutes over the whole suite."""
    if isinstance(value, dict):
        return {key: shortened(member) for key, member in value.items()}
    if isinstance(value, list):
        return [shortened(item) for item in (value[:2] + value[-2:] if len(value) > 6 else value)]
    return value


class SchemasTest(unittest.TestCase):
    samples: list[tuple[str, str, str]] = []

    @classmethod
    def setUpClass(cls) -> None:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "examples").symlink_to(ROOT / "examples")
            for kind, command in PRINTED:
                done = subprocess.run(["sh", "-c", command], cwd=folder, capture_output=True,
                                      text=True, check=False)
                cls.samples.append((kind, f"{command}: {done.stderr}", done.stdout))
        files = [VECTORS / "point-and-curves-p1q1.json", VECTORS / "suite.json"]
        for path in files + sorted((ROOT / "examples").rglob("*.json")):
            text = path.read_text()
            cls.samples.append((json.loads(text)["format"].removeprefix("eglr-"), path.name, text))

    def test_each_schema_is_one(self) -> None:
        for schema in SCHEMAS.values():
            Draft202012Validator.check_schema(schema)

    def test_what_eglr_writes_is_valid(self) -> None:
        for kind, origin, text in self.samples:
            with self.subTest(origin):
                self.assertEqual(faults(kind, json.loads(text)), [])

    def test_a_marked_function_needs_both_lists_of_knots(self) -> None:
        def marking(**knots: list[int]) -> object:
            return {"strategy": "n2s2", "steps": [{"functions": [knots]}]}
        self.assertEqual(faults("sequence", marking(x=[0, 0, 0, 1], y=[0, 0, 1, 1])), [])
        self.assertNotEqual(faults("sequence", marking(x=[0, 0, 0, 1])), [])

    def test_every_vector_is_valid(self) -> None:
        for name in json.loads((VECTORS / "suite.json").read_text())["cases"]:
            vector = json.loads((VECTORS / f"{name}.json").read_text())
            self.assertEqual(faults("vector", shortened(vector)), [], name)

    def test_the_suite_of_version_2_is_valid(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(["eglr", "vectors", "--version-2", "-o", folder], check=True)
            for path in Path(folder).iterdir():
                if not (VECTORS / path.name).exists() or path.stem == "suite":
                    document = shortened(json.loads(path.read_text()))
                    kind = document["format"].removeprefix("eglr-")
                    self.assertEqual(faults(kind, document), [], path.name)

    def test_a_vector_of_a_volume_is_valid(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            cube = Path(folder, "cube.json")
            cube.write_text('{"degree": [1, 1, 1], "steps": [{"along": "diagonal", "repeat": 3}]}')
            subprocess.run(["eglr", "vectors", cube, "-o", Path(folder, "out")], check=True)
            text = Path(folder, "out/cube.json").read_text()
        self.assertEqual(faults("vector", json.loads(text)), [])
        self.assertNotEqual(faults("vector", json.loads(text.replace("new_rect", "rect"))), [])

    def test_the_examples_of_the_manual_are_valid(self) -> None:
        blocks = (ROOT / "docs/formats.md").read_text().split("```json")[1:3]
        for kind, block in zip(["sequence", "mesh"], blocks, strict=True):
            self.assertEqual(faults(kind, json.loads(block.split("```")[0])), [])

    def test_each_schema_rejects_something(self) -> None:
        for kind, old, new in SPOILT:
            with self.subTest(kind=kind, change=new):
                text = next(text for sample_kind, _, text in self.samples if sample_kind == kind)
                self.assertIn(old, text)
                self.assertNotEqual(faults(kind, json.loads(text.replace(old, new, 1))), [])


if __name__ == "__main__":
    unittest.main()
