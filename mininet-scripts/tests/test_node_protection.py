"""A cannot tell whether B or only the link to it has died. Either way, whoever is left gets each packet once.

    S --- A --- B --- C
          |     |     |
          |     D     |
          |     2     |
          `--2- E -2--'
"""

LINKS = "S-A A-B B-C B-D A-E:2 E-C:2 E-D:2"


def test_the_receivers_behind_a_dead_switch_keep_their_stream(lab, broadcast, controller):
    network = lab(LINKS)
    channel, stream = broadcast(network, "S", "BCD", "--protection", "node")
    assert channel.protection()["A-B"] == "node"

    with controller.paused(), stream.watch(*"CD", ignore="B") as death:
        network.kill("B")
    with stream.watch(*"CD") as repair:
        channel.await_repair()

    assert (death.duplicated, death.leaked, repair.faults) == ({}, {}, {})
    assert channel.route("C") == "S-A-E-C"


def test_a_dead_link_duplicates_nothing_and_spares_the_neighbour(lab, broadcast, controller):
    network = lab(LINKS)
    channel, stream = broadcast(network, "S", "BCD", "--protection", "node")

    with controller.paused(), stream.watch(*"BCD") as cut:
        network.cut("A-B")
    with stream.watch(*"BCD") as repair:
        channel.await_repair()

    assert (cut.duplicated, cut.leaked, repair.faults) == ({}, {}, {})
