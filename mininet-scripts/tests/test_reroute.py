"""Twenty re-routes, each of which reverses C-D, cost no receiver a packet.

    A --- B --- C
    |           |
    F --- E -2- D
"""


def test_twenty_reroutes_lose_and_duplicate_nothing(lab, broadcast):
    network = lab("A-B B-C C-D D-E:2 E-F F-A")
    channel, stream = broadcast(network, "A", "CDE")

    with stream.watch(*"CDE") as tally:
        for _ in range(10):
            assert channel.reroute("C", "A-B")["receiver"]["route"] == list("AFEDC")
            assert channel.route("D") == "A-F-E-D"
            stream.await_flow(*"CDE", after=20)
            assert channel.reroute("C", "A-F")["receiver"]["route"] == list("ABC")
            stream.await_flow(*"CDE", after=20)
        channel.await_settled()

    assert tally.faults == {}
