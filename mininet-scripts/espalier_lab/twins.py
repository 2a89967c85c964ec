"""One stream that is sent twice, as for a pair or a standby, and what a receiver that merges the two makes of it."""

import copy
import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Iterator

from .host import Host
from .stream import STRAGGLERS, Stream, Tally
from .system import wait_for


@dataclass
class MergedTally(Tally):
    """A number is lost if neither copy brought it, and duplicated if one copy brought it twice."""

    by_both: dict[str, int] = field(default_factory=dict)


class _Follower(Stream):
    """Numbers its packets from the moment that it is told to go."""

    def __init__(self, hosts: dict[str, Host], sender: str, group: str) -> None:
        self.go = threading.Event()
        super().__init__(hosts, sender, group)

    def _send(self, rate: int, payload_bytes: int) -> None:
        self.go.wait()
        super()._send(rate, payload_bytes)


class Twins:
    """Two streams of 1,000 packets a second that send each number together, the second just after the first."""

    def __init__(self, hosts: dict[str, Host], first: tuple[str, str], second: tuple[str, str]) -> None:
        """Each is a sender and a group. With one group, the second sender takes the first one's address."""
        follower = _Follower(hosts if first[1] != second[1] else _posing(hosts, second[0], first[0]), *second)
        self.streams = (Stream(hosts, *first), follower)
        wait_for("the first copy to start", lambda: self.streams[0].sent > 0, every=0.001)
        follower.go.set()

    def close(self) -> None:
        for stream in self.streams:
            stream.close()

    @property
    def sent(self) -> int:
        return max(stream.sent for stream in self.streams)

    def await_flow(self, *hosts: str, after: int = 0) -> None:
        """Waits until each host has had, by either copy, a packet `after` or more from now."""
        number = self.sent + after
        wait_for(f"either copy to reach {', '.join(hosts)}", lambda: all(
            any(stream.count(host, range(number, stream.sent))[0] for stream in self.streams) for host in hosts),
            every=0.005)

    @contextmanager
    def watch(self, *receivers: str, packets: int = 100) -> Iterator[MergedTally]:
        """As Stream.watch, for the two together."""
        self.await_flow(*receivers)
        tally = MergedTally()
        first = self.sent
        yield tally
        numbers = range(first, self.sent + packets)
        self.await_flow(*receivers, after=packets + STRAGGLERS)
        tally.sent = len(numbers)
        for host in self.streams[0].taps:
            counts = [stream.count(host, numbers) for stream in self.streams]
            ways = [sum(stream.receivers[host].copies[number] > 0 for stream in self.streams) for number in numbers]
            for account, count in ((tally.lost, ways.count(0) if host in receivers else 0),
                                   (tally.leaked, 0 if host in receivers else len(ways) - ways.count(0)),
                                   (tally.duplicated, sum(duplicated for _, duplicated in counts)),
                                   (tally.by_both, ways.count(2))):
                if count:
                    account[host] = count


def _posing(hosts: dict[str, Host], name: str, other: str) -> dict[str, Host]:
    impostor = copy.copy(hosts[name])
    impostor.ipv4 = hosts[other].ipv4
    impostor.node.cmd(f"ip address replace {impostor.ipv4}/32 dev {impostor.interface}")
    return {**hosts, name: impostor}
