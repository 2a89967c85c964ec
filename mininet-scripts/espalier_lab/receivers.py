"""Two ways to count a stream's packets at a host."""

import socket
import struct
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from ipaddress import IPv4Address, IPv6Address
from typing import Union

from .frames import PACKET_AUXDATA, SOL_PACKET, Ancillary, Tag
from .host import Host
from .joining import ETH_P_ALL, SO_TIMESTAMPNS, is_source_specific, join

Address = Union[IPv4Address, IPv6Address]

UDP_PORT = 5004
# A payload starts with the stream's token and the packet's number.
HEADER = struct.Struct("!8sQ")

BUFFER_BYTES = 16 << 20
SO_RCVBUFFORCE = 33
PACKET_IGNORE_OUTGOING = 23


def header_bytes(group: Address) -> int:
    """The length of the IP and UDP headers."""
    return 28 if group.version == 4 else 48


def family(group: Address) -> socket.AddressFamily:
    return socket.AF_INET if group.version == 4 else socket.AF_INET6


class Count:
    """Keeps, by packet number, how many copies came, and when the kernel saw the first."""

    def __init__(self) -> None:
        self.copies: Counter[int] = Counter()
        self.arrivals: dict[int, float] = {}
        self.newest = -1

    def add(self, payload: bytes, ancillary: Ancillary) -> None:
        number = HEADER.unpack_from(payload)[1]
        seconds, nanos = struct.unpack("ll", ancillary[socket.SOL_SOCKET, SO_TIMESTAMPNS])
        self.copies[number] += 1
        self.arrivals.setdefault(number, seconds + nanos / 1e9)
        self.newest = max(self.newest, number)


class Receiver(Count, ABC):
    """Counts what a socket gets of one stream."""

    def __init__(self, token: bytes, source: socket.socket) -> None:
        super().__init__()
        self._token = token
        self._socket = source
        source.setblocking(False)
        source.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, BUFFER_BYTES)
        source.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)

    def drain(self) -> None:
        while True:
            try:
                data, messages, _, _ = self._socket.recvmsg(2048, 256)
            except BlockingIOError:
                return
            self._take(data, {(level, kind): value for level, kind, value in messages})

    def close(self) -> None:
        self._socket.close()

    @abstractmethod
    def _take(self, data: bytes, ancillary: Ancillary) -> None:
        ...


class Tap(Receiver):
    """Sees whatever the switch sends to the host, and says nothing to the network. Each VLAN is counted apart."""

    def __init__(self, token: bytes, host: Host, group: Address) -> None:
        with host.inside():
            raw = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
            super().__init__(token, raw)
            raw.setsockopt(SOL_PACKET, PACKET_AUXDATA, 1)
            raw.setsockopt(SOL_PACKET, PACKET_IGNORE_OUTGOING, 1)
            raw.bind((host.interface, ETH_P_ALL))
        self.last_frame = b""
        self.vlans: dict[int, Count] = defaultdict(Count)
        self.tags: set[Tag] = set()
        self._offset = 14 + header_bytes(group)

    def _take(self, data: bytes, ancillary: Ancillary) -> None:
        if not data.startswith(self._token, self._offset):
            return
        if tag := Tag.taken_off(ancillary):
            self.tags.add(tag)
            self.vlans[tag.vlan].add(data[self._offset:], ancillary)
        else:
            self.last_frame = data
            self.add(data[self._offset:], ancillary)


class Member(Receiver):
    """An ordinary UDP socket that has joined the group, so the host also sends IGMP or MLD reports."""

    def __init__(self, token: bytes, host: Host, group: Address, source: str) -> None:
        udp = join(host, str(group), only=[source] if is_source_specific(str(group)) else [])
        super().__init__(token, udp)
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        udp.bind((str(group), UDP_PORT))

    def _take(self, data: bytes, ancillary: Ancillary) -> None:
        if data.startswith(self._token):
            self.add(data, ancillary)
