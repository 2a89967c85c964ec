"""Two channels from one source keep apart, also where they share groups, and leave nothing behind.

    A --- B --- C
    |     |     |
    `---- D --- E
"""

from espalier_lab.system import wait_for

LINKS = "A-B B-C B-D C-E D-E:2 A-D:3"


def test_each_channel_reaches_only_its_own_receivers(lab, broadcast):
    network = lab(LINKS)
    first, first_stream = broadcast(network, "A", "CD", group="232.1.1.1")
    second, second_stream = broadcast(network, "A", "CDE", group="232.1.1.2")
    assert first_stream.sample(*"CD").faults == {}

    with second_stream.watch(*"CDE") as tally:
        first.reroute("C", "B-C")
        first.remove()
        first_stream.await_flow(after=50)
        assert first_stream.sample().faults == {}

    assert tally.faults == {}
    assert not [entry for entry in network.entries() if first.group in entry]
    assert second.verify()["ok"]


def test_removing_the_last_channel_empties_the_switches(lab, broadcast):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "CDE", "--protection", "node")
    channel.reroute("C", "B-C")
    stream.await_flow(*"CDE")
    assert any(entry.startswith("group_id=") for entry in network.entries())

    channel.remove()

    wait_for("the channel's flows and groups to go", lambda: not network.entries())
    assert stream.sample().faults == {}
