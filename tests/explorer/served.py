"""An `eglr explore` of the test's own."""

import re
import signal
import subprocess
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PATIENCE = 120


class Served:
    def __init__(self, *arguments: str) -> None:
        self.process = subprocess.Popen(
            ["eglr", "explore", *arguments], stdout=subprocess.PIPE, text=True)
        assert self.process.stdout
        line = self.process.stdout.readline()
        found = re.search(r"http://127\.0\.0\.1:(\d+)", line)
        assert found, line
        self.origin = found[0]
        self.port = int(found[1])

    def stop(self) -> int:
        """Presses Ctrl-C, and gives the exit status."""
        self.process.send_signal(signal.SIGINT)
        self.process.communicate(timeout=PATIENCE)
        return self.process.returncode
