"""A pin stays when a shorter path appears, and gives way only to a failure.

    C ---- A ---- D
    |      2      |
    `--2-- B --3--'
"""

LINKS = "A-B:2 B-C:2 A-C B-D:3 A-D"


def test_a_pin_stays_while_an_unpinned_receiver_takes_the_better_path(lab, broadcast):
    network = lab(LINKS)
    network.cut("A-C")
    network.cut("A-D")
    network.await_links()
    channel, stream = broadcast(network, "A", "CD")

    with stream.watch(*"CD") as tally:
        channel.pin("C")
        network.restore("A-C")
        network.restore("A-D")
        network.await_links()
        channel.await_route("D", "A-D")
        assert channel.route("C") == "A-B-C"
        channel.unpin("C")
        channel.await_route("C", "A-C")

    assert tally.faults == {}


def test_a_broken_pin_falls_back_to_the_default_tree(lab, broadcast):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "CD")
    assert channel.pin("C", "--via", "B")["route"] == list("ABC")
    channel.await_settled()

    with stream.watch(*"CD") as tally:
        network.cut("B-C")
        channel.await_route("C", "A-C")

    assert channel.receiver("C")["pin"]["state"] == "failed"
    assert "D" not in tally.lost
    assert (tally.duplicated, tally.leaked) == ({}, {})
