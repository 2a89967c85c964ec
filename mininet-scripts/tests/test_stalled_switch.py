"""A's connection to the controller stalls, so an epoch change sticks halfway: installed everywhere but at the ingress.

    A --- B --- C
    |           |
    `--2- D -2--'
"""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from espalier_lab.controller import CommandError
from espalier_lab.relay import Relay
from espalier_lab.system import LabError, wait_for


@pytest.fixture
def scene(lab, broadcast):
    network = lab("A-B B-C A-D:2 D-C:2")
    with closing(Relay(network, "A")) as relay:
        yield network, relay, *broadcast(network, "A", "BC")


def epochs(network):
    """A mark under a mask stands for every epoch."""
    return set(re.findall(r"dl_src=([0-9a-f:]{17})(?!/)", "\n".join(network.entries())))


def assert_made_good(network, channel, stream, tally):
    assert tally.faults == {}
    assert stream.sample(*"BC").faults == {}
    channel.await_verified()
    channel.remove()
    wait_for("nothing to be left behind", lambda: not network.entries(), every=0.2)


def test_a_barrier_that_never_comes_is_explained_and_then_made_good(scene):
    network, relay, channel, stream = scene

    with stream.watch(*"BC") as tally:
        with relay.stalled():
            with pytest.raises(CommandError, match="switch A is out of touch"):
                channel.reroute("C", "B-C")
            assert "switch A is out of touch" in channel.show()["problem"]
        network.await_links()
        channel.await_route("C", "A-D-C")
        wait_for("one epoch to be left", lambda: len(epochs(network)) == 1, every=0.2)

    assert channel.receiver("C")["pin"]["state"] == "active"
    assert_made_good(network, channel, stream, tally)


def test_a_crash_halfway_through_an_epoch_change(scene, controller):
    network, relay, channel, stream = scene

    with stream.watch(*"BC") as tally, ThreadPoolExecutor() as background:
        with relay.stalled():
            request = background.submit(channel.reroute, "C", "B-C")
            wait_for("the second epoch", lambda: len(epochs(network)) == 2)
            controller.kill()
        with pytest.raises(LabError):
            request.result()
        controller.start()
        network.await_links()
        channel.await_repair()
        network.await_audit()
        wait_for("one epoch to be left", lambda: len(epochs(network)) == 1, every=0.2)

    assert_made_good(network, channel, stream, tally)
