r"""Profiles that serve joins which are otherwise ignored, and that pair channels.

    A --- B        A host is on the switch that its name starts with.
     \   /
       C           Only for the pairs.
"""

import select
import socket

from campus import reaches
from espalier_lab.system import wait_for


def test_link_local_groups_that_are_named_and_groups_that_map_to_sources(campus):
    campus.start("A-B", ["B1"])
    source = campus.hosts["A"]
    campus.speak("B1", "igmpv2")
    campus.speak("B1", "mldv1")
    campus.configure({"224.0.0.251": {}, "ff02::fb": {},
                      "232.0.0.0/8": {"sources": [source.ipv4]}, "ff3e::/32": {"sources": [source.ipv6]}})

    for group, host in (("224.0.0.251", "B"), ("232.1.1.1", "B1"), ("ff3e::1", "B1")):
        stream = campus.send("A", group)
        campus.await_channel(stream.source, group)
        campus.join(host, group)
        assert reaches(stream, host)
        stream.close()

    assert campus.members("B1")["232.1.1.1"]["sources"] == [source.ipv4]

    # A stream cannot name the interface that an IPv6 group of link scope needs.
    listener = campus.join("B", "ff02::fb")
    listener.bind(("::", 5353))
    with source.inside(), socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as sender:
        to = ("ff02::fb", 5353, 0, socket.if_nametoindex(source.interface))
        wait_for("mDNS to cross", lambda: sender.sendto(b"hello", to) and select.select([listener], [], [], 0.1)[0])
    assert listener.recv(16) == b"hello"


def test_discovered_channels_are_paired_for_as_long_as_their_rule_stands(campus):
    campus.start("A-B A-C C-B", ["A1"])
    campus.configure({"239.1.0.0/16": {"pairWith": "239.2.0.0/16"}, "ff15::/64": {"pairWith": "ff18::/64"}})
    pairs = (("239.1.3.4", "239.2.3.4"), ("ff18::7", "ff15::7"))
    streams = []
    for groups in pairs:
        campus.join("B", *groups)
        streams += [campus.send(sender, group, rate=100) for sender, group in zip(("A", "A1"), groups)]

    def routes():
        channels = campus.channels().values()
        return [sorted("-".join(receiver["route"]) for channel in channels if channel["group"] in groups
                       for receiver in channel["receivers"]) for groups in pairs]

    wait_for("the trees to part", lambda: routes() == [["A-B", "A-C-B"]] * 2)
    for stream in streams:
        stream.await_flow("B")
    campus.configure({"239.1.0.0/16": {}, "ff15::/64": {"pairWith": "ff18::/64"}})
    wait_for("one pair to end", lambda: routes() == [["A-B", "A-B"], ["A-B", "A-C-B"]])
