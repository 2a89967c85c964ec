"""P and Q send the same stream from the same address. R gets it from P until that fails, and never from both.

    P --- M --- Q
          |
          R
"""

from contextlib import closing

import pytest

from espalier_lab.channel import Channel
from espalier_lab.system import wait_for
from espalier_lab.topology import Topology
from espalier_lab.twins import Twins

TOPOLOGY = Topology.of("P-M Q-M M-R")
GROUP = "232.1.1.1"


@pytest.mark.parametrize("failure", ["unplugged", "muted"])
def test_the_standby_takes_over_and_stays_until_it_is_told(shared_network, lab, failure):
    network = shared_network
    channel = Channel(network, "P", GROUP, "--standby", "Q/1")
    channel.join("R")
    channel.await_settled()

    with closing(Twins(network.hosts, ("P", GROUP), ("Q", GROUP))) as twins:
        primary, standby = twins.streams
        with twins.watch("R") as whole:
            assert primary.sample("R").faults == {}
            assert standby.count("R", range(standby.sent)) == (0, 0)

            with twins.watch("R") as takeover, getattr(network, failure)("P"):
                standby.await_flow("R")
            wait_for("the standby to show as in use", lambda: channel.show()["standby"]["inUse"])

            back = primary.sent
            assert standby.sample("R", packets=1200).faults == {}
            assert primary.count("R", range(back, primary.sent)) == (0, 0)
            channel.run("set", "--use", "primary")
            assert primary.sample("R").faults == {}

    # Silence takes a second to tell, so less than that shows that the port was the evidence.
    assert takeover.lost.get("R", 0) < {"unplugged": 1000, "muted": 2000}[failure]
    assert (whole.by_both, whole.duplicated, whole.leaked) == ({}, {}, {})
