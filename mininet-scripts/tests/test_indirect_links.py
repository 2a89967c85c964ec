"""An ordinary bridge joins A and C, and trees cross it. While B is plugged into it too, they keep off.

    A -5- B -5- C
    |     :     |
    `-- bridge -'
"""

import pytest

from espalier_lab.controller import CommandError
from espalier_lab.system import run, wait_for

BRIDGE = "legacy"
PORT = 9


@pytest.fixture
def plug():
    """Gives a switch a port on the bridge."""
    cables = []

    def into_bridge(network, switch):
        cables.append(near := f"{BRIDGE}-{switch}")
        run("ip", "link", "add", near, "type", "veth", "peer", "name", f"{near}-far")
        run("ip", "link", "set", f"{near}-far", "master", BRIDGE, "up")
        run("ovs-vsctl", "add-port", network.bridge(switch), near, "--", "set", "interface", near,
            f"ofport_request={PORT}")
        run("ip", "link", "set", near, "up")
        return near

    run("ip", "link", "add", BRIDGE, "up", "type", "bridge", "mcast_snooping", 0)
    yield into_bridge
    for interface in (*cables, BRIDGE):
        run("ip", "link", "delete", interface)


def test_trees_cross_a_bridge_between_two_switches_and_keep_off_one_among_three(plug, lab, broadcast, controller):
    network = lab("A-B:5 B-C:5")
    channel, stream = broadcast(network, "A", "BC")

    with stream.watch(*"BC") as tally:
        plug(network, "A")
        plug(network, "C")
        channel.await_route("C", "A-C")
        assert [link["type"] for link in controller.rest("GET", "links")["links"]].count("INDIRECT") == 2

        third = plug(network, "B")
        channel.await_route("C", "A-B-C")
        wait_for("mtree-switches to say why", lambda: "trees keep off port A/9, whose segment has more than two switch "
                 "ports (it reaches B/9, C/9)" in controller.cli("mtree-switches"))
        with pytest.raises(CommandError, match="B/9 faces another switch"):
            channel.run("join", "B/9")

        run("ip", "link", "set", third, "down")
        channel.await_route("C", "A-C")

    assert tally.faults == {}
    channel.await_verified()
