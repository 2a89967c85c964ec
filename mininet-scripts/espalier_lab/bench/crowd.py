"""The time until all streams flow, when one host joins a thousand groups at once."""

import os
import socket
import threading
import time
from contextlib import closing, contextmanager
from ipaddress import ip_address
from typing import Callable, Iterator

from ..joining import MEMBERSHIP, join
from ..network import Network
from ..openvswitch import ofctl
from ..receivers import HEADER, UDP_PORT, Tap
from ..system import counted, wait_for
from ..table import print_table
from .setting import FIGURES, RECEIVERS, SENDER, figures

GROUPS = [f"239.1.{number >> 8}.{number & 255}" for number in range(1000)]
GROUPS_PER_SOCKET = 20
PACKETS_PER_SECOND = 5000
ROUNDS = 5
PATIENCE_SECONDS = 120
NEWCOMER = RECEIVERS[-1]
ROUTE = (SENDER, "A", "B", NEWCOMER)


class Crowd:
    """Each packet's number is that of its group."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.controller = network.controller
        self._token = os.urandom(8)

    def by_hand(self) -> float:
        flows = {switch: "".join(f"priority=39999,ip,nw_dst={group},actions=output:{port}\n" for group in GROUPS)
                 for switch, port in zip(ROUTE, (*map(self._exit, ROUTE, ROUTE[1:]), 1))}

        # Outside a bundle, ovs-ofctl would wait for a barrier after each flow.
        def add() -> None:
            for switch in reversed(ROUTE):
                ofctl("add-flows", self.network.bridge(switch), "--bundle", "-", stdin=flows[switch])

        millis = self._until_all_flow(add)
        for switch in ROUTE:
            ofctl("del-flows", self.network.bridge(switch), "ip,nw_dst=239.1.0.0/16")
        return millis

    def by_igmp(self) -> float:
        self.await_unwanted_channels()
        sockets: list[socket.socket] = []
        millis = self._until_all_flow(lambda: sockets.extend(
            join(self.network.host(NEWCOMER), *GROUPS[first:first + GROUPS_PER_SOCKET])
            for first in range(0, len(GROUPS), GROUPS_PER_SOCKET)))
        for each in sockets:
            each.close()
        return millis

    def await_unwanted_channels(self) -> None:
        def ready() -> bool:
            channels = self.controller.json("mtree-list")["channels"]
            return len(GROUPS) == len([each for each in channels if each["status"] == "installed"
                                       and not each["receivers"] and not each["draining"]])

        wait_for("a channel with no receivers for each group", ready, PATIENCE_SECONDS, every=1)

    @contextmanager
    def sending(self) -> Iterator[None]:
        stop = threading.Event()
        with self.network.host(SENDER).inside():
            udp = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)

        def send() -> None:
            start, sent = time.monotonic(), 0
            while not stop.wait(start + sent / PACKETS_PER_SECOND - time.monotonic()):
                for number in range(sent % len(GROUPS), sent % len(GROUPS) + 10):
                    udp.sendto(HEADER.pack(self._token, number), (GROUPS[number], UDP_PORT))
                sent += 10

        thread = threading.Thread(target=send, daemon=True)
        thread.start()
        with udp:
            yield
            stop.set()
            thread.join()

    def _until_all_flow(self, ask: Callable[[], None]) -> float:
        def listen() -> closing[Tap]:
            return closing(Tap(self._token, self.network.host(NEWCOMER), ip_address(GROUPS[0])))

        def groups_heard(tap: Tap) -> int:
            tap.drain()
            return len(tap.arrivals)

        def is_quiet() -> bool:
            with listen() as earlier:
                time.sleep(2 * len(GROUPS) / PACKETS_PER_SECOND)
                return groups_heard(earlier) == 0

        wait_for("the last round's streams to stop", is_quiet)
        with listen() as tap:
            asked = time.time()
            ask()
            wait_for("all groups to flow", lambda: groups_heard(tap) == len(GROUPS), PATIENCE_SECONDS, every=0.2)
            return (max(tap.arrivals.values()) - asked) * 1000

    def _exit(self, switch: str, neighbour: str) -> int:
        link = self.network.link(f"{switch}-{neighbour}")
        return (link.a if link.a.switch == switch else link.b).number


def run(network: Network) -> None:
    crowd = Crowd(network)
    with crowd.sending():
        times = {"Hand-written rules": [crowd.by_hand() for _ in counted("Crowds, by hand", ROUNDS)]}
        with network.controller.setting("discoverSources", "true", MEMBERSHIP):
            times["Espalier, by IGMPv3"] = [crowd.by_igmp() for _ in counted("Crowds, by IGMP", ROUNDS)]
    print(f"\nMilliseconds until all flow, of {len(GROUPS):,} groups joined at once: {ROUNDS} rounds, "
          f"a packet to each group every {1000 * len(GROUPS) // PACKETS_PER_SECOND} ms")
    print_table(["", *FIGURES], [[name, *figures(samples)] for name, samples in times.items()])
