"""Paths, programs and waiting."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterator, Optional, TypeVar

ROOT = Path(__file__).resolve().parents[2]

T = TypeVar("T")


class LabError(Exception):
    """A failure that one line explains."""


def home() -> Path:
    """Where this run keeps the controller's and Open vSwitch's state and logs."""
    return Path(os.environ["ESPALIER_HOME"])


def is_isolated() -> bool:
    """Whether the launcher has given this process namespaces of its own."""
    return os.environ.get("ESPALIER_ISOLATED") == "true"


def run(*command: object, stdin: str = "") -> str:
    """Runs a program, with no shell, and returns its output."""
    done = subprocess.run([str(word) for word in command], input=stdin, capture_output=True, text=True)
    if done.returncode != 0:
        raise LabError(done.stderr.strip() or f"{command[0]} ended with status {done.returncode}")
    return done.stdout


def wait_for(what: str, condition: Callable[[], Optional[T]], seconds: float = 30, every: float = 0.02) -> T:
    """Polls until the condition gives something true, and returns that."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise LabError(f"waited {seconds:g} s in vain for {what}")
        time.sleep(every)
    return result


def counted(what: str, total: int) -> Iterator[int]:
    """Like range, with the progress on the standard error."""
    if not sys.stderr.isatty():
        print(f"{what} ...", file=sys.stderr)
    for number in range(total):
        yield number
        if sys.stderr.isatty():
            print(f"\r{what}: {number + 1} of {total}", end="\n" if number + 1 == total else "", file=sys.stderr)
