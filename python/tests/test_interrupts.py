"""Ctrl-C, and threads that are at work when Python ends."""

import os
import signal
import subprocess
import sys
import threading

import pytest

import eglr

# A save of `large` takes far longer than noticing its draft does.
PRELUDE = """
import os, signal, threading, time, eglr
large = eglr.refine({"steps": [{"along": "diagonal", "repeat": 25}]})
def wait_for_draft():
    while not os.listdir():
        time.sleep(0.001)
def interrupt():
    wait_for_draft()
    os.kill(os.getpid(), signal.SIGINT)
def in_background(work):
    threading.Thread(target=work, daemon=True).start()
"""


def run(script):
    return subprocess.run([sys.executable, "-c", PRELUDE + script], stderr=subprocess.PIPE,
                          text=True, timeout=120)


def test_ctrl_c_stops_a_long_call_which_has_released_the_gil():
    mesh = eglr.Refinement(grader="printed")
    # The timer's thread needs the GIL to send the signal.
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        mesh.step(points=[("1/3", "1/3")], repeat=4000)
    assert mesh.space().box_count < 50_000


def test_an_abandoned_save_does_not_replace_a_newer_file():
    done = run("""
in_background(interrupt)
try:
    large.save("m.lr")
except KeyboardInterrupt:
    assert os.listdir() == []
    eglr.Refinement().space().save("m.lr")
# Until the abandoned work has ended.
before = 0
while time.process_time() > before + 0.005:
    before = time.process_time()
    time.sleep(0.3)
""")
    assert (done.stderr, done.returncode, os.listdir()) == ("", 0, ["m.lr"])
    assert eglr.read("m.lr").box_count == 1


def test_ctrl_c_that_ends_python_leaves_no_draft():
    done = run("in_background(interrupt)\nlarge.save('m.lr')")
    assert (done.returncode, os.listdir()) == (-signal.SIGINT, [])


def test_a_daemon_thread_leaves_no_draft():
    done = run("in_background(lambda: large.save('m.lr'))\nwait_for_draft()")
    assert (done.returncode, done.stderr) == (0, "")
    assert not [name for name in os.listdir() if name.startswith(".")]


def test_python_ends_cleanly_while_a_daemon_thread_is_in_a_call():
    done = run("""
class SlowEnd:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
time.slow_end = SlowEnd()
in_background(lambda: [eglr.check(large) for _ in range(1000)])
time.sleep(0.1)
""")
    assert (done.returncode, done.stderr) == (0, "")
