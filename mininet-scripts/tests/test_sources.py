"""Streams make their own channels, as their profiles say.

    A --- B --- C
    |           |
    `--2- D -2--'
"""

import os
import re

import pytest

from campus import reaches
from espalier_lab.controller import CommandError
from espalier_lab.prompt import Prompt
from espalier_lab.system import LabError, wait_for

RING = "A-B B-C A-D:2 D-C:2"
GROUP = "239.1.1.1"


def packets_to_the_controller(network, switch):
    return sum(int(re.search(r"n_packets=(\d+)", flow)[1]) for flow in network.flows(switch)
               if "nw_dst=224.0.0.0/4" in flow and "CONTROLLER" in flow)


def test_a_discovered_channel_is_like_any_other(campus, controller):
    campus.start(RING)
    campus.join("C", GROUP)
    wait_for("the join", lambda: campus.members("C"))
    assert campus.channels() == {}
    stream, unwanted = campus.send("A", GROUP), campus.send("A", "239.9.9.9")
    assert reaches(stream, "C") and reaches(unwanted)

    # The switch's counters lag behind its flows.
    def stays_in_the_switch():
        before = packets_to_the_controller(campus.network, "A")
        unwanted.await_flow(after=400)
        return packets_to_the_controller(campus.network, "A") == before

    wait_for("the packets to stay in the switch", stays_in_the_switch, seconds=5)

    with stream.watch("C") as tally:
        controller.cli("mtree-set", stream.source, GROUP, "--strategy", "smrp")
        controller.cli("mtree-pin", stream.source, GROUP, campus.port("C"), "--via", "D")
        # A copy from another port must not move the source.
        campus.hosts["B"].send_frame(stream.taps["C"].last_frame[:6] + b"\2\0\0\0\0\7"
                                     + stream.taps["C"].last_frame[12:])
        campus.await_drops("B", "refusedStreams")
    assert tally.faults == {}
    channel = campus.await_channel(stream.source, GROUP)
    assert (channel["discovered"], channel["receivers"][0]["route"]) == (True, ["A", "D", "C"])
    assert controller.json("mtree-verify")["ok"]

    controller.cli("mtree-set", stream.source, "239.9.9.9", "--max-delay", "1.5")
    campus.join("C", "239.9.9.9")
    campus.join("B", "239.9.9.9")
    wait_for("the refusal", lambda: "C/1 is refused 10.0.0.1 239.9.9.9" in controller.cli("mtree-members"))
    assert reaches(unwanted, "B")


def test_hosts_that_move_are_followed(campus, controller):
    campus.start(RING, ["C1"])
    discovered, by_hand = campus.send("A", GROUP), campus.send("A", "232.1.1.1")
    discovered.subscribe("C")

    def announce(host):
        campus.hosts[host].node.cmd("ip neighbour flush all; echo >/dev/udp/10.0.9.9/9")
        return campus.hosts[host].ipv4

    source, receiver = announce("A"), announce("C1")
    wait_for("ONOS to locate the hosts", lambda: {source, receiver} <= {
        address for host in controller.json("hosts") for address in host["ipAddresses"]})
    controller.cli("mtree-add", source, "232.1.1.1", source)
    controller.cli("mtree-join", source, "232.1.1.1", receiver)
    assert reaches(discovered, "C") and reaches(by_hand, "C1")

    for host, switch in (("C", "B"), ("C1", "A"), ("A", "D")):
        campus.replug(host, switch)
        announce(host)
    wait_for("the channels to follow", lambda: {
        (channel["ingress"], *(each["port"] for each in channel["receivers"])) for channel in campus.channels().values()
    } == {(campus.port("A"), campus.port("C")), (campus.port("A"), campus.port("C1"))})
    assert reaches(discovered, "C") and reaches(by_hand, "C1")


def test_profiles_shape_and_forbid(campus):
    campus.start(RING, maxStreamsPerPort=1)
    with pytest.raises(LabError, match="range 239.1.0.0/16: --protection must be one of none, link, node, not 'all'"):
        campus.configure({"239.0.0.0/8": {}, "239.1.0.0/16": {"options": {"protection": "all"}}})
    profile = {"options": {"strategy": "smrp", "protection": "node"}, "maxSources": 1,
               "forbiddenSources": [campus.hosts["B"].ipv4], "forbiddenPorts": [campus.port("D")]}
    campus.configure({"239.0.0.0/8": {"forbidden": True}, "239.1.0.0/16": profile})
    for host in "BCD":
        campus.join(host, GROUP, "239.2.2.2")
    stream = campus.send("A", GROUP)
    assert reaches(stream, "B", "C")
    assert profile["options"].items() <= campus.await_channel(stream.source, GROUP)["options"].items()

    campus.join("B", "238.1.1.1")
    refused = {"range": campus.send("A", "239.2.2.2"), "source": campus.send("B", GROUP),
               "too many sources": campus.send("C", GROUP), "too many streams": campus.send("A", "238.1.1.1")}
    for host in "ABC":
        wait_for("the switch to drop", lambda: any("priority=6," in flow for flow in campus.network.flows(host)))
    for host, reason in (("A", "refusedStreams"), ("B", "forbidden"), ("C", "refusedStreams"), ("D", "forbidden")):
        campus.await_drops(host, reason)
    assert [why for why, each in refused.items() if not reaches(each)] == []
    assert campus.channels().keys() == {(stream.source, GROUP)}
    for each in refused.values():
        each.close()

    campus.configure({"239.1.0.0/16": {"maxSources": 1, "forbiddenPorts": [campus.port("B")]}})
    wait_for("B to be put out", lambda: GROUP not in campus.members("B"))
    wait_for("the new options", lambda: campus.channels()[stream.source, GROUP]["options"]["strategy"] == "shortest")


@pytest.mark.parametrize("group, by_hand", [(GROUP, False), ("ff15::1", True)])
def test_all_senders_share_one_tree(campus, controller, group, by_hand):
    campus.start(RING, ["C1"])
    if by_hand:
        controller.cli("mtree-add", "*", group, "B")
    else:
        campus.configure({"239.1.0.0/16": {"core": campus.network.device_id("B")}})
    streams = {sender: campus.send(sender, group) for sender in "ABD"}
    campus.join("A", group)
    campus.join("C", group)
    campus.join("C1", group, without=[streams["D"].source])
    audience = {"A": ["C", "C1"], "B": ["A", "C", "C1"], "D": ["A", "C"]}
    assert all(reaches(streams[sender], *hosts) for sender, hosts in audience.items())
    assert campus.channels().keys() == {("*", group)}
    # At C, only the sender that a receiver filters has entries of its own.
    at_c = "\n".join(campus.network.flows("C"))
    assert [sender for sender, stream in streams.items() if f"_src={stream.source}," in at_c] == ["D"]
    with pytest.raises(CommandError, match="one shared tree"):
        controller.cli("mtree-add", streams["A"].source, group, campus.port("A"))

    with streams["A"].watch(*audience["A"]) as from_a, streams["D"].watch(*audience["D"]) as from_d:
        controller.cli("mtree-pin", "*", group, campus.port("C"), "--via", "B,A,D,C")
    assert (from_a.faults, from_d.faults) == ({}, {})
    wait_for("the old tree to go", lambda: not campus.await_channel("*", group)["draining"])
    assert controller.json("mtree-verify")["ok"]

    with controller.paused():
        campus.network.cut("A-B")
        assert all(reaches(streams[sender], *hosts) for sender, hosts in audience.items())


def test_iperf_from_the_prompt(campus, capsys, tmp_path):
    """The commands of docs/membership.md."""
    campus.start(RING)
    log = tmp_path / "iperf.log"
    script = tmp_path / "commands"
    script.write_text(f"h3 iperf -s -u -B 239.1.1.1 -i 1 -t 20 >{log} &\nh1 iperf -c 239.1.1.1 -u -T 8 -t 4\n")

    with open(os.devnull) as keyboard:
        Prompt(campus.network, stdin=keyboard, script=str(script))

    second = wait_for("iperf's report", lambda: re.search(r" 1\.0+-2\.\d+ sec .* (\d+)/ *(\d+) ", log.read_text()))
    assert int(second[1]) == 0 < int(second[2])
