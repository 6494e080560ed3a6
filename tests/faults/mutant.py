"""Programs with a fault in them, made from one sound build that the faults leave alone."""

import json
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "src/eglr"
BUILD = ROOT / "build/faults"
# The fuzzers need the edges counted, which costs the tests little.
FLAGS = "-O1 -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth"


class BuildError(Exception):
    pass


@dataclass(frozen=True)
class Fault:
    name: str
    file: str
    old: str
    new: str
    # What is compiled again: the file itself, or the users of a header.
    sources: list[str]


def tool(command: list[str], folder: Path = BUILD) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise BuildError(done.stdout + done.stderr)
    return done.stdout


def configure(faults: list[Fault]) -> None:
    sources = sorted({str(LIBRARY / source) for fault in faults for source in fault.sources})
    linkers = [f"-fuse-ld={name}" for name in ("mold", "lld") if shutil.which(f"ld.{name}")]
    switches = ["EGLR_BUILD_TESTS", "EGLR_LIBFUZZER", "EGLR_UNITY_BUILD",
                "EGLR_PRECOMPILED_HEADERS", "CMAKE_EXPORT_COMPILE_COMMANDS"]
    tool(["cmake", "-B", str(BUILD), "-G", "Ninja", "-DCMAKE_CXX_COMPILER=clang++-19",
          f"-DCMAKE_CXX_FLAGS_RELEASE={FLAGS}", f"-DCMAKE_EXE_LINKER_FLAGS={''.join(linkers[:1])}",
          f"-DEGLR_FAULTY_SOURCES={';'.join(sources)}", *(f"-D{name}=ON" for name in switches)],
         ROOT)


def build_sound(programs: list[str], jobs: int) -> list[Path]:
    tool(["ninja", f"-j{jobs}", *programs])
    return [BUILD / "bin" / program for program in programs]


def redirected(command: str, output: Path, first: list[str]) -> list[str]:
    """A command of the sound build, with another output and these arguments before its own."""
    compiler, *words = (word for word in shlex.split(command) if word not in (":", "&&"))
    words[words.index("-o") + 1] = str(output)
    return [compiler, *first, *words]


class Mutant:
    """Its objects come first in a link, so the sound ones stay in their archives."""

    def __init__(self, fault: Fault, folder: Path) -> None:
        self.folder = folder
        sound, faulty = LIBRARY / fault.file, folder / "eglr" / fault.file
        faulty.parent.mkdir(parents=True)
        faulty.write_text(sound.read_text(encoding="utf-8").replace(fault.old, fault.new),
                          encoding="utf-8")
        entries = json.loads((BUILD / "compile_commands.json").read_text(encoding="utf-8"))
        commands = {entry["file"]: entry["command"] for entry in entries}
        self.objects = [folder / f"{index}.o" for index in range(len(fault.sources))]
        for source, output in zip(fault.sources, self.objects):
            words = redirected(commands[str(LIBRARY / source)], output, [f"-I{folder}"])
            tool([str(faulty) if word == str(sound) else word for word in words])

    def link(self, program: str) -> Path:
        command = tool(["ninja", "-t", "commands", "-s", f"bin/{program}"])
        tool(redirected(command, self.folder / program, [str(path) for path in self.objects]))
        return self.folder / program
