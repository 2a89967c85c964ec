"""Receivers come and go round C, which loses nothing. One that has left gets nothing more.

    A --- B --- C --- D
          |           |
          E --------- F
"""

import pytest


@pytest.mark.parametrize("strategy", ["shortest", "smrp"])
def test_twenty_joins_and_leaves_disturb_nobody(lab, broadcast, strategy):
    network = lab("A-B B-C C-D B-E E-F F-D")
    channel, stream = broadcast(network, "A", "C", "--strategy", strategy)

    with stream.watch("C", ignore="BDEF") as tally:
        for visitor in "BDEF" * 5:
            channel.join(visitor)
            assert stream.sample("C", visitor, packets=10).faults == {}
            channel.leave(visitor)
            stream.await_flow("C", after=20)
        channel.await_settled()

    assert tally.faults == {}
    assert stream.sample("C").faults == {}
