#!/usr/bin/env python3
"""vectors.py CERTIFY TIE FOLDER: certifies the mesh of each conformance case with its sequence.

A certificate is for the nested grader. A case of the printed one is compared with the planar model.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path


def main(certify: str, tie: str, folder: str) -> int:
    passed: Counter[str] = Counter()
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        mesh, sequence = Path(scratch, "mesh.json"), Path(scratch, "sequence.json")
        commands = {
            "nested": [certify, str(mesh), "--sequence", str(sequence)],
            "printed": [tie, "--sequence", str(sequence), "--", "cat", str(mesh)],
        }
        for path in sorted(Path(folder).glob("*.json")):
            case = json.loads(path.read_text(), parse_float=str)
            if "sequence" not in case:
                continue
            mesh.write_text(json.dumps(case["mesh"]))
            sequence.write_text(json.dumps(case["sequence"]))
            grader = case["sequence"]["grader"]
            run = subprocess.run(commands[grader], capture_output=True, text=True)
            if run.returncode == 0:
                passed[grader] += 1
            else:
                failed += 1
                print(f"FAILED: {path.name}: {run.stdout}{run.stderr}")
    print(f"{passed['nested']} cases certified; {passed['printed']} printed ones match the model")
    return int(failed > 0 or set(passed) != set(commands))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
