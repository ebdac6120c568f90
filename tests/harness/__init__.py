# SPDX-License-Identifier: GPL-2.0
"""What all tests share: where things are, and how to wait."""
import os
import signal
import subprocess
import time
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DATA = TOP / "tests/data"
BUILD = TOP / "build"
PROGRAMS = Path(os.environ.get("LCDBUS_PROGRAMS", BUILD / "asan"))
CACHE = Path(os.environ.get("LCDBUS_CACHE") or
             Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lcdbus")

os.environ["PATH"] += ":/usr/sbin:/sbin"
for name in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "NOTIFY_SOCKET", "JOURNAL_STREAM"):
    os.environ.pop(name, None)
# A shell ignores these in a background job, and every child would inherit that.
for number in (signal.SIGINT, signal.SIGQUIT):
    if signal.getsignal(number) == signal.SIG_IGN:
        signal.signal(number, lambda *_: None)

ANY = object()


def wait_for(look, expected=ANY, timeout=30):
    """Return look() once it equals `expected`, or without that once it is true."""
    deadline = time.monotonic() + timeout
    delay = 0.002
    while True:
        seen = look()
        if seen if expected is ANY else seen == expected:
            return seen
        if time.monotonic() > deadline:
            raise AssertionError(f"still {seen!r}" + ("" if expected is ANY else
                                                      f", not {expected!r}"))
        time.sleep(delay)
        delay = min(2 * delay, 0.1)


def run(*command, status=0, **options):
    """Run a command, check its exit status unless that is None, and return the process."""
    options.setdefault("timeout", 600)
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run([str(word) for word in command], capture_output=True,
                          encoding="utf-8", errors="backslashreplace", **options)
    assert status in (None, done.returncode), \
        f"{command} gave {done.returncode}\n{done.stdout[-6000:]}{done.stderr[-6000:]}"
    return done


def encode(text):
    return text.encode() if isinstance(text, str) else bytes(text)


def rows(display):
    """The glass of one of lcdsim's displays, without trailing spaces and empty rows."""
    return "\n".join(row.rstrip() for row in display["text"]).rstrip("\n")
