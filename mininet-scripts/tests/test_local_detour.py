"""Under smrp, C recovers by the short hop to the tree at D, not by its new shortest path through E.

    A --- B --- C
    |\\         /|
    | E --2.5-' |
    `--3-- D ---'
"""


def test_a_dark_receiver_takes_the_nearest_live_switch(lab, broadcast):
    network = lab("A-B B-C A-E E-C:2.5 A-D:3 D-C")
    channel, stream = broadcast(network, "A", "CD", "--strategy", "smrp", "--reshape", "off", "--protection", "none")
    assert (channel.route("C"), channel.route("D")) == ("A-B-C", "A-D")

    with stream.watch(*"CD") as tally:
        network.cut("B-C")
        channel.await_route("C", "A-D-C")

    assert channel.receiver("C")["recoveryDistanceMs"] == 1
    assert "D" not in tally.lost
    assert (tally.duplicated, tally.leaked) == ({}, {})
