"""B dies. The controller repairs C, leaves E alone, shows F as cut off, and serves F again when B is back.

    E --- A --- B --- C
          |     |     |
          |     F     |
          `--2- D -2--'
"""


def test_only_what_went_dark_is_repaired(lab, broadcast):
    network = lab("E-A A-B B-C B-F A-D:2 D-C:2")
    channel, stream = broadcast(network, "A", "CEF", "--protection", "none")

    with stream.watch(*"CE", ignore="F") as death:
        network.kill("B")
        channel.await_route("C", "A-D-C")
        channel.await_route("F", None)

    assert channel.receiver("F")["state"] == "unreachable"
    assert "E" not in death.lost
    assert (death.duplicated, death.leaked) == ({}, {})

    with stream.watch(*"CE", ignore="F") as revival:
        network.revive("B")
        channel.await_route("F", "A-B-F")
        channel.await_route("C", "A-B-C")

    assert revival.faults == {}
    assert stream.sample(*"CEF").faults == {}
