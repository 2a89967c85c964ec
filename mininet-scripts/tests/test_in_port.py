"""A switch drops a packet sent to the port that it came in on, unless the entry says IN_PORT. A bypass can need it.

    A --- B --- C --- D        The tree is A-B-C-D.
    |                 |        B-C's bypass starts back towards A.
    `---5--- E ---5---'        A-B's bypass ends at B from C, to which B must send the packet back.
"""

import pytest


@pytest.mark.parametrize("link", ["B-C", "A-B"], ids=["bypass starts backwards", "bypass ends backwards"])
def test_a_bypass_may_double_back(lab, broadcast, controller, link):
    network = lab("A-B B-C C-D A-E:5 E-D:5")
    channel, stream = broadcast(network, "A", "BCD")

    with controller.paused(), stream.watch(*"BCD") as cut:
        network.cut(link)
    with stream.watch(*"BCD") as repair:
        channel.await_repair()

    assert (cut.duplicated, cut.leaked, repair.faults) == ({}, {}, {})
