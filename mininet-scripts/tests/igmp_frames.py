"""IGMP that Linux would not send by itself."""

import struct
from ipaddress import ip_address

IS_INCLUDE, IS_EXCLUDE, TO_INCLUDE, TO_EXCLUDE, ALLOW, BLOCK = range(1, 7)


def record(kind, group, *sources, auxiliary=b""):
    addresses = b"".join(ip_address(each).packed for each in (group, *sources))
    return struct.pack("!BBH", kind, len(auxiliary) // 4, len(sources)) + addresses + auxiliary


def report(sender, *records):
    return frame(sender, "224.0.0.22", struct.pack("!B5xH", 0x22, len(records)) + b"".join(records))


def general_query(sender, seconds):
    """From a querier that asks this often, with a robustness of 2, and allows a second to answer."""
    return frame(sender, "224.0.0.1", struct.pack("!BB6xBB2x", 0x11, 10, 2, seconds))


def frame(sender, destination, message):
    to = ip_address(destination).packed
    header = struct.pack("!BBH4xBB2x4s4sI", 0x46, 0xc0, 24 + len(message), 1, 2, ip_address(sender).packed, to,
                         0x94040000)
    return b"\x01\x00\x5e" + to[1:] + b"\x02\0\0\0\0\x99\x08\x00" + _summed(header, 10) + _summed(message, 2)


def _summed(data, at):
    total = sum(struct.unpack(f"!{len(data) // 2}H", data))
    return data[:at] + struct.pack("!H", -total % 0xffff) + data[at + 2:]
