"""Joining a group as any program does, and overhearing the IGMP and MLD that follow."""

import socket
import struct
from dataclasses import dataclass
from ipaddress import ip_address, ip_network
from typing import Iterable, Optional

from .frames import PACKET_AUXDATA, SOL_PACKET, Tag
from .host import Host

MEMBERSHIP = "org.espalier.app.Membership"
SOURCE_SPECIFIC = [ip_network("232.0.0.0/8"), *(ip_network(f"ff3{scope:x}::/32") for scope in range(16))]

# RFC 3678's options, which serve both address families.
MCAST_JOIN_GROUP = 42
MCAST_BLOCK_SOURCE = 43
MCAST_JOIN_SOURCE_GROUP = 46
ETH_P_ALL = 3
SO_TIMESTAMPNS = 35
QUERIES = (0x11, 130)


def is_source_specific(group: str) -> bool:
    return any(ip_address(group) in block for block in SOURCE_SPECIFIC)


def join(host: Host, *groups: str, only: Iterable[str] = (), without: Iterable[str] = ()) -> socket.socket:
    """A UDP socket that has joined up to 20 groups, for all sources unless told. Closing it leaves them."""
    ipv6 = ":" in groups[0]
    with host.inside():
        udp = socket.socket(socket.AF_INET6 if ipv6 else socket.AF_INET, socket.SOCK_DGRAM)
        interface = struct.pack("@I0P", socket.if_nametoindex(host.interface))
    level = socket.IPPROTO_IPV6 if ipv6 else socket.IPPROTO_IP
    for group in groups:
        request = interface + _socket_address(group)
        if not only:
            udp.setsockopt(level, MCAST_JOIN_GROUP, request)
        for option, sources in ((MCAST_JOIN_SOURCE_GROUP, only), (MCAST_BLOCK_SOURCE, without)):
            for source in sources:
                udp.setsockopt(level, option, request + _socket_address(source))
    return udp


def _socket_address(address: str) -> bytes:
    head = struct.pack("H6x", socket.AF_INET6) if ":" in address else struct.pack("H2x", socket.AF_INET)
    return (head + ip_address(address).packed).ljust(128, b"\0")


@dataclass(frozen=True)
class Message:
    """An IGMP or MLD message, from its type onwards."""

    time: float
    outgoing: bool
    body: bytes
    vlan: Optional[int]

    @property
    def is_query(self) -> bool:
        return self.body[0] in QUERIES


class Eavesdropper:
    """Sees the IGMP and MLD on an interface of the calling thread's namespace."""

    def __init__(self, interface: str) -> None:
        self._socket = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
        self._socket.setblocking(False)
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
        self._socket.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        self._socket.setsockopt(SOL_PACKET, PACKET_AUXDATA, 1)
        self._socket.bind((interface, ETH_P_ALL))
        self._messages: list[Message] = []

    def messages(self) -> list[Message]:
        """All so far. Other traffic fills the socket too, so ask often."""
        while True:
            try:
                frame, messages, _, address = self._socket.recvmsg(2048, 256)
            except BlockingIOError:
                return self._messages
            if body := _membership_in(frame):
                ancillary = {(level, kind): value for level, kind, value in messages}
                seconds, nanos = struct.unpack("ll", ancillary[socket.SOL_SOCKET, SO_TIMESTAMPNS])
                tag = Tag.taken_off(ancillary)
                self._messages.append(Message(seconds + nanos / 1e9, address[2] == socket.PACKET_OUTGOING, body,
                                              tag.vlan if tag else None))

    def close(self) -> None:
        self._socket.close()


def _membership_in(frame: bytes) -> bytes:
    kind, packet = frame[12:14], frame[14:]
    if kind == b"\x08\x00" and packet[9] == socket.IPPROTO_IGMP:
        return packet[4 * (packet[0] & 15):]
    if kind == b"\x86\xdd" and packet[6] == socket.IPPROTO_HOPOPTS and packet[40] == socket.IPPROTO_ICMPV6:
        return packet[48:]
    return b""
