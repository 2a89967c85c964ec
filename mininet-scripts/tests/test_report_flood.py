"""One port floods reports, and another joins meanwhile.

    A --- B        A host is on the switch that its name starts with.
"""

import threading
from concurrent.futures import ThreadPoolExecutor

import igmp_frames as igmp
from campus import RATE, reaches
from espalier_lab.monitoring import alarms
from espalier_lab.system import wait_for

GROUP = "239.1.1.1"
ALARM = "port-over-limit: B/3 floods reports, and is shut out"


def test_a_flood_is_shut_out_for_a_while_and_delays_no_other_port(campus):
    campus.start("A-B", ["B1"])
    stream = campus.send("A", GROUP)
    campus.await_channel(stream.source, GROUP)
    loud = campus.hosts["B1"]
    frames = [igmp.report(loud.ipv4, *(igmp.record(kind, f"239.9.9.{n}") for n in range(180)))
              for kind in (igmp.TO_EXCLUDE, igmp.TO_INCLUDE)]
    begun, over = threading.Event(), threading.Event()

    def flood():
        while not over.wait(0.02):
            for frame in frames * 10:
                loud.send_frame(frame)
            begun.set()

    def mutes():
        return [flow for flow in campus.network.flows("B") if "priority=40001" in flow]

    with ThreadPoolExecutor() as pool:
        flooding = pool.submit(flood)
        try:
            assert begun.wait(10)
            with stream.lasting(RATE // 10):
                pass
            joined_at = stream.sent
            stream.subscribe("B")
            with stream.lasting(2 * RATE):
                wait_for("the switch to drop IGMP, four types of MLD, and PIM in both", lambda: len(mutes()) == 7)
                wait_for("the alarm", lambda: ALARM in alarms(campus.controller), every=0.2)
        finally:
            over.set()
        flooding.result()

    assert stream.count("B", range(joined_at + RATE, joined_at + RATE + 100)) == (100, 0)
    assert campus.port_state("B1")["dropped"]["overRate"] > 0
    assert not any(campus.port_state("B")["dropped"].values())

    wait_for("the port to be let in again", lambda: not mutes(), every=0.2)
    stream.subscribe("B1")
    assert reaches(stream, "B", "B1")
    wait_for("the alarm to end", lambda: ALARM not in alarms(campus.controller), every=0.2)
