"""Channels are admitted by bandwidth and delay.

    A ==1 ms== B        every link has 10 Mb/s
     \\        /
     2 ms  2 ms
        \\  /
          C
"""

import pytest

from espalier_lab.channel import Channel
from espalier_lab.controller import CommandError
from espalier_lab.system import wait_for

LINKS = "A-B:1:10 A-C:2:10 C-B:2:10"


def bookings(controller):
    return {f"{link['from']}-{link['to']}": link["bookedMbps"]
            for link in controller.json("mtree-links")["links"] if link["bookedMbps"]}


def test_two_channels_take_two_links_and_a_third_waits_for_room(lab, broadcast, send, controller):
    network = lab(LINKS)
    first, _ = broadcast(network, "A", "B", "--bandwidth", 6)
    second, second_stream = broadcast(network, "A", "B", "--bandwidth", 6, group="232.1.1.2")
    assert (first.route("B"), second.route("B")) == ("A-B", "A-C-B")
    assert bookings(controller) == {"A-B": 6, "A-C": 6, "C-B": 6}
    assert second.show()["links"][0]["note"] == "its bypass has no room"

    third = Channel(network, "A", "232.1.1.3", "--bandwidth", 6)
    with pytest.raises(CommandError, match="--bandwidth 6 Mb/s; the best on offer is 4 Mb/s"):
        third.join("B")
    with pytest.raises(CommandError, match="link A-B has no room"):
        second.pin("B", "--via", "A,B")
    assert third.show()["receivers"] == []

    with second_stream.watch("B") as meanwhile:
        first.remove()
        # Until the second channel has settled on the better path, it may hold both.
        second.await_route("B", "A-B")
        third.join("B")
    assert meanwhile.faults == {}
    assert send(network, "A", "232.1.1.3").sample("B").faults == {}

    second.remove()
    third.remove()
    assert bookings(controller) == {}


def test_a_receiver_past_its_delay_limit_is_degraded_until_the_link_returns(lab, broadcast):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "B", "--max-delay", 1.5)
    with pytest.raises(CommandError, match="--max-delay 1.5 ms; the best on offer is 2 ms"):
        channel.join("C")

    network.cut("A-B")
    channel.await_route("B", "A-C-B")
    assert channel.receiver("B")["state"] == "degraded"

    with stream.watch("B") as mending:
        network.restore("A-B")
        wait_for("the receiver to be mended", lambda: channel.receiver("B")["state"] == "served")
    assert mending.faults == {}


def test_the_limit_on_extra_hops_screens_operators_routes(lab, broadcast, controller):
    channel, _ = broadcast(lab(LINKS), "A", "B")

    def refused():
        try:
            channel.pin("B", "--via", "C")
        except CommandError as refusal:
            return "maxExtraHops" in str(refusal)
        channel.unpin("B")
        return False

    with controller.setting("maxExtraHops", 0):
        wait_for("the setting to take effect", refused)
        assert channel.route("B") == "A-B"
