#!/usr/bin/env python3
"""Measures the proved checker on meshes of about a hundred thousand and a million functions."""

import argparse
import os
import resource
import subprocess
import tempfile
from pathlib import Path

# The degrees, and the steps along the diagonal for the smaller and the larger mesh.
MESHES = {"plane": ("2,2", (24, 31)), "volume": ("2,2,2", (26, 36))}


def measure(command: list[str]) -> tuple[int, float, float]:
    """The number of functions accepted, the processor seconds, and the peak memory in GB."""
    with tempfile.TemporaryFile("w+") as output:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=output).pid, 0)
        output.seek(0)
        verdict = output.read()
    if status != 0:
        raise SystemExit(f"the checker did not accept the mesh: {verdict}")
    functions = int(verdict.partition(" functions")[0].split()[-1])
    return functions, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e9


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--eglr", default="build/release/bin/eglr")
    parser.add_argument("--certify", default="build/release/bin/eglr-certify")
    parser.add_argument("--only", choices=MESHES)
    parser.add_argument("--fewer-steps", type=int, default=0, metavar="N", help="for a quick run")
    options = parser.parse_args()
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))

    for name in [options.only] if options.only else MESHES:
        degrees, sizes = MESHES[name]
        costs = []
        for steps in sizes:
            with tempfile.TemporaryDirectory() as scratch:
                mesh = str(Path(scratch, "mesh.json"))
                refine = [options.eglr, "refine", "--degree", degrees, "--along", "diagonal"]
                refine += ["--steps", str(steps - options.fewer_steps), "-o", mesh]
                subprocess.run(refine, check=True, stdout=subprocess.DEVNULL)
                functions, seconds, memory = measure([options.certify, mesh])
            costs.append(seconds / functions)
            print(f"{name}: {functions:,} functions, {seconds:.1f} s, {memory:.2f} GB", flush=True)
        print(f"{name}: ten times the size takes {10 * costs[1] / costs[0]:.1f} times the time")


if __name__ == "__main__":
    main()
