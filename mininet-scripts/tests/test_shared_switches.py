"""Receivers share a switch with each other and with the source. The others on those switches get nothing.

    hosts A (source), A2, A3 -- A --- B -- hosts B, B2, B3
                                 \\   /
                                   C
"""

import pytest

from espalier_lab.topology import Topology


@pytest.mark.parametrize("group", ["232.1.1.1", "ff3e::8000:1"])
def test_ordinary_sockets_receive_on_shared_switches(lab, broadcast, group):
    topology = Topology.of("A-B B-C C-A")
    for host in ("A2", "A3", "B2", "B3"):
        topology.add_host(host, host[0])
    channel, stream = broadcast(lab(topology), "A", ["A2", "B", "B2"], group=group)
    stream.subscribe("A2", "B2")
    assert stream.sample("A2", "B", "B2").faults == {}

    with stream.watch("A2", "B2", ignore=["B"]) as tally:
        channel.leave("B")

    assert tally.faults == {}
    assert stream.sample("A2", "B2").faults == {}
