"""The commands of release 0.1 still give its exit status, standard output and files.

Each line of commands.txt is a status, a digest and a command, which runs in a copy of files/.
The release wrote those files, but for the three sequences. Needs eglr on the PATH.

To pin another command, add it as "? ? COMMAND", put the release's eglr first on the PATH, and
run this with --record. To see what changed, run the command under both programs.
"""

import hashlib
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMMANDS = HERE / "commands.txt"


def files_in(folder: Path) -> dict[str, bytes]:
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


def outcome_of(command: str) -> tuple[str, str]:
    """The status and digest, and for the report of a failure what went to standard error."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(HERE / "files", Path(scratch) / "files"))
        before = files_in(folder)
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder,
                              stdin=subprocess.DEVNULL, capture_output=True, check=False)
        changes = sorted(before.items() ^ files_in(folder).items())
    digest = hashlib.sha256(repr((done.stdout, changes)).encode()).hexdigest()
    return f"{done.returncode} {digest[:12]}", done.stderr.decode(errors="replace")


def is_pin(line: str) -> bool:
    return bool(line) and not line.startswith("#")


def recorded(line: str) -> str:
    if not is_pin(line):
        return line
    command = line.split(" ", 2)[2]
    return f"{outcome_of(command)[0]} {command}"


class ReleaseTest(unittest.TestCase):
    def test_each_command_does_as_it_did(self) -> None:
        pins = [line.split(" ", 2) for line in COMMANDS.read_text().splitlines() if is_pin(line)]
        self.assertTrue(pins)
        for status, digest, command in pins:
            with self.subTest(command):
                outcome, errors = outcome_of(command)
                self.assertEqual(outcome, f"{status} {digest}", errors)


if __name__ == "__main__":
    if sys.argv[1:] == ["--record"]:
        COMMANDS.write_text("".join(f"{recorded(line)}\n"
                                    for line in COMMANDS.read_text().splitlines()))
    else:
        unittest.main()
