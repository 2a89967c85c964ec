"""What a receiver's port gets is bridged back into the source's port.

    A --- B --- C        A host is on the switch that its name starts with.
"""

import pytest

from bridges import bridge, cable, plug
from espalier_lab.channel import Channel
from espalier_lab.system import wait_for
from espalier_lab.topology import Topology

GROUPS = ("232.6.0.1", "ff3e::6:1")


# Between two switches, ONOS's link discovery crosses the bridge too.
@pytest.mark.parametrize("culprit", ["A1", "B"])
def test_each_packet_arrives_once_and_both_ports_are_named(lab, send, controller, culprit):
    topology = Topology.of("A-B B-C")
    topology.add_host("A1", "A")
    network = lab(topology)
    channels = [Channel(network, "A", group) for group in GROUPS]
    for channel in channels:
        channel.join("A1", "B", "C")
    ends = network.host("A"), network.host(culprit)
    for host in ends:
        bridge(host, "mcast_snooping", 0)
        plug(host, host.interface)
    cable(*ends, "loop")

    def loops():
        return [(loop["exitName"], loop["entryName"]) for loop in controller.json("mtree-members")["loops"]]

    def guards():
        return [flow for flow in network.flows("A") if "priority=40002" in flow]

    streams = [send(network, "A", group, rate=100, limit=10) for group in GROUPS]
    wait_for("the loop to be reported", lambda: loops() == [(str(ends[1].port), "A/1")])
    for stream in streams:
        wait_for("the packets", lambda: not stream.account(range(10), "A1", "B", "C").lost)
        assert stream.account(range(10), "A1", "B", "C").faults == {}
    assert f"Loop: what leaves by {ends[1].port} comes back by A/1" in controller.cli("mtree-members")

    steady = send(network, "A", GROUPS[0])
    with controller.paused():
        assert steady.sample("A1", "B", "C").faults == {}

    assert guards()
    for channel in channels:
        channel.remove()
    wait_for("the guard to go", lambda: not guards(), every=0.2)
