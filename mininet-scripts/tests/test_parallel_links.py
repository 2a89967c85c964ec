"""Parallel links are distinct: a route can move from one to the other, and each protects the other.

       .-- 2, 1 ms --.
    A                  B --- C
       `-- 3, 2 ms --'
"""

LINKS = "A-B:1 A-B:2 B-C"


def port_out_of_a(channel):
    return next(link["src"] for link in channel.show()["links"] if link["from"] == "A").split("/")[1]


def test_a_route_moves_to_the_parallel_link(lab, broadcast):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "BC", "--protection", "none")
    assert port_out_of_a(channel) == "2"

    with stream.watch(*"BC") as tally:
        channel.reroute("C", "A/2")
        channel.await_settled()
        network.cut("A/2")
        channel.await_repair()

    assert port_out_of_a(channel) == "3"
    assert tally.faults == {}


def test_the_parallel_link_is_the_bypass(lab, broadcast, controller):
    network = lab(LINKS)
    _, stream = broadcast(network, "A", "BC")

    with controller.paused():
        network.cut("A/2")
        assert stream.sample(*"BC").faults == {}
