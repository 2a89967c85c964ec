"""What a receiver's port gets is bridged back into the source's port.

    A --- B --- C        A host is on the switch that its name starts with.
"""

from bridges import bridge, cable, pass_broadcasts, plug
from espalier_lab.channel import Channel
from espalier_lab.monitoring import alarms
from espalier_lab.system import wait_for
from espalier_lab.topology import Topology

GROUPS = ("232.6.0.1", "ff3e::6:1")
RECEIVERS = ("A1", "B", "C")
LOOP = "what leaves by B/1 comes back by A/1"


def test_each_packet_arrives_once_and_both_ports_are_named(lab, send, controller):
    topology = Topology.of("A-B B-C")
    topology.add_host("A1", "A")
    network = lab(topology)
    channels = [Channel(network, "A", group) for group in GROUPS]
    for channel in channels:
        channel.join(*RECEIVERS)
    ends = network.host("A"), network.host("B")

    def guards():
        return [flow for flow in network.flows("A") if "priority=40002" in flow]

    for host in ends:
        bridge(host, "mcast_snooping", 0)
        plug(host, host.interface)
        pass_broadcasts(host, "off")
    cable(*ends, "loop")

    streams = [send(network, "A", group, rate=100, limit=10) for group in GROUPS]
    wait_for("the loop to be reported", lambda: f"Loop: {LOOP}" in controller.cli("mtree-members"))
    for stream in streams:
        wait_for("the packets", lambda: not stream.account(range(10), *RECEIVERS).lost)
    wait_for("the alarm", lambda: f"loop: {LOOP}" in alarms(controller), every=0.2)
    assert [stream.account(range(10), *RECEIVERS).faults for stream in streams] == [{}, {}]
    report = channels[0].verify()
    assert not report["ok"] and LOOP in str(report)

    steady = send(network, "A", GROUPS[1], rate=500)
    with controller.paused():
        assert steady.sample(*RECEIVERS).faults == {}

    # Taken for a link, the bridge is sent nothing as a receiver, which ends the loop.
    with steady.watch("A1", "C", ignore="AB") as tally:
        for host in ends:
            pass_broadcasts(host, "on")
        wait_for("the guards to name their streams", lambda: ["_dst=" in flow for flow in guards()] == [True, True],
                 every=0.2)
        wait_for("the loop to end", lambda: f"loop: {LOOP}" not in alarms(controller), every=0.2)
    assert tally.faults == {}

    for channel in channels:
        channel.remove()
    wait_for("the guards to go", lambda: not guards(), every=0.2)
