"""A cut under many channels: how long their streams are dark, and how long the controller takes over new trees."""

import os
import socket
import statistics
import threading
import time
from contextlib import ExitStack, closing
from ipaddress import ip_address
from typing import Callable, NamedTuple

from ..receivers import HEADER, UDP_PORT, Tap
from ..system import LabError, wait_for
from .driver import PATIENCE_SECONDS, Driver
from .halves import CUT, Wish

CUTS = 3
SAMPLED_CHANNELS = 25
PACKETS_PER_SECOND = 250


class Repair(NamedTuple):
    """Median seconds from the cut."""

    streams_back: float
    trees_rebuilt: float


class Cutter:
    """`undo` puts the channels back on the link after it has returned; `check` looks at them while it is down."""

    def __init__(self, driver: Driver, wishes: list[Wish], undo: Callable[[], None], check: Callable[[], None]) -> None:
        self.driver = driver
        self.network = driver.network
        self.wishes = wishes
        self._undo = undo
        self._check = check

    def warm_up(self) -> None:
        self._then_restore(self._until_rebuilt)

    def measure(self) -> Repair:
        """Traffic takes processor time from the controller, so each figure has cuts of its own."""
        rebuilt = [self._then_restore(self._until_rebuilt) for _ in range(CUTS - 1)]
        back = [self._then_restore(self._until_streams_are_back) for _ in range(CUTS)]
        rebuilt.append(self._until_rebuilt())
        self._check()
        self._probe_all()
        self._restore()
        return Repair(statistics.median(back), statistics.median(rebuilt))

    def _then_restore(self, cut: Callable[[], float]) -> float:
        seconds = cut()
        self._check()
        self._restore()
        return seconds

    def _restore(self) -> None:
        self.network.restore(CUT)
        self.network.await_links()
        self._undo()
        self.driver.await_quiet()

    def _cut(self) -> float:
        """Returns the time of the cut, once the controller has done all that it does about it."""
        cut_at = time.time()
        self.network.cut(CUT)
        wait_for("the repair to start", lambda: self.driver.writes().last_flow_added_at > cut_at, PATIENCE_SECONDS, 0.5)
        self.driver.await_quiet()
        return cut_at

    def _until_rebuilt(self) -> float:
        cut_at = self._cut()
        return self.driver.writes().last_flow_added_at - cut_at

    def _until_streams_are_back(self) -> float:
        """Until the first packet from which on none is lost."""
        with closing(Traffic(self.driver, self.wishes[::len(self.wishes) // SAMPLED_CHANNELS])) as traffic:
            traffic.start()
            traffic.await_flow()
            first = len(traffic.sent_at)
            cut_at = self._cut()
            end = len(traffic.sent_at)
            traffic.await_flow()
            lost = traffic.lost(first, end)
            return (traffic.sent_at[lost[-1] + 1] if lost else cut_at + 1 / PACKETS_PER_SECOND) - cut_at

    def _probe_all(self) -> None:
        with closing(Traffic(self.driver, self.wishes)) as traffic:
            for number, wish in enumerate(self.wishes):
                traffic.send()
                try:
                    wait_for("a packet", lambda: traffic.has_arrived(number), every=0.002)
                except LabError:
                    raise LabError(f"{wish.group} does not reach all its receivers after the repair") from None


class Traffic:
    """Numbered packets, on each of the channels in turn."""

    def __init__(self, driver: Driver, wishes: list[Wish]) -> None:
        self.sent_at: list[float] = []
        self._wishes = wishes
        self._token = os.urandom(8)
        self._opened = ExitStack()
        self._senders, self._taps = {}, {}
        for name, host in driver.network.hosts.items():
            with host.inside():
                self._senders[name] = self._opened.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
            self._taps[name] = self._opened.enter_context(closing(Tap(self._token, host, ip_address(wishes[0].group))))

    def send(self) -> None:
        number = len(self.sent_at)
        wish = self._wish(number)
        self._senders[wish.sender].sendto(HEADER.pack(self._token, number), (wish.group, UDP_PORT))
        self.sent_at.append(time.time())

    def start(self) -> None:
        stop, started = threading.Event(), time.monotonic()

        def keep_sending() -> None:
            os.nice(-10)
            while not stop.wait(started + len(self.sent_at) / PACKETS_PER_SECOND - time.monotonic()):
                self.send()

        thread = threading.Thread(target=keep_sending, daemon=True)
        thread.start()
        self._opened.callback(thread.join)
        self._opened.callback(stop.set)

    def await_flow(self) -> None:
        """Waits for the next packet of every channel."""
        first = len(self.sent_at)
        wait_for("the sampled streams", lambda: all(map(self.has_arrived, range(first, first + len(self._wishes)))))

    def has_arrived(self, number: int) -> bool:
        """At all of its channel's receivers."""
        taps = [self._taps[name] for name in self._wish(number).receivers]
        for tap in taps:
            tap.drain()
        return all(number in tap.arrivals for tap in taps)

    def lost(self, first: int, end: int) -> list[int]:
        """Those that some receiver has missed."""
        self.drain()
        return [number for number in range(first, end)
                if not all(number in self._taps[name].arrivals for name in self._wish(number).receivers)]

    def repeated(self) -> int:
        return sum(copies - 1 for tap in self._taps.values() for copies in tap.copies.values())

    def drain(self) -> None:
        """A long run has to, or the sockets would overflow."""
        for tap in self._taps.values():
            tap.drain()

    def close(self) -> None:
        self._opened.close()

    def _wish(self, number: int) -> Wish:
        return self._wishes[number % len(self._wishes)]
