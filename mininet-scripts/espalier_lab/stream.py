"""Numbered UDP packets, and the account of where they went."""

import os
import socket
import struct
import threading
import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from ipaddress import ip_address
from typing import Iterable, Iterator, Optional

from .frames import Tag, split_vlan, udp_frame
from .host import Host
from .receivers import HEADER, UDP_PORT, Count, Member, Receiver, Tap, family, header_bytes
from .system import LabError, wait_for

# A count closes once this many later packets have been sent, and one of them has come everywhere.
STRAGGLERS = 50
DRAIN_EVERY = 50


@dataclass
class Tally:
    """What became of a run of packets. Only hosts with something to report appear in the dictionaries."""

    sent: int = 0
    lost: dict[str, int] = field(default_factory=dict)
    duplicated: dict[str, int] = field(default_factory=dict)
    leaked: dict[str, int] = field(default_factory=dict)

    @property
    def faults(self) -> dict[str, dict[str, int]]:
        """Empty if each receiver got each packet once, and no other host got any."""
        accounts = {"lost": self.lost, "duplicated": self.duplicated, "leaked": self.leaked}
        return {kind: account for kind, account in accounts.items() if account}

    @property
    def worst_loss(self) -> int:
        return max(self.lost.values(), default=0)


class Stream:
    """Sends from one host until it is closed, with a tap on every host. `size` is that of the IP packet.

    What a host gets untagged goes by its name, and what it gets in a VLAN by a name such as C.100.
    """

    def __init__(self, hosts: dict[str, Host], sender: str, group: str, rate: int = 1000, size: int = 200,
                 tag: Optional[Tag] = None, limit: Optional[int] = None) -> None:
        self.group = ip_address(group)
        self.source = hosts[sender].ipv4 if self.group.version == 4 else hosts[sender].ipv6
        self.sent = 0
        self._hosts = hosts
        self.token = os.urandom(8)
        self._tag = tag
        self._limit = limit
        self._socket = self._open(hosts[sender])
        self.taps = {name: Tap(self.token, host, self.group) for name, host in hosts.items()}
        self.receivers: dict[str, Receiver] = dict(self.taps)
        self._lock = threading.Lock()
        self._closed = threading.Event()
        self._thread = threading.Thread(target=self._send, args=(rate, size - header_bytes(self.group)), daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closed.set()
        self._thread.join()
        self._socket.close()
        for receiver in {*self.taps.values(), *self.receivers.values()}:
            receiver.close()

    def subscribe(self, *hosts: str) -> None:
        """Joins with an ordinary socket on these hosts, and counts what that receives in place of the tap."""
        with self._lock:
            for name in hosts:
                self.receivers[name] = Member(self.token, self._hosts[name], self.group, self.source)

    def unsubscribe(self, *hosts: str) -> None:
        with self._lock:
            for name in hosts:
                self.receivers[name].close()
                self.receivers[name] = self.taps[name]

    def await_flow(self, *hosts: str, after: int = 0, seconds: float = 30) -> None:
        """Waits until each host has had a packet that is still to be sent, `after` or more packets from now."""
        number = self.sent + after

        def arrived() -> bool:
            self._drain()
            return self.sent > number and all(self._count_at(name).newest >= number for name in hosts)

        wait_for(f"the stream to reach {', '.join(hosts)}", arrived, seconds, every=0.005)

    @contextmanager
    def lasting(self, packets: int) -> Iterator[None]:
        """Draws the block out until this many packets have been sent in it."""
        end = self.sent + packets
        yield
        wait_for(f"{packets} packets to be sent", lambda: self.sent >= end, seconds=120)

    def first_arrival(self, host: str, number: int) -> float:
        """The time at which the host first had this packet or a later one."""
        self.await_flow(host)
        with self._lock:
            arrivals = self._count_at(host).arrivals
            return min(arrivals[n] for n in range(number, self.sent + 1) if n in arrivals)

    @contextmanager
    def watch(self, *receivers: str, ignore: Iterable[str] = (), packets: int = 100) -> Iterator[Tally]:
        """Accounts for the packets sent during the block and for `packets` more. The tally is filled in at the end.

        The stream must reach the receivers before and after; no other host should get it, bar those to ignore.
        """
        self.await_flow(*receivers)
        tally = Tally()
        first = self.sent
        yield tally
        end = self.sent + packets
        self.await_flow(*receivers, after=packets + STRAGGLERS)
        vars(tally).update(vars(self.account(range(first, end), *receivers, ignore=ignore)))

    def account(self, numbers: range, *receivers: str, ignore: Iterable[str] = ()) -> Tally:
        """What has become of these packets so far. A host that is ignored is so in every VLAN."""
        tally = Tally(len(numbers))
        for name in {*self.places(), *receivers}:
            if name in ignore or self._place(name)[0] in ignore:
                continue
            received, duplicated = self.count(name, numbers)
            lost, leaked = (tally.sent - received, 0) if name in receivers else (0, received)
            for account, count in ((tally.lost, lost), (tally.duplicated, duplicated), (tally.leaked, leaked)):
                if count:
                    account[name] = count
        return tally

    def places(self) -> list[str]:
        """Every host, each followed by the VLANs in which it has had a packet."""
        self._drain()
        with self._lock:
            return [place for name, tap in self.taps.items()
                    for place in (name, *(f"{name}.{vlan}" for vlan in sorted(tap.vlans)))]

    def sample(self, *receivers: str, packets: int = 200) -> Tally:
        """Accounts for the next few packets."""
        with self.watch(*receivers, packets=packets) as tally:
            return tally

    def count(self, host: str, numbers: range) -> tuple[int, int]:
        """How many of these packets the host has had, and how many copies too many."""
        self._drain()
        with self._lock:
            copies = [self._count_at(host).copies[number] for number in numbers]
        received = len(copies) - copies.count(0)
        return received, sum(copies) - received

    def _open(self, host: Host) -> socket.socket:
        if not self.group.is_multicast:
            raise LabError(f"{self.group} is not a multicast address")
        if self._tag:
            return host.raw_socket()
        with host.inside():
            interface = socket.if_nametoindex(host.interface)
            out = socket.socket(family(self.group), socket.SOCK_DGRAM)
        out.bind((self.source, 0))
        if self.group.version == 4:
            out.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, 64)
            out.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, struct.pack("8xi", interface))
        else:
            out.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_MULTICAST_HOPS, 64)
            out.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_MULTICAST_IF, interface)
        out.connect((str(self.group), UDP_PORT))
        return out

    def _send(self, rate: int, payload_bytes: int) -> None:
        # Like the switches, a real sender has a processor of its own. On Linux this moves only the calling thread.
        os.nice(-10)
        start = time.monotonic()
        while self.sent != self._limit and not self._closed.wait(start + self.sent / rate - time.monotonic()):
            self._socket.send(self._framed(HEADER.pack(self.token, self.sent).ljust(payload_bytes, b"\0")))
            self.sent += 1
            if self.sent % DRAIN_EVERY == 0:
                self._drain()

    def _framed(self, payload: bytes) -> bytes:
        if not self._tag:
            return payload
        return self._tag.on(udp_frame(self._socket.getsockname()[4], self.source, str(self.group), UDP_PORT, payload))

    def _place(self, name: str) -> tuple[str, Optional[int]]:
        return (name, None) if name in self.taps else split_vlan(name)

    def _count_at(self, name: str) -> Count:
        host, vlan = self._place(name)
        return self.receivers[host] if vlan is None else self.taps[host].vlans.get(vlan, Count())

    def _drain(self) -> None:
        with self._lock:
            for receiver in {*self.taps.values(), *self.receivers.values()}:
                receiver.drain()
