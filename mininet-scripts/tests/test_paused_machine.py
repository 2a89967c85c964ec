"""A machine that pauses the switches delays packets, and loses none that a test would blame on Espalier.

    A --- B
"""

import os
import signal

from espalier_lab import openvswitch
from espalier_lab.system import wait_for


def test_the_switches_queue_what_comes_while_they_are_paused(lab, broadcast):
    _, stream = broadcast(lab("A-B"), "A", "B")

    with stream.watch("B") as tally:
        os.kill(openvswitch.pid(), signal.SIGSTOP)
        try:
            end = stream.sent + 700
            wait_for("packets to queue", lambda: stream.sent > end)
        finally:
            os.kill(openvswitch.pid(), signal.SIGCONT)

    assert tally.faults == {}
