"""Under smrp, a failure inside a recovery domain is repaired inside it, although the way round it is shorter.

      .------- 4 -------.
    S --- A ------- B --- R        A, B and C are the domain.
           `-3- C -3'
"""

from espalier_lab.topology import Topology


def test_the_detour_stays_in_the_domain(lab, broadcast):
    network = lab(Topology.of("S-A A-B B-R A-C:3 C-B:3 S-R:4", {"A": "core", "B": "core", "C": "core"}))
    channel, stream = broadcast(network, "S", "R", "--strategy", "smrp", "--reshape", "off", "--protection", "none")
    assert channel.route("R") == "S-A-B-R"

    with stream.watch("R") as tally:
        network.cut("A-B")
        channel.await_route("R", "S-A-C-B-R")

    assert (tally.duplicated, tally.leaked) == ({}, {})
    assert stream.sample("R").faults == {}
