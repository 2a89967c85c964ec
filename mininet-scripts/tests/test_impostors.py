"""A host forges the addresses of a source and of two receivers. No stream moves, until a receiver really has.

    A --- B --- C        A host is on the switch that its name starts with.
"""

import socket
import struct
from ipaddress import ip_address

import igmp_frames as igmp
from campus import RATE, reaches
from espalier_lab.frames import checksummed, pseudo_header
from espalier_lab.system import wait_for

GROUP = "239.9.0.1"
# A source is replaced once polls have shown it silent for 11 s, and they are read every 4 s.
SECONDS = 17


def arp(mac, address):
    request = struct.pack("!HHBBH6s4s10x", 1, 0x800, 6, 4, 1, mac, ip_address(address).packed)
    return b"\xff" * 6 + mac + b"\x08\x06" + request


def solicitation(mac, address):
    message = checksummed(struct.pack("!B7x16s", 135, ip_address("fd00::99").packed), 2,
                          pseudo_header(address, "ff02::1:ff00:99", socket.IPPROTO_ICMPV6, 24))
    return b"\x33\x33\xff\0\0\x99" + mac + struct.pack(
        "!HIHBB16s16s", 0x86dd, 6 << 28, 24, socket.IPPROTO_ICMPV6, 255, ip_address(address).packed,
        ip_address("ff02::1:ff00:99").packed) + message


def put_off_the_polls(campus):
    """ONOS skips a switch's polls while much is written to it, and its counters then stand still."""
    flows = [{"priority": 1 + n, "isPermanent": True, "deviceId": campus.network.device_id("A"),
              "selector": {"criteria": [{"type": "IN_PORT", "port": 99}]}} for n in range(150)]
    campus.controller.rest("POST", "flows?appId=busy", {"flows": flows})
    campus.controller.rest("DELETE", "flows/application/busy")


def test_forged_addresses_move_no_stream(campus, controller):
    campus.start("A-B B-C", ["C1"])
    forger = campus.hosts["B"]
    # ONOS knows one receiver only by IPv4, and the other only by IPv6.
    claims = {}
    for name, claim, address in (("C", arp, campus.hosts["C"].ipv4), ("C1", solicitation, campus.hosts["C1"].ipv6)):
        claims[name] = claim(bytes.fromhex(campus.hosts[name].node.MAC().replace(":", "")), address)
        campus.hosts[name].send_frame(claims[name])
        wait_for("ONOS to locate the host", lambda: address in controller.cli("hosts"))
    stream = campus.send("A", GROUP)
    campus.await_channel(stream.source, GROUP)
    controller.cli("mtree-join", stream.source, GROUP, campus.hosts["C"].ipv4, campus.hosts["C1"].ipv6)

    with stream.watch("C", "C1") as tally:
        frame = stream.taps["C"].last_frame
        for _ in range(SECONDS):
            with stream.lasting(RATE):
                put_off_the_polls(campus)
                for forged in (*claims.values(), frame[:6] + igmp.MAC + frame[12:]):
                    forger.send_frame(forged)
    assert tally.faults == {}
    campus.await_drops("B", "refusedStreams", 2)

    campus.gag("C")
    forger.send_frame(claims["C"])
    assert reaches(stream, "B", "C1")
