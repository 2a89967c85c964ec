"""A-B drops everything but keeps its carrier. BFD tells the switches; ONOS notices only when the link goes stale.

    A --- B
     \\   /
       C
"""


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
