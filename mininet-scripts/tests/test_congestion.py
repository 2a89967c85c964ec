"""The monitor steers an adaptive channel round a congested link, and says why when it cannot.

Each half has a 10 Mb/s link that a channel shares with cross traffic. Only the left has a way round with room.

    P --- A ==10== B --- Q          R --- E ==10== F --- S
          |        |                      |        |
          +-- C ---+  1000 Mb/s           +-- G ---+  5 Mb/s
"""

import json
import re

import pytest

from espalier_lab.system import wait_for

LINKS = "P-A A-B:1:10 B-Q A-C:1:1000 C-B:1:1000 R-E E-F:1:10 F-S E-G:1:5 G-F:1:5"
FOUR_MBPS = {"size": 500}
EIGHT_MBPS = {"size": 1400, "rate": 700}


class Polls:
    """Counts ONOS's polls of a link by the new loads that they bring."""

    def __init__(self, controller, source, target):
        self._load = lambda: next(link["loadMbps"] for link in controller.json("mtree-links")["links"]
                                  if (link["from"], link["to"]) == (source, target))
        self._last = self._load()
        self._count = 0

    def count(self):
        load = self._load()
        self._count += load != self._last
        self._last = load
        return self._count


def without_counters(entry):
    return re.sub(r"(duration|n_packets|n_bytes)=[^,]*", "", entry)


@pytest.mark.alone
def test_a_channel_is_moved_once_and_comes_back_when_the_load_has_gone(lab, broadcast, controller):
    network = lab(LINKS, shape=True)
    channel, stream = broadcast(network, "A", "B", "--adaptive", **FOUR_MBPS)
    stuck, _ = broadcast(network, "E", "F", "--adaptive", group="232.1.1.2", **FOUR_MBPS)
    cross_channel, cross = broadcast(network, "P", "Q", group="232.1.1.3", **EIGHT_MBPS)
    polls = Polls(controller, "A", "B")
    _, other_cross = broadcast(network, "R", "S", group="232.1.1.4", **EIGHT_MBPS)
    first = stream.sent

    wait_for("the monitor to act", lambda: polls.count() > 3 or channel.route("B") == "A-C-B", seconds=60, every=0.2)
    assert channel.route("B") == "A-C-B", channel.run("show") + controller.cli("mtree-links")
    assert channel.receiver("B")["pin"]["owner"] == "monitor"
    channel.await_settled()
    sent = range(first, stream.sent - 100)
    assert stream.count("B", sent)[0] < len(sent)

    entries = set(map(without_counters, network.entries()))
    with stream.watch("B") as steady:
        later = polls.count() + 2
        wait_for("two more polls", lambda: polls.count() >= later, seconds=60, every=0.2)
    assert steady.faults == {}
    assert set(map(without_counters, network.entries())) == entries
    assert stuck.route("F") == "E-F"
    assert "no other route to F/1 has capacity to spare" in stuck.run("show"), controller.cli("mtree-links")

    hops = json.loads(channel.run("trace", "B/1", "--json"))["hops"]
    assert [hop["name"] for hop in hops] == ["A", "C", "B"]
    assert all(hop["packets"] > 0 for hop in hops)
    assert 3 < hops[0]["link"]["loadMbps"] < 5

    cross.close()
    other_cross.close()
    wait_for("the pin to be released", lambda: channel.route("B") == "A-B", seconds=60, every=0.2)
    assert channel.receiver("B")["pin"] is None
    assert stuck.show()["congestion"] is None
