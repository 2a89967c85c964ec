"""Tagged streams and tagged members. C.100 is what the host C gets in VLAN 100.

    A --- B --- C        A host is on the switch that its name starts with.
    |           |
    `--2- D -2--'
"""

import json
import struct
from contextlib import closing, nullcontext
from ipaddress import ip_address
from types import SimpleNamespace

import igmp_frames as igmp
from campus import reaches
from espalier_lab.frames import Tag, udp_frame
from espalier_lab.receivers import Tap
from espalier_lab.system import wait_for

RING = "A-B B-C A-D:2 D-C:2"
GROUPS = ("239.5.0.1", "ff15::5:1")
SHARED = ("239.5.1.1", "ff15::5:101")
PLAIN = ("239.5.0.2", "ff15::5:2")
SERVICE_TAG = 0x88a8


def test_hosts_get_the_streams_of_their_own_vlan(campus):
    campus.start(RING, lastMemberMillis=200)
    shared = {group: {"core": campus.network.device_id("B")} for group in SHARED}
    campus.configure(shared)
    wire = campus.eavesdrop("C")
    for host, tag in (("B", Tag(100, 3, droppable=True)), ("C", Tag(100)), ("C", Tag(200)), ("A", Tag(200)),
                      ("D", Tag(0, 5))):
        campus.report(host, tag, igmp.TO_EXCLUDE, *GROUPS, *SHARED)
    for group in (*GROUPS, *SHARED):
        campus.await_members(group, "B/1.100", "C/1.100", "C/1.200", "A/1.200", "D/1")
    wait_for("queries in each VLAN", lambda: {(0x11, 100), (0x11, 200), (130, 100), (130, 200)} <= {
        (message.body[0], message.vlan) for message in wire.messages() if not message.outgoing})

    streams = [campus.send("A", group, tag=Tag(100, 4)) for group in GROUPS]
    for stream in streams:
        stream.await_flow("B.100", "C.100", after=450)
        assert campus.account_from_the_start(stream, 400, "B.100", "C.100") == {}
        assert stream.taps["C"].tags == {Tag(100, 4)}

    for group in SHARED:
        for sender, tag, audience in (("A", Tag(100), ["B.100", "C.100"]), ("D", Tag(200), ["A.200", "C.200"])):
            with closing(campus.send(sender, group, tag=tag)) as stream:
                stream.await_flow(*audience, after=150)
                assert campus.account_from_the_start(stream, 100, *audience) == {}

    campus.configure({**shared, **{group: {"multicastVlan": 100} for group in GROUPS}})
    assert all(reaches(stream, "A.200", "B.100", "C.100", "C.200", "D") for stream in streams)
    campus.report("C", Tag(100), igmp.TO_INCLUDE, *GROUPS)
    assert all(reaches(stream, "A.200", "B.100", "C.200", "D") for stream in streams)


def test_every_form_of_tag(campus):
    campus.start("A-B")
    a, b = campus.hosts["A"], campus.hosts["B"]
    for group in PLAIN:
        report = igmp.report("fe80::99" if ":" in group else b.ipv4, igmp.record(igmp.TO_EXCLUDE, group))
        packet = udp_frame(igmp.MAC, b.ipv6 if ":" in group else b.ipv4, group, 9, b"")
        for frame in (report, packet):
            for outer in (Tag(100), Tag(100, kind=SERVICE_TAG)):
                b.send_frame(outer.on(Tag(7).on(frame)))
            b.send_frame(Tag(4095).on(frame))
            b.send_frame(Tag(100, kind=SERVICE_TAG).on(frame))
    campus.await_drops("B", "badTag", 8)
    assert (campus.members("B"), campus.channels()) == ({}, {})

    for group in PLAIN:
        campus.join("B", group)
        campus.await_members(group, "B/1")
        untagged = campus.send("A", group)
        untagged.await_flow("B")
        campus.await_channel(a.ipv6 if ":" in group else a.ipv4, group)
        with untagged.watch("B") as tally:
            prioritised = campus.send("A", group, tag=Tag(0, 6, droppable=True))
            prioritised.await_flow("B", after=250)
            assert campus.account_from_the_start(prioritised, 200, "B") == {}
        assert tally.faults == {}
        assert campus.await_channel(untagged.source, group)["ingressVlan"] == 0
        untagged.close()
        prioritised.close()


def test_commands_protection_and_moves_keep_tags_priority_and_size(campus, controller, tmp_path):
    campus.start(RING)
    network, located = campus.network, campus.hosts["D"]
    arp = struct.pack("!HHBBH6s4s10x", 1, 0x800, 6, 4, 1, igmp.MAC, ip_address("10.3.0.4").packed)
    located.send_frame(Tag(300).on(b"\xff" * 6 + igmp.MAC + b"\x08\x06" + arp))
    wait_for("ONOS to locate the host", lambda: "10.3.0.4" in controller.cli("hosts"))
    channels = list(zip((campus.hosts["A"].ipv4, campus.hosts["A"].ipv6), GROUPS))
    for channel in channels:
        controller.cli("mtree-add", *channel, "A/1.100")
        controller.cli("mtree-join", *channel, "C/1.100", "C/1.200", "A/1.200", "B/1", "10.3.0.4")
    audience = ("C.100", "C.200", "A.200", "B", "D.300")

    exported = controller.cli("mtree-export")
    for channel in channels:
        controller.cli("mtree-remove", *channel)
    (tmp_path / "saved.json").write_text(exported)
    controller.cli("mtree-import", tmp_path / "saved.json")
    assert json.loads(controller.cli("mtree-export")) == json.loads(exported)
    streams = [campus.send("A", group, tag=Tag(100, 5), size=1500) for group in GROUPS]

    with streams[0].watch(*audience) as tally, streams[1].watch(*audience) as tally6:
        for channel in channels:
            controller.cli("mtree-reroute", *channel, "C/1.100", "--avoid", "B-C")
            wait_for("the old tree to go", lambda: not campus.await_channel(*channel)["draining"])
    assert (tally.faults, tally6.faults) == ({}, {})
    assert controller.json("mtree-verify")["ok"]

    # No tree uses B-C now, so all that crosses it is on a bypass.
    on_link = SimpleNamespace(inside=nullcontext, interface=network.interface(network.link("B-C").b))
    with controller.paused():
        network.cut("A-D")
        for stream in streams:
            with closing(Tap(stream.token, on_link, stream.group)) as bypass:
                assert reaches(stream, *audience)
                bypass.drain()
            assert {tag.priority for tag in bypass.tags} == {5} and not bypass.copies
            assert stream.taps["C"].tags == {Tag(100, 5), Tag(200, 5)}
            assert len(stream.taps["B"].last_frame) == 1514
