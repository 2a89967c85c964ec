"""With the controller's process stopped, the switches take the bypass, and leave it when the link returns.

    A --- B --- C --- D
          |     |
          E --- F
"""

import pytest

LINKS = "A-B B-C C-D B-E E-F F-C"


@pytest.mark.parametrize("group, size", [("232.1.1.1", 200), ("232.1.1.1", 1500), ("ff3e::8000:1", 1500)])
def test_the_switches_fail_over_and_back_on_their_own(lab, broadcast, controller, group, size):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "BCD", group=group, size=size)
    assert channel.protection() == {"A-B": "none", "B-C": "link", "C-D": "none"}

    with controller.paused():
        with stream.watch(*"BCD") as cut:
            network.cut("B-C")
        with stream.watch(*"BCD") as back:
            network.restore("B-C")

    assert "B" not in cut.lost
    assert (cut.duplicated, cut.leaked) == ({}, {})
    assert back.faults == {}


def test_without_protection_the_stream_waits_for_the_controller(lab, broadcast, controller):
    network = lab(LINKS)
    _, stream = broadcast(network, "A", "BCD", "--protection", "none")

    with controller.paused():
        network.cut("B-C")
        assert stream.sample("B").faults == {}

    assert stream.sample(*"BCD").faults == {}


def test_a_pinned_branch_is_protected_too(lab, broadcast, controller):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "D")
    channel.pin("D", "--via", "E")
    channel.await_settled()

    with controller.paused():
        network.cut("E-F")
        assert stream.sample("D").faults == {}
