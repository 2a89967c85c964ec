"""Ethernet frames by hand. A kernel may lack VLAN devices, so tags are put on and read through packet sockets."""

import socket
import struct
from dataclasses import dataclass
from ipaddress import ip_address
from typing import Optional

SOL_PACKET = 263
PACKET_AUXDATA = 8
TP_STATUS_VLAN_VALID = 0x10
CUSTOMER_TAG = 0x8100
HIGHEST_VLAN = 4094

Ancillary = dict[tuple[int, int], bytes]


@dataclass(frozen=True)
class Tag:
    """That of IEEE 802.1Q. VLAN 0 carries only the priority."""

    vlan: int
    priority: int = 0
    droppable: bool = False
    kind: int = CUSTOMER_TAG

    def on(self, frame: bytes) -> bytes:
        control = self.priority << 13 | self.droppable << 12 | self.vlan
        return frame[:12] + struct.pack("!HH", self.kind, control) + frame[12:]

    @staticmethod
    def taken_off(ancillary: Ancillary) -> Optional["Tag"]:
        """The kernel takes the tag off each frame that it receives, and tells a socket that has PACKET_AUXDATA."""
        status, control, kind = struct.unpack("I12xHH", ancillary[SOL_PACKET, PACKET_AUXDATA])
        if not status & TP_STATUS_VLAN_VALID:
            return None
        return Tag(control & 0xfff, control >> 13, bool(control & 0x1000), kind)


def split_vlan(name: str) -> tuple[str, Optional[int]]:
    """A.100 is A in VLAN 100."""
    rest, dot, vlan = name.rpartition(".")
    return (rest, int(vlan)) if dot and vlan.isdecimal() else (name, None)


def checksummed(data: bytes, at: int, header: bytes = b"") -> bytes:
    """With the Internet checksum of the header and the data put in."""
    whole = header + data + bytes(len(data) % 2)
    total = sum(struct.unpack(f"!{len(whole) // 2}H", whole))
    return data[:at] + struct.pack("!H", -total % 0xffff or 0xffff) + data[at + 2:]


def pseudo_header(source: str, group: str, protocol: int, length: int) -> bytes:
    return ip_address(source).packed + ip_address(group).packed + struct.pack("!HH", protocol, length)


def ip_frame(mac: bytes, source: str, group: str, protocol: int, payload: bytes, alert: bool = False) -> bytes:
    """To a group. With a router alert, its hop limit is 1."""
    addresses = ip_address(source).packed + ip_address(group).packed
    hops = 1 if alert else 64
    if ":" in group:
        options = bytes([protocol, 0, 5, 2, 0, 0, 1, 0]) if alert else b""
        header = struct.pack("!IHBB", 6 << 28, len(options + payload), 0 if alert else protocol, hops)
        return b"\x33\x33" + addresses[-4:] + mac + b"\x86\xdd" + header + addresses + options + payload
    options = b"\x94\x04\0\0" if alert else b""
    header = struct.pack("!BxH4xBB2x", 0x45 + alert, 20 + len(options + payload), hops, protocol) + addresses + options
    to = bytes([1, 0, 0x5e, addresses[5] & 0x7f]) + addresses[6:]
    return to + mac + b"\x08\x00" + checksummed(header, 10) + payload


def udp_frame(mac: bytes, source: str, group: str, port: int, payload: bytes) -> bytes:
    datagram = struct.pack("!HHH2x", port, port, 8 + len(payload)) + payload
    header = pseudo_header(source, group, socket.IPPROTO_UDP, len(datagram))
    return ip_frame(mac, source, group, socket.IPPROTO_UDP, checksummed(datagram, 6, header))
