"""A unicast channel is spread over two paths, or pinned and re-routed like any other.

      .-- B --.
    A           D
      `-- C --'
"""

import socket
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

import pytest

from espalier_lab.channel import Channel
from espalier_lab.controller import CommandError

LINKS = "A-B B-D A-C:2 C-D:2"
FLOWS = 64
PORT = 5006


@pytest.fixture
def network(lab):
    network = lab(LINKS)
    network.host("A").node.setARP(network.host("D").ipv4, network.host("D").node.MAC())
    return network


def unicast(network, option):
    channel = Channel(network, "A", network.host("D").ipv4, option)
    channel.join("D")
    channel.await_settled()
    return channel


def switches_passed(network):
    """Sends one numbered packet in each of many flows, checks that each arrives once, and says who carried any."""
    def sent_to_d(switch):
        link = network.link(f"{switch}-D")
        return int(Path("/sys/class/net", network.interface(link.a), "statistics/tx_bytes").read_text())

    before = {switch: sent_to_d(switch) for switch in "BC"}
    with ExitStack() as opened:
        with network.host("D").inside():
            sink = opened.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        with network.host("A").inside():
            flows = [opened.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM)) for _ in range(FLOWS)]
        sink.bind(("", PORT))
        sink.settimeout(30)
        arrived = Counter()
        for number, flow in enumerate(flows):
            flow.sendto(bytes([number]) * 1000, (network.host("D").ipv4, PORT))
            arrived[sink.recv(1000)[0]] += 1
    assert arrived == Counter(range(FLOWS))
    # Link probes come to a few hundred bytes.
    return {switch for switch in "BC" if sent_to_d(switch) - before[switch] > 3000}


def test_flows_take_both_paths_and_a_cut_leaves_them_on_the_other(network, controller):
    channel = unicast(network, "--multipath")
    assert [(path["route"], path["weight"]) for path in channel.show()["paths"]] == [
        (["A", "B", "D"], 100), (["A", "C", "D"], 50)]
    assert [path["route"] for path in controller.json("mtree-paths", "A", "D")["paths"]] == [
        ["A", "B", "D"], ["A", "C", "D"]]
    assert switches_passed(network) == {"B", "C"}
    assert channel.verify()["ok"]

    network.cut("B-D")
    channel.await_repair()
    assert switches_passed(network) == {"C"}


def test_a_unicast_channel_has_one_receiver_and_can_be_rerouted(network):
    channel = unicast(network, "--unicast")
    with pytest.raises(CommandError, match="a unicast channel has one receiver"):
        channel.join("B")
    assert switches_passed(network) == {"B"}

    channel.reroute("D", "A-B", "--search", "scout")
    channel.await_settled()
    assert switches_passed(network) == {"C"}
