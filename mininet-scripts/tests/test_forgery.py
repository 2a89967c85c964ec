"""Hosts replay a packet with every epoch and every tag that the switches know. No copy reaches anybody.

    A --- B --- C
    |     |     |
    D --- E --- F
"""

import re
import struct

import pytest


def forgeries(network, frame):
    tables = "\n".join(flow for switch in network.topology.switches for flow in network.flows(switch.name))
    epochs = {bytes.fromhex(mac.replace(":", "")) for mac in re.findall(r"dl_src=([0-9a-f:]{17})", tables)}
    tags = {struct.pack("!HH", 0x8100, int(tag)) for tag in re.findall(r"dl_vlan=(\d+)", tables)}
    assert epochs and tags
    return {frame[:6] + epoch + tag + frame[12:] for epoch in epochs for tag in {b"", *tags}}


@pytest.mark.parametrize("protection", ["node", "link"], ids=["one table", "two tables"])
def test_a_host_cannot_inject_into_a_tree_or_a_bypass(lab, broadcast, protection):
    network = lab("A-B B-C A-D:2 B-E C-F D-E E-F")
    _, stream = broadcast(network, "A", "BC", "--protection", protection)

    with stream.watch(*"BC") as tally:
        stream.await_flow("C", after=10)
        for frame in forgeries(network, stream.taps["C"].last_frame):
            for forger in "ABCDEF":
                network.host(forger).send_frame(frame)
    assert tally.faults == {}

    with stream.watch(*"BC") as control:
        stream.await_flow("C", after=10)
        # Without a mark, a frame from the source's own port is simply the source sending.
        frame = stream.taps["C"].last_frame
        network.host("A").send_frame(frame[:6] + b"\2\0\0\0\0\7" + frame[12:])
    assert control.faults == {"duplicated": {"B": 1, "C": 1}}
