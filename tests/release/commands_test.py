"""The commands of a release still give its exit status, standard output and files.

usage: commands_test.py [--record] FOLDER

FOLDER/commands.txt lists commands. Each runs in a fresh copy of FOLDER/files, with eglr on the
PATH, and FOLDER/expected.txt is the transcript of what they did under that release. Messages on
standard error may change, so they are not part of it.

To pin another command, add it to the list, put the release's eglr first on the PATH, and run this
with --record.
"""

import difflib
import hashlib
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# The transcript has so many characters of a longer text, and a digest of the whole.
LONGEST_TEXT = 3000

# For results in doubles, whose last digits depend on the compiler and on the method.
ROUNDED = r"""rounded() { python3 -c '
import re, sys
print(re.sub(r"-?\d+(\.\d+)?e[-+]?\d+|-?\d+\.\d+|-0\b",
             lambda number: format(round(float(number[0]), 7) + 0, ".7g"),
             sys.stdin.read()), end="")
'; }
"""


def files_in(folder: Path) -> dict[str, bytes]:
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


def quoted(title: str, content: bytes) -> str:
    text = content.decode(errors="backslashreplace")
    lines = "".join(f"|{line}\n" for line in text[:LONGEST_TEXT].splitlines())
    return f"--- {title}: {len(content)} bytes, {hashlib.sha256(content).hexdigest()[:12]}\n{lines}"


def run(command: str, files: Path) -> tuple[str, str]:
    """The command's part of the transcript, and what went to standard error."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(files, Path(scratch) / "files"))
        before = files_in(folder)
        done = subprocess.run(["bash", "-o", "pipefail", "-c", ROUNDED + command], cwd=folder,
                              stdin=subprocess.DEVNULL, capture_output=True, check=False)
        after = files_in(folder)
    parts = [f"$ {command}\nexit {done.returncode}\n"]
    if done.stdout:
        parts.append(quoted("standard output", done.stdout))
    parts += [f"--- {name}: removed\n" for name in sorted(before.keys() - after.keys())]
    parts += [quoted(name, content) for name, content in sorted(after.items() - before.items())]
    return "".join(parts), done.stderr.decode(errors="replace")


def main(release: Path, records: bool) -> int:
    commands = [line for line in (release / "commands.txt").read_text().splitlines()
                if line and not line.startswith("#")]
    results = [run(command, release / "files") for command in commands]
    transcript = release / "expected.txt"
    if records:
        transcript.write_text("".join(found for found, _ in results), encoding="utf-8")
    expected = re.split(r"^(?=\$ )", transcript.read_text(encoding="utf-8"), flags=re.M)[1:]
    failed = 0
    for wanted, (found, errors) in zip(expected, results, strict=True):
        if found != wanted:
            failed += 1
            print(found.splitlines()[0], *difflib.unified_diff(
                wanted.splitlines(), found.splitlines(), "released", "now", lineterm=""),
                errors, sep="\n")
    print(f"{len(commands) - failed} passed, {failed} failed")
    return 1 if failed or not commands else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[-1]).resolve(), "--record" in sys.argv))
