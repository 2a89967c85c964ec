"""One port floods reports, and another joins meanwhile.

    A --- B        A host is on the switch that its name starts with.
"""

import threading
from concurrent.futures import ThreadPoolExecutor

import igmp_frames as igmp
from campus import RATE, reaches
from espalier_lab.monitoring import alarms
from espalier_lab.system import wait_for

GROUPS = ("239.1.1.1", "ff15::1")
ALARM = "port-over-limit: B/3 floods reports, and is shut out"


def test_a_flood_is_shut_out_for_a_while_and_delays_no_other_port(campus):
    campus.start("A-B", ["B1"])
    streams = stream, _ = [campus.send("A", group) for group in GROUPS]
    for each in streams:
        campus.await_channel(each.source, str(each.group))
    loud = campus.hosts["B1"]
    # As many records as a frame holds.
    frames = [igmp.report(sender, *(igmp.record(kind, f"{prefix}{n}") for n in range(records)))
              for sender, prefix, records in ((loud.ipv4, "239.9.9.", 180), ("fe80::99", "ff15::9:", 70))
              for kind in (igmp.TO_EXCLUDE, igmp.TO_INCLUDE)]
    begun, over = threading.Event(), threading.Event()

    def flood():
        with loud.raw_socket() as raw:
            while not over.wait(0.02):
                for frame in frames * 5:
                    raw.send(frame)
                begun.set()

    def mutes():
        return [flow for flow in campus.network.flows("B") if "priority=40001" in flow]

    with ThreadPoolExecutor() as pool:
        flooding = pool.submit(flood)
        try:
            assert begun.wait(10)
            with stream.lasting(RATE // 10):
                pass
            joined_at = {each: each.sent for each in streams}
            for each in streams:
                each.subscribe("B")
            with stream.lasting(2 * RATE):
                wait_for("the switch to drop IGMP, four types of MLD, and PIM in both", lambda: len(mutes()) == 7)
                wait_for("the alarm", lambda: ALARM in alarms(campus.controller), every=0.2)
        finally:
            over.set()
        flooding.result()

    for each, number in joined_at.items():
        assert each.count("B", range(number + RATE, number + RATE + 100)) == (100, 0)
    assert campus.port_state("B1")["dropped"]["overRate"] > 0
    assert not any(campus.port_state("B")["dropped"].values())

    wait_for("the port to be let in again", lambda: not mutes(), every=0.2)
    stream.subscribe("B1")
    assert reaches(stream, "B", "B1")
    wait_for("the alarm to end", lambda: ALARM not in alarms(campus.controller), every=0.2)
