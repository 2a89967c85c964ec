"""Three cuts in a row. The switches survive each; the controller then leaves the bypass and protects the new tree.

          .------------.
          |--1-- C --1-|
    S --- A            B --- R
          |--2-- D --2-|
          `--3-- E --3-'
"""

import contextlib

LINKS = "S-A A-B B-R A-C C-B A-D:2 D-B:2 A-E:3 E-B:3"


def test_each_cut_is_survived_and_repaired_and_each_return_is_free(lab, broadcast, controller):
    network = lab(LINKS)
    channel, stream = broadcast(network, "S", "BR")

    for link, repaired in (("A-B", "S-A-C-B-R"), ("C-B", "S-A-D-B-R"), ("A-D", "S-A-E-B-R")):
        with contextlib.ExitStack() as pause:
            pause.enter_context(controller.paused())
            with stream.watch(*"BR") as cut:
                network.cut(link)
            with stream.watch(*"BR") as repair:
                pause.close()
                channel.await_repair()
        assert (cut.duplicated, cut.leaked, repair.faults) == ({}, {}, {})
        assert channel.route("R") == repaired
        assert channel.verify()["ok"]

    with stream.watch(*"BR") as returns:
        for link, better in (("A-D", "S-A-D-B-R"), ("C-B", "S-A-C-B-R"), ("A-B", "S-A-B-R")):
            network.restore(link)
            channel.await_route("R", better)
    assert returns.faults == {}


def test_a_broken_bypass_is_replaced(lab, broadcast, controller):
    network = lab(LINKS)
    channel, stream = broadcast(network, "S", "R")

    with stream.watch("R") as tally:
        network.cut("C-B")
        channel.await_repair()
    assert tally.faults == {}

    with controller.paused():
        network.cut("A-B")
        assert stream.sample("R").faults == {}
