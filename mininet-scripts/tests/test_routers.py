"""Routers behind host ports hear of joins, and get the local streams.

    A --- B --- C        A host is on the switch that its name starts with.
"""

import copy
import json

import igmp_frames as igmp
from bridges import bridge, cable, plug
from campus import reaches
from espalier_lab.frames import Tag
from espalier_lab.joining import MEMBERSHIP
from espalier_lab.system import run, wait_for

LINE = "A-B B-C"
LOCAL = ("239.8.0.1", "ff15::8:1")
OUTSIDE = ("239.8.0.2", "ff15::8:2")


def await_routers(campus, *ports):
    """Waits until just these are router ports, each for IPv4 and IPv6."""
    wait_for(f"routers at {ports}", lambda: sorted(2 * ports) == sorted(
        router["name"] for router in campus.controller.json("mtree-members")["routers"]))


def test_routers_are_learnt_or_configured_and_then_hear_and_get(campus):
    campus.start(LINE, ["C1", "C2"], lastMemberMillis=200)
    wires = {name: campus.eavesdrop(name) for name in ("C", "C1", "C2")}
    watching = [campus.join("B", group) for group in OUTSIDE]
    campus.report("B", Tag(100), igmp.TO_EXCLUDE, "239.8.0.3")
    for hello, query in (("10.0.9.1", "10.0.9.2"), ("fe80::9:1", "fe80::9:2")):
        campus.hosts["C"].send_frame(igmp.pim_hello(hello))
        campus.hosts["C"].send_frame(Tag(100).on(igmp.pim_hello(hello)))
        campus.hosts["C1"].send_frame(igmp.general_query(query, 125))
    await_routers(campus, "C/1", "C/1.100", "C/3")
    assert "C/3 is an IPv6 router port: fe80::9:2" in campus.controller.cli("mtree-members")
    for name in ("C", "C1"):
        igmp.await_records(wires[name], *((igmp.TO_EXCLUDE, group) for group in OUTSIDE))
    igmp.await_records(wires["C"], (igmp.TO_EXCLUDE, "239.8.0.3"), vlan=100)

    seen = len(wires["C1"].messages())
    for query in ("10.0.9.2", "fe80::9:2"):
        campus.hosts["C1"].send_frame(igmp.general_query(query, 125))
    igmp.await_records(wires["C1"], *((igmp.IS_EXCLUDE, group) for group in OUTSIDE), after=seen)
    assert "239.8.0.3" not in str([igmp.records_in(message.body) for message in wires["C1"].messages()])

    local = [campus.send("A", group) for group in LOCAL]
    assert all(reaches(stream, "C", "C1") for stream in local)
    for group in OUTSIDE:
        stream = campus.send("C", group)
        with stream.watch("B") as tally:
            campus.await_channel(stream.source, group)
            # The second router forwards the same packet.
            frame = stream.taps["B"].last_frame
            campus.hosts["C1"].send_frame(frame[:6] + igmp.MAC + frame[12:], times=5)
            campus.await_drops("C1", "refusedStreams", 1 + OUTSIDE.index(group))
        assert tally.faults == {}
        stream.close()

    for socket in watching:
        socket.close()
    igmp.await_records(wires["C"], *((igmp.TO_INCLUDE, group) for group in OUTSIDE))

    campus.join("B", "232.8.0.1", only=["10.7.7.7"])
    campus.set(MEMBERSHIP, routerPorts=campus.port("C2"), learnRouters="false")
    await_routers(campus, "C/4")
    igmp.await_records(wires["C2"], (igmp.ALLOW, "232.8.0.1", "10.7.7.7"))
    assert all(reaches(stream, "C2") for stream in local)


def start_peer(campus):
    """A snooping bridge in C that asks in IGMPv3 and MLDv1, with the host "far" behind it."""
    peer = campus.hosts["C"]
    far = campus.hosts["far"] = copy.copy(peer)
    far.interface, far.ipv4, far.ipv6 = "far", "10.9.0.1", "fd00:9::1"
    # The intervals are in hundredths of a second.
    bridge(peer, "mcast_snooping", 1, "mcast_querier", 1, "mcast_query_use_ifaddr", 1, "mcast_igmp_version", 3,
           "mcast_query_response_interval", 50, "mcast_last_member_interval", 20, "mcast_startup_query_interval", 100)
    with peer.inside():
        run("ip", "-batch", "-", stdin="""
            link add far up type veth peer name near
            link set near master br0 up
            address add 10.9.0.254/32 dev br0
            address add fe80::9:fe/64 dev br0 nodad
            address add 10.9.0.1/32 dev far
            address add fe80::9:1/64 dev far nodad
            address add fd00:9::1/64 dev far nodad""")
        run("ethtool", "-K", "far", "tx", "off")
        wait_for("the bridge's address", lambda: "fe80::9:fe" in run("ip", "address", "show", "br0", "-tentative"))
    plug(peer, peer.interface)
    with peer.inside():
        # Only a report opens the port.
        run("bridge", "link", "set", "dev", peer.interface, "mcast_router", 0)


def joined_at_peer(peer):
    with peer.inside():
        entries = json.loads(run("bridge", "-json", "mdb", "show"))[0]["mdb"]
    return {entry["grp"] for entry in entries if entry["port"] == peer.interface} & set(OUTSIDE)


def test_a_linux_bridge_follows_our_joins_and_streams_cross_it_once(campus):
    campus.start(LINE, ["C1"], lastMemberMillis=200)
    peer, twin = campus.hosts["C"], campus.hosts["C1"]
    start_peer(campus)
    await_routers(campus, "C/1")

    inward = [campus.send("far", group) for group in OUTSIDE]
    outward = [campus.send("A", group) for group in LOCAL]
    for stream in inward:
        stream.subscribe("B")
    for stream in outward:
        stream.subscribe("far")
    wait_for("the bridge to list our joins", lambda: joined_at_peer(peer) == set(OUTSIDE))
    assert all(reaches(stream, "B") for stream in inward) and all(reaches(stream, "C", "far") for stream in outward)

    # A second cable from the same bridge, by way of a plain one.
    bridge(twin, "mcast_snooping", 0)
    plug(twin, twin.interface)
    with outward[0].watch("far", ignore=["C", "C1"]) as out, inward[1].watch("B", ignore=["C", "C1"]) as back:
        cable(peer, twin, "second")
        await_routers(campus, "C/1", "C/3")
    assert (out.faults, back.faults) == ({}, {})
    assert "C/3 is an IPv4 router port, on standby for C/1" in campus.controller.cli("mtree-members")
    assert all(reaches(stream, "B") for stream in inward) and all(reaches(stream, "C", "far") for stream in outward)

    for stream in inward:
        stream.unsubscribe("B")
    wait_for("the bridge to drop our joins", lambda: not joined_at_peer(peer))
