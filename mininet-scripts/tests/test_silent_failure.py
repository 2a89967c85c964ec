"""A-B drops everything but keeps its carrier. Espalier's probes find that out; with BFD the switches do.

    A --- B
     \\   /
       C
"""


def test_probes_find_a_link_that_drops_everything_one_way(lab, broadcast):
    network = lab("A-B A-C C-B")
    channel, stream = broadcast(network, "A", "B")
    against, other_stream = broadcast(network, "B", "A", group="232.1.1.2")

    with stream.watch("B") as failure, other_stream.watch("A") as bystander:
        network.silence("A-B", only_from="A")
        channel.await_route("B", "A-C-B")
        assert against.route("A") == "B-A"
    with stream.watch("B") as back:
        network.unsilence("A-B")
        channel.await_route("B", "A-B")

    assert 0 < failure.lost["B"] < 1000
    assert (failure.duplicated, failure.leaked, bystander.faults, back.faults) == ({}, {}, {}, {})


def test_bfd_makes_the_switches_fail_over(lab, broadcast, controller):
    network = lab("A-B A-C C-B", bfd_ms=100)
    channel, stream = broadcast(network, "A", "B")

    with controller.paused(), stream.watch("B") as failure:
        network.silence("A-B")
    with stream.watch("B") as repair:
        channel.await_route("B", "A-C-B")
    with stream.watch("B") as back:
        network.unsilence("A-B")
        channel.await_route("B", "A-B")

    assert failure.lost["B"] > 0
    assert (failure.duplicated, failure.leaked, repair.faults, back.faults) == ({}, {}, {}, {})
