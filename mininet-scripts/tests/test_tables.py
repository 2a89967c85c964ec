"""What a switch's annotations say of its flow tables: how many there are, and how much they hold.

    A --- B --- C
    |     |     |
    `-3-- D -3--'
"""

import pytest

from espalier_lab.channel import Channel
from espalier_lab.controller import CommandError
from espalier_lab.system import wait_for

LINKS = "A-B B-C B-D:9 A-D:3 D-C:3"


def tables_of(channel, switch):
    return sorted("table=1" in flow for flow in channel.network.flows(switch) if channel.group in flow)


def test_a_switch_changes_to_one_table_without_loss_and_stays_protected(lab, broadcast, controller):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "BC")
    channel.await_settled()
    # A-B's bypass comes in from C, so B has an end of its own to send back by. C needs none.
    assert (tables_of(channel, "B"), tables_of(channel, "C")) == ([False, True], [True])

    with stream.watch(*"BC") as change:
        network.annotate("C", flowTables=1)
        wait_for("C's flows to be in table 0", lambda: tables_of(channel, "C") == [False, False])
        channel.await_settled()
    assert change.faults == {}
    wait_for("nothing in C to lead to table 1", lambda: not any("goto_table" in flow for flow in network.flows("C")))
    assert channel.verify()["ok"]

    with controller.paused():
        network.cut("B-C")
        stream.await_flow("C", after=100)


def test_new_channels_go_round_a_full_switch_and_those_in_it_stay(lab, broadcast):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "C")
    used = len(network.flows("B"))

    with stream.watch("C") as tally:
        network.annotate("B", flowLimit=used + 1)
        wait_for("B to be full", lambda: network.describe("B")["full"])
        shown = network.describe("B")
        other, other_stream = broadcast(network, "A", "C", group="232.1.1.2")
        with pytest.raises(CommandError, match="the flow table of switch B is full"):
            other.join("B")
        with pytest.raises(CommandError, match="the flow table of switch B is full"):
            Channel(network, "B", "232.1.1.3")
        assert (channel.route("C"), other.route("C")) == ("A-B-C", "A-D-C")

        with other_stream.watch("C") as back:
            network.annotate("B", flowLimit=1000)
            other.await_route("C", "A-B-C")

    assert (shown["allFlows"], shown["flowLimit"]) == (used, used + 1)
    assert (tally.faults, back.faults) == ({}, {})
