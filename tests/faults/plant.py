"""Plants each fault of faults.toml in turn, and reports which test or fuzzer kills it how soon."""

import argparse
import os
import re
import resource
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from mutant import LIBRARY, ROOT, BuildError, Fault, Mutant, build_sound, configure

# The quickest come first.
EXAMPLES = ["test_numbers", "test_lr", "test_marking", "test_core", "test_eg", "test_verdicts",
            "test_numerics", "test_engines"]
PROPERTIES = ["properties"]
FUZZERS = ["fuzz_engines", "fuzz_sequences", "fuzz_lines"]
# The program to try first, for a fault with this in its name or file.
LIKELIEST = {"verdicts/": "test_verdicts", "volumes": "test_engines", "fast": "test_engines",
             "eg/": "test_eg"}
# The modules of which the engines are made.
ENGINES = ("lr/", "marking/", "eg/", "core/", "engines/")
MAX_BYTES = 4 << 30
SWITCHES = {"RC_PARAMS": "noshrink=1", "EGLR_FUZZ_SAVE": "failure.json"}


@dataclass(frozen=True)
class Outcome:
    failure: str | None
    seconds: float


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def test_failure(program: str, output: str) -> str:
    heading = re.search(r"^-{70,}\n(.*?)\n-{70,}", output, re.MULTILINE | re.DOTALL)
    return " ".join(heading[1].split()) if heading else f"{program} ran away"


def fuzzer_failure(program: str, output: str) -> str:
    cause = re.search(r"what\(\): +([^:\n]* fails|.*)|ERROR: libFuzzer: (.*)", output)
    inputs = re.search(r"number_of_executed_units: +(\d+)", output)
    return (f"{program.removeprefix('fuzz_')}: {cause[1] or cause[2] if cause else 'ran away'}"
            + (f", at input {inputs[1]}" if inputs else ""))


def run(program: Path, inputs: int, max_seconds: int = resource.RLIM_INFINITY) -> Outcome:
    """Runs tests until the first failure, or a fuzzer on so many inputs from its seeds."""
    def limit_resources() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (max_seconds, max_seconds))
        resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))

    is_fuzzer = program.name in FUZZERS
    seeds = ROOT / "fuzz/corpus" / program.name.removeprefix("fuzz_")
    # A fuzzer keeps what it learns in the first folder.
    arguments = [".", str(seeds), f"-runs={inputs}", "-seed=1", "-reload=0",
                 "-print_final_stats=1"] if is_fuzzer else ["--abort"]
    start = processor_seconds()
    with tempfile.TemporaryDirectory(prefix="eglr-faults-") as folder:
        done = subprocess.run([str(program), *arguments], cwd=folder, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace", check=False,
                              env={**os.environ, **SWITCHES}, preexec_fn=limit_resources)
    describe = fuzzer_failure if is_fuzzer else test_failure
    return Outcome(describe(program.name, done.stdout) if done.returncode != 0 else None,
                   processor_seconds() - start)


def killer(fault: Fault, sound_seconds: dict[str, float], inputs: int) -> str | None:
    """The first failure, with the processor time of the programs until then."""
    likely = [name for clue, name in LIKELIEST.items() if clue in f"{fault.name} {fault.file}"]
    seconds = 0.0
    with tempfile.TemporaryDirectory(prefix="eglr-faults-") as folder:
        try:
            mutant = Mutant(fault, Path(folder))
        except BuildError as error:
            # It counts as a survivor, and the other faults go on.
            print(f"{fault.name} does not compile: {error}", file=sys.stderr)
            return None
        for program in sorted(sound_seconds, key=lambda name: name not in likely[:1]):
            # A fault may make refinement run for ever.
            outcome = run(mutant.link(program), inputs, int(4 * sound_seconds[program]) + 10)
            seconds += outcome.seconds
            if outcome.failure:
                return f"{outcome.failure} ({seconds:.1f} s)"
    return None


def survivors(faults: list[Fault], kind: str, programs: list[str],
              options: argparse.Namespace) -> list[Fault]:
    """Prints a table of the faults against these programs."""
    if not faults:
        return []
    sound = build_sound(programs, options.jobs)
    with ProcessPoolExecutor(options.jobs) as pool:
        seconds = {}
        for program, outcome in zip(programs, pool.map(partial(run, inputs=options.inputs), sound)):
            if outcome.failure:
                raise SystemExit(f"without any fault, this fails: {outcome.failure}")
            seconds[program] = outcome.seconds
        print(f"| fault | first {kind} to fail |\n|---|---|", flush=True)
        left = []
        killers = pool.map(partial(killer, sound_seconds=seconds, inputs=options.inputs), faults)
        for fault, failure in zip(faults, killers):
            print(f"| {fault.name} | {failure or 'survives'} |", flush=True)
            left += [] if failure else [fault]
    print()
    return left


def read_faults() -> list[Fault]:
    listed = tomllib.loads(Path(__file__).with_name("faults.toml").read_text(encoding="utf-8"))
    faults = [Fault(**entry, sources=listed["users"].get(entry["file"], [entry["file"]]))
              for entry in listed["fault"]]
    for fault in faults:
        for source in fault.sources:
            if not source.endswith(".cpp") or not (LIBRARY / source).is_file():
                raise SystemExit(f"{fault.name}: {source} is no .cpp file; see [users]")
        if (count := (LIBRARY / fault.file).read_text(encoding="utf-8").count(fault.old)) != 1:
            raise SystemExit(f"{fault.name}: {fault.old!r} occurs {count} times in {fault.file}")
    return faults


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/plant-faults", description=__doc__)
    parser.add_argument("words", nargs="*", help="plant only faults with one of these in the name")
    parser.add_argument("--list", action="store_true", help="only check that each fault fits")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--properties", action="store_true",
                      help="run the properties also on faults that an example kills")
    mode.add_argument("--fuzzers", action="store_true",
                      help="run the fuzzers alone, on the faults of the engines; some survive")
    parser.add_argument("--inputs", type=positive, default=1500, metavar="N",
                        help="for each fuzzer and fault (default %(default)s)")
    parser.add_argument("--jobs", type=positive, default=os.cpu_count(), metavar="N",
                        help="by default one for each core")
    options = parser.parse_args()
    every_fault = read_faults()
    faults = [fault for fault in every_fault
              if any(word in fault.name for word in options.words or [""])
              and (fault.file.startswith(ENGINES) or not options.fuzzers)]
    if not faults:
        parser.error(f"no fault {'of the engines ' if options.fuzzers else ''}has such a name")
    if options.list:
        print("\n".join(fault.name for fault in faults))
        return 0

    configure(every_fault)
    if options.fuzzers:
        left = survivors(faults, "fuzzer", FUZZERS, options)
    else:
        # Some tests run the command, which stays sound.
        build_sound(["eglr_cli"], options.jobs)
        spared = survivors(faults, "example", EXAMPLES, options)
        left = survivors(faults if options.properties else spared, "property", PROPERTIES, options)
        left = [fault for fault in left if fault in spared]
    print(f"{len(faults) - len(left)} of {len(faults)} faults killed")
    return 1 if left and not options.fuzzers else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BuildError as error:
        sys.exit(f"the build failed: {error}")
