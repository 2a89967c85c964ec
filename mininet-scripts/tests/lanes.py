"""The suite runs in two lanes, each with a lab of its own. A test can have the other lane wait."""

import fcntl
import os
from contextlib import contextmanager

from espalier_lab.system import home


@contextmanager
def turn(alone):
    if "PYTEST_XDIST_WORKER" not in os.environ:
        yield
        return
    with open(home().parent / "queue.lock", "w") as queue, open(home().parent / "turn.lock", "w") as running:
        # Without the queue, the other lane's next test would always get in first.
        fcntl.flock(queue, fcntl.LOCK_EX)
        fcntl.flock(running, fcntl.LOCK_EX if alone else fcntl.LOCK_SH)
        fcntl.flock(queue, fcntl.LOCK_UN)
        yield
