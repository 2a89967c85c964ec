"""IGMP, MLD and PIM that Linux would not send by itself. The sender's address chooses the version of IP."""

import socket
import struct
from ipaddress import ip_address

from espalier_lab.frames import checksummed, ip_frame, pseudo_header
from espalier_lab.system import wait_for

IS_INCLUDE, IS_EXCLUDE, TO_INCLUDE, TO_EXCLUDE, ALLOW, BLOCK = range(1, 7)
MAC = b"\x02\0\0\0\0\x99"


def record(kind, group, *sources, auxiliary=b""):
    addresses = b"".join(ip_address(each).packed for each in (group, *sources))
    return struct.pack("!BBH", kind, len(auxiliary) // 4, len(sources)) + addresses + auxiliary


def report(sender, *records):
    destination, kind = ("ff02::16", 143) if ":" in sender else ("224.0.0.22", 0x22)
    return frame(sender, destination, struct.pack("!B5xH", kind, len(records)) + b"".join(records))


def records_in(message):
    """The kind, group and sources of each record, if this is an IGMPv3 or MLDv2 report."""
    size = {0x22: 4, 143: 16}.get(message[0])
    at, records = 8, []
    for _ in range(struct.unpack_from("!H", message, 6)[0] if size else 0):
        kind, count = struct.unpack_from("!BxH", message, at)
        records.append((kind, *(str(ip_address(message[at + 4 + size * n:][:size])) for n in range(1 + count))))
        at += 4 + size * (1 + count)
    return records


def general_query(sender, seconds):
    """From a querier that asks this often, with a robustness of 2, and allows a second to answer."""
    if ":" in sender:
        return frame(sender, "ff02::1", struct.pack("!B3xH18xBB2x", 130, 1000, 2, seconds))
    return frame(sender, "224.0.0.1", struct.pack("!BB6xBB2x", 0x11, 10, 2, seconds))


def pim_hello(sender, seconds=105):
    return frame(sender, "ff02::d" if ":" in sender else "224.0.0.13", struct.pack("!B3xHHH", 0x20, 1, 2, seconds),
                 socket.IPPROTO_PIM)


def frame(sender, destination, message, protocol=None):
    protocol = protocol or (socket.IPPROTO_ICMPV6 if ":" in sender else socket.IPPROTO_IGMP)
    header = pseudo_header(sender, destination, protocol, len(message)) if ":" in sender else b""
    return ip_frame(MAC, sender, destination, protocol, checksummed(message, 2, header), alert=True)


def await_records(wire, *records, vlan=None, after=0):
    wait_for(f"a report of {records}", lambda: set(records) <= {
        record for message in wire.messages()[after:] if not message.outgoing and message.vlan == vlan
        for record in records_in(message.body)})
