"""A host zaps through ten groups, one every 200 ms, beside another on its port that stays.

    A --- B
"""

from concurrent.futures import ThreadPoolExecutor

import pytest

from campus import reaches
from espalier_lab.system import wait_for

RATE = 100


@pytest.mark.parametrize("prefix", ["239.7.0.", "ff15::7:"])
def test_a_stream_stops_as_its_last_host_leaves(campus, prefix):
    # Were a leave to wait for its queries, every stream would stay for longer than the test takes.
    campus.start("A-B", lastMemberMillis=25000)
    campus.share_port("B", "zapper")
    groups = [f"{prefix}{number}" for number in range(11)]
    kept, *others = [campus.send("A", group, rate=RATE) for group in groups]
    campus.join("B", groups[0])
    for group in groups[1:]:
        campus.await_channel(kept.source, group)

    with kept.watch("B", packets=10) as tally:
        stayer = campus.members("B")[groups[0]]["reporter"]
        watching = campus.join("zapper", groups[0])
        wait_for("the zapper's report", lambda: campus.members("B")[groups[0]]["reporter"] != stayer)
        for group, stream in zip(groups[1:], others):
            with stream.lasting(RATE // 5):
                watching.close()
                watching = campus.join("zapper", group)
                stream.await_flow("B")

    assert tally.faults == {}
    assert campus.members("B").keys() == {groups[0], groups[-1]}
    # At most two at once: each stream has ended before the next but one begins.
    times = [sorted(stream.taps["B"].arrivals.values()) for stream in others]
    assert all(earlier[-1] < later[0] for earlier, later in zip(times, times[2:]))
    with ThreadPoolExecutor(len(others)) as threads:
        assert all(threads.map(reaches, others[:-1]))
