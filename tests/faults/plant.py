"""Plants each fault of faults.toml in a scratch copy, and reports which test kills it how soon."""

import argparse
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ["test_exact", "test_lr", "test_verify", "test_eg", "test_fast", "test_volumes"]
PROPERTIES = ["properties"]
# A fault may make refinement run for ever.
MAX_SECONDS = 120
MAX_BYTES = 4 << 30


@dataclass(frozen=True)
class Fault:
    name: str
    file: str
    old: str
    new: str

    def path(self, checkout: Path) -> Path:
        return checkout / "src/eglr" / self.file


def build(checkout: Path) -> None:
    done = subprocess.run(["cmake", "--build", "build/faults", "--parallel", str(os.cpu_count()),
                           "--target", *EXAMPLES, *PROPERTIES],
                          cwd=checkout, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"the scratch copy does not build:\n{done.stdout}")


def limit_resources() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (MAX_SECONDS, MAX_SECONDS))
    resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def killer(checkout: Path, programs: list[str]) -> str | None:
    """The first test that fails, with the processor time until then."""
    start = processor_seconds()
    for program in programs:
        done = subprocess.run([checkout / "build/faults/bin" / program, "--abort"],
                              env={**os.environ, "RC_PARAMS": "noshrink=1"}, capture_output=True,
                              text=True, errors="replace", preexec_fn=limit_resources, check=False)
        if done.returncode != 0:
            heading = re.search(r"^-{70,}\n(.*?)\n-{70,}", done.stdout, re.MULTILINE | re.DOTALL)
            name = " ".join(heading[1].split()) if heading else f"{program} ran away"
            return f"{name} ({processor_seconds() - start:.1f} s)"
    return None


def is_killed(checkout: Path, fault: Fault) -> bool:
    path = fault.path(checkout)
    sound = path.read_text(encoding="utf-8")
    path.write_text(sound.replace(fault.old, fault.new), encoding="utf-8")
    build(checkout)
    by_example = killer(checkout, EXAMPLES)
    # Most properties trust the verdicts, so they try a blinded one only if no example killed it.
    spares_properties = by_example is not None and fault.file.startswith("verdicts/")
    by_property = None if spares_properties else killer(checkout, PROPERTIES)
    path.write_text(sound, encoding="utf-8")
    print(f"| {fault.name} | {by_example or 'survives'} | "
          f"{by_property or ('not run' if spares_properties else 'survives')} |", flush=True)
    return bool(by_example or by_property)


def count_killed(faults: list[Fault]) -> int:
    with tempfile.TemporaryDirectory(prefix="eglr-faults-") as folder:
        checkout = Path(folder)
        shutil.copytree(ROOT, checkout, dirs_exist_ok=True, symlinks=True,
                        ignore=shutil.ignore_patterns(".git", "build"))
        subprocess.run(["cmake", "-S", ".", "-B", "build/faults", "-G", "Ninja",
                        "-DEGLR_BUILD_TESTS=ON", "-DCMAKE_CXX_FLAGS_RELEASE=-O1"],
                       cwd=checkout, stdout=subprocess.DEVNULL, check=True)
        build(checkout)
        if failure := killer(checkout, EXAMPLES + PROPERTIES):
            raise SystemExit(f"a test fails without any fault: {failure}")
        print("| fault | first example to fail | first property to fail |\n|---|---|---|")
        return sum(is_killed(checkout, fault) for fault in faults)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/plant-faults", description=__doc__)
    parser.add_argument("words", nargs="*", help="plant only faults with one of these in the name")
    parser.add_argument("--list", action="store_true", help="only check that each fault fits")
    arguments = parser.parse_args()
    listed = tomllib.loads(Path(__file__).with_name("faults.toml").read_text(encoding="utf-8"))
    faults = [Fault(**entry) for entry in listed["fault"]
              if any(word in entry["name"] for word in arguments.words or [""])]
    if not faults:
        parser.error("no fault has such a name")
    for fault in faults:
        if (count := fault.path(ROOT).read_text(encoding="utf-8").count(fault.old)) != 1:
            raise SystemExit(f"{fault.name}: {fault.old!r} occurs {count} times in {fault.file}")
    if arguments.list:
        print("\n".join(fault.name for fault in faults))
        return 0
    killed = count_killed(faults)
    print(f"\n{killed} of {len(faults)} faults killed")
    return 0 if killed == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
