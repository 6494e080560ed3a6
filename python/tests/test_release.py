import subprocess
import sys
from pathlib import Path

RELEASE = Path(__file__).resolve().parents[2] / "tests/release/second"


def test_a_released_script_prints_what_it_did():
    done = subprocess.run([sys.executable, RELEASE / "script.py"], stdout=subprocess.PIPE,
                          text=True, check=True)
    assert done.stdout.splitlines() == (RELEASE / "script.txt").read_text().splitlines()
