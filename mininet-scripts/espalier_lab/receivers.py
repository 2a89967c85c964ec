"""Two ways to count a stream's packets at a host."""

import socket
import struct
from abc import ABC, abstractmethod
from collections import Counter
from ipaddress import IPv4Address, IPv6Address
from typing import Optional, Union

from .host import Host
from .joining import ETH_P_ALL, SO_TIMESTAMPNS, is_source_specific, join

Address = Union[IPv4Address, IPv6Address]

UDP_PORT = 5004
# A payload starts with the stream's token and the packet's number.
HEADER = struct.Struct("!8sQ")

BUFFER_BYTES = 16 << 20
SO_RCVBUFFORCE = 33
SOL_PACKET = 263
PACKET_AUXDATA = 8
PACKET_IGNORE_OUTGOING = 23
TP_STATUS_VLAN_VALID = 0x10

Ancillary = dict[tuple[int, int], bytes]


def header_bytes(group: Address) -> int:
    """The length of the IP and UDP headers."""
    return 28 if group.version == 4 else 48


def family(group: Address) -> socket.AddressFamily:
    return socket.AF_INET if group.version == 4 else socket.AF_INET6


class Receiver(ABC):
    """Keeps, by packet number, how many copies came, and when the kernel saw the first."""

    def __init__(self, token: bytes, source: socket.socket) -> None:
        self.copies: Counter[int] = Counter()
        self.arrivals: dict[int, float] = {}
        self.newest = -1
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
            ancillary = {(level, kind): value for level, kind, value in messages}
            payload = self._payload(data, ancillary)
            if payload is not None and payload.startswith(self._token):
                number = HEADER.unpack_from(payload)[1]
                seconds, nanos = struct.unpack("ll", ancillary[socket.SOL_SOCKET, SO_TIMESTAMPNS])
                self.copies[number] += 1
                self.arrivals.setdefault(number, seconds + nanos / 1e9)
                self.newest = max(self.newest, number)

    def close(self) -> None:
        self._socket.close()

    @abstractmethod
    def _payload(self, data: bytes, ancillary: Ancillary) -> Optional[bytes]:
        ...


class Tap(Receiver):
    """Sees whatever the switch sends to the host, and says nothing to the network."""

    def __init__(self, token: bytes, host: Host, group: Address) -> None:
        with host.inside():
            raw = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
            super().__init__(token, raw)
            raw.setsockopt(SOL_PACKET, PACKET_AUXDATA, 1)
            raw.setsockopt(SOL_PACKET, PACKET_IGNORE_OUTGOING, 1)
            raw.bind((host.interface, ETH_P_ALL))
        self.last_frame = b""
        self.tagged = 0
        self._offset = 14 + header_bytes(group)

    def _payload(self, data: bytes, ancillary: Ancillary) -> Optional[bytes]:
        if not data.startswith(self._token, self._offset):
            return None
        # The kernel has taken any VLAN tag off, but a program on the host would never get such a packet.
        if struct.unpack_from("I", ancillary[SOL_PACKET, PACKET_AUXDATA])[0] & TP_STATUS_VLAN_VALID:
            self.tagged += 1
            return None
        self.last_frame = data
        return data[self._offset:]


class Member(Receiver):
    """An ordinary UDP socket that has joined the group, so the host also sends IGMP or MLD reports."""

    def __init__(self, token: bytes, host: Host, group: Address, source: str) -> None:
        udp = join(host, str(group), only=[source] if is_source_specific(str(group)) else [])
        super().__init__(token, udp)
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        udp.bind((str(group), UDP_PORT))

    def _payload(self, data: bytes, ancillary: Ancillary) -> Optional[bytes]:
        return data
