"""Thousands of channels on default settings, with a cut each minute. Nothing else may cost a link, pin or packet."""

import os
import random
import sys
import time
from contextlib import closing
from pathlib import Path

from ..controller import Controller
from ..network import Network
from ..system import LabError
from . import halves
from .driver import Driver
from .halves import Wish
from .repair import SAMPLED_CHANNELS, Traffic

DOWN_SECONDS = 30
# A cut explains the packets that were sent this soon after the command for it began.
CUT_SECONDS = 0.25
# How long a link that has returned may be out of use: a round of discovery, and one to spare.
RETURN_SECONDS = 7
PROVIDERS = "org.espalier.providers.Providers"


class Endurance:
    def __init__(self, network: Network, count: int) -> None:
        self.network = network
        self.controller = network.controller
        self.driver = Driver(network)
        self.links = [f"{link.a.switch}-{link.b.switch}" for link in network.topology.links]
        # Each link has a pin on it, which would show even the shortest loss of the link.
        self.pinned = {name: Wish(name.split("-")[0], f"232.2.0.{number}", [name.split("-")[1]])
                       for number, name in enumerate(self.links)}
        self.wishes = halves.wishes(count)
        self.cuts: list[tuple[str, float]] = []
        self.lost_links: set[str] = set()

    def run(self, minutes: int) -> None:
        seconds = self.driver.time_import([*self.wishes, *self.pinned.values()])
        for wish in self.pinned.values():
            self.controller.cli("mtree-pin", self.network.hosts[wish.sender].ipv4, wish.group,
                                self.driver.port(wish.receivers[0]))
        crossing = halves.crossing(self.wishes)
        sampled = [wish for some in (crossing, self.wishes) for wish in some[::len(some) // SAMPLED_CHANNELS]]
        chance = random.Random(1)
        with closing(Traffic(self.driver, [*sampled, *self.pinned.values()])) as traffic:
            traffic.start()
            traffic.await_flow()
            first, busy = len(traffic.sent_at), self._busy_seconds()
            for minute in range(minutes):
                self._minute(chance.choice(self.links) if minute % 2 else halves.CUT, traffic)
            end, busy = len(traffic.sent_at), self._busy_seconds() - busy
            traffic.await_flow()
            lost = [traffic.sent_at[number] for number in traffic.lost(first, end)]
            repeated = traffic.repeated()
        unexplained = [at for at in lost if not any(0 <= at - cut_at <= CUT_SECONDS for _, cut_at in self.cuts)]
        lost_pins = self._lost_pins()

        polls = self.controller.rest("GET", f"configuration/{PROVIDERS}")[PROVIDERS]["flowPollFrequency"]
        print(f"\n{len(self.wishes)} channels and {len(self.pinned)} pinned ones, imported in {seconds:.1f} s after a "
              f"cold start; {self.network.flow_count()} flows, polled every {int(polls)} s")
        print(f"{minutes} cuts; the controller used {busy / 60 / minutes:.2f} cores")
        print(f"Of {end - first} sampled packets, {len(lost) - len(unexplained)} were lost at a cut, "
              f"{len(unexplained)} at other times, and {repeated} repeated")
        print(f"Lost besides the cuts: {len(self.lost_links)} links, {len(lost_pins)} pins")
        if unexplained or repeated or self.lost_links or lost_pins:
            after = [round(at - max(cut_at for _, cut_at in self.cuts if cut_at <= at), 2) for at in unexplained[:50]]
            raise LabError(f"the cuts do not explain: links {sorted(self.lost_links)}, pins on {lost_pins}, "
                           f"{repeated} repeats, and losses so many seconds after a cut: {after}")

    def _minute(self, link: str, traffic: Traffic) -> None:
        print(f"{time.strftime('%X')} Cutting {link} ...", file=sys.stderr)
        start = time.time()
        self.cuts.append((link, start))
        self.network.cut(link)
        self._watch(start + DOWN_SECONDS, traffic, link)
        self.network.restore(link)
        self._watch(time.time() + RETURN_SECONDS, traffic, link)
        self._watch(start + 60, traffic)

    def _watch(self, until: float, traffic: Traffic, *excused: str) -> None:
        while time.time() < until:
            traffic.drain()
            found = {(link["src"]["device"], link["dst"]["device"]) for link in self.controller.json("links")}
            for name in set(self.links) - set(excused):
                one, other = map(self.network.device_id, name.split("-"))
                if not {(one, other), (other, one)} <= found:
                    self.lost_links.add(name)
            time.sleep(0.5)

    def _lost_pins(self) -> list[str]:
        cut = {name for name, _ in self.cuts}
        return [name for name, wish in self.pinned.items() if name not in cut and "active" != self.controller.json(
            "mtree-show", self.network.hosts[wish.sender].ipv4, wish.group)["receivers"][0]["pin"]["state"]]

    def _busy_seconds(self) -> float:
        user, system = Path(f"/proc/{self.controller.pid()}/stat").read_text().split()[13:15]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def run(controller: Controller, count: int, minutes: int) -> None:
    Endurance(Network(controller, halves.topology()).start(), count).run(minutes)
