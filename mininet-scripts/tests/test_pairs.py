r"""S sends two copies with no bypasses to X and Y. Whatever fails between them, one copy of each packet arrives.

      A --- X
     / \   /|
    S    C  |
     \ /   \|
      B --- Y
"""

from contextlib import closing

import pytest

from espalier_lab.channel import Channel
from espalier_lab.controller import CommandError
from espalier_lab.pair import Pair
from espalier_lab.topology import Topology
from espalier_lab.twins import Twins

TOPOLOGY = Topology.of("S-A S-B:2 A-C B-C A-X C-X C-Y B-Y:2 X-Y")
GROUPS = ("232.1.1.1", "232.1.1.2")


@pytest.fixture
def scene(shared_network, lab):
    channels = [Channel(shared_network, "S", group, "--protection", "none") for group in GROUPS]
    for channel in channels:
        channel.join(*"XY")
    with closing(Twins(shared_network.hosts, *(("S", group) for group in GROUPS))) as twins:
        yield shared_network, channels, twins


def test_pairing_and_unpairing_cost_neither_copy_a_packet(scene):
    _, (first, second), twins = scene
    assert first.route("X") == second.route("X")

    with twins.streams[0].watch(*"XY") as one, twins.streams[1].watch(*"XY") as other:
        pair = Pair(first, second)
        pair.await_apart()
        routes = [channel.route("X").split("-") for channel in (first, second)]
        assert set(routes[0]) & set(routes[1]) == {"S", "X"}
        with pytest.raises(CommandError, match="both routes to X would cross"):
            second.pin("X", "--via", ",".join(routes[0][1:-1]))
        first.await_verified()
        pair.unpair()
        second.await_route("X", "S-A-X")

    assert (one.faults, other.faults) == ({}, {})


def test_no_number_is_missed_on_both_whichever_link_or_switch_fails(scene):
    network, channels, twins = scene
    pair = Pair(*channels)
    failures = [(network.cut, network.restore, link) for link in TOPOLOGY.links]
    failures += [(network.kill, network.revive, switch) for switch in "ABC"]
    pair.await_apart()

    faults, felt = {}, []
    for fail, mend, part in failures:
        with twins.watch(*"XY") as tally:
            fail(part)
            pair.await_apart()
            mend(part)
            pair.await_apart()
        if tally.faults:
            faults[str(part)] = tally.faults
        if tally.by_both != {"X": tally.sent, "Y": tally.sent}:
            felt.append(str(part))

    assert faults == {}
    # One copy must cross each of these, whatever the trees.
    assert {"S-A", "S-B", "A", "B"} <= set(felt)
