"""Thousands of channels on 40 switches: installing, memory, repair and the cost of a join."""

import statistics
import sys
import time
from typing import Callable, NamedTuple

from ..channel import Channel
from ..controller import Controller
from ..monitoring import alarms, samples, scrape
from ..network import Network
from ..system import LabError, run as run_program, wait_for
from ..table import print_table
from . import halves
from .driver import PATIENCE_SECONDS, Driver
from .repair import Cutter, Repair

FEW_CHANNELS = 100
JOINS = 100
LOOKS = 10
CROWD = 1000
ROUNDS = 3
# Cuts of the intents, until the JVM has compiled what they run.
WARM_UPS = 4
KARAF_OPTS = "-XX:TieredStopAtLevel=4 -Xms4g"
ONE_TABLE, TWO_TABLES, FEWER = "one-table", "two-tables", "fewer"


class Round(NamedTuple):
    by_import: float
    one_table: float
    two_tables: float
    own_heap: int


class Scale:
    def __init__(self, network: Network, count: int) -> None:
        self.network = network
        self.driver = Driver(network)
        self.wishes = halves.wishes(count)
        self.crossing = halves.crossing(self.wishes)
        self.cutter = Cutter(self.driver, self.crossing, undo=lambda: self._require_on_detour(0),
                             check=lambda: self._require_on_detour(len(self.crossing)))

    def run(self) -> None:
        count = len(self.wishes)
        _say("Warming up, and copying the entries of each layout")
        self.driver.use_tables(1)
        cold = self.driver.time_adds(self.wishes)
        entries = {ONE_TABLE: self.driver.copy(ONE_TABLE)}
        self._remove()
        self.driver.use_tables(2)
        self.driver.time_import(self.wishes)
        entries[TWO_TABLES] = self.driver.copy(TWO_TABLES)
        self.cutter.warm_up()
        self._remove()
        self.driver.time_push(TWO_TABLES)
        self.driver.withdraw(TWO_TABLES)

        rounds = [self._round(number) for number in range(ROUNDS)]
        by_import, one_table, two_tables, own_heap = (float(statistics.median(figures)) for figures in zip(*rounds))
        growth = self._growth(by_import, own_heap)

        _say(f"Joining among {FEW_CHANNELS} channels, and among {count}")
        self.driver.time_import(self.wishes[:FEW_CHANNELS])
        self._median_join_ms()
        join_among_few = self._median_join_ms()
        self.driver.step("remove", self.wishes[:FEW_CHANNELS])
        by_requests = self.driver.time_adds(self.wishes)
        join_among_many = self._median_join_ms()
        looks = self._slowest_looks()
        _say(f"Cutting a link under {len(self.crossing)} of them")
        repair = self.cutter.measure()
        self._remove()
        intents = self._repair_intents()
        one_more = self._writes_for_one_more_receiver()

        print(f"\n{count} channels with {halves.RECEIVERS} receivers each on 40 switches")
        print_table(["Layout", "Flows", "Groups"], [[name, *counts] for name, counts in entries.items()])
        print_table(["Median", "Espalier", "Baseline", "Ratio", "The baseline is"], [
            [what, ours, theirs, f"{ours / theirs:.2f}", baseline] for what, ours, theirs, baseline in (
                ("Install by import, s", by_import, one_table, "the entries for one table, pushed straight in"),
                ("Install by import, s", by_import, two_tables, "the same entries, pushed straight in"),
                ("Install by add and join, s", by_requests, two_tables, "the same"),
                ("Streams back, ms", repair.streams_back * 1000, intents.streams_back * 1000, "as many intents"),
                ("Trees rebuilt, ms", repair.trees_rebuilt * 1000, intents.trees_rebuilt * 1000, "the same"),
                ("Join, ms", join_among_many, join_among_few, f"a join among {FEW_CHANNELS} channels"))])
        print(f"The first install after ONOS's start, by add and join and with one table: {cold:.1f} s")
        print(looks)
        print_table(["Channels", "Import, s", "Heap beyond the same entries', KB a channel"], growth)
        print(f"Flows and groups written for one more receiver beside {CROWD}: {one_more}")

    def _round(self, number: int) -> Round:
        """The contenders take turns, so that a slow spell of the machine hits them alike."""
        driver = self.driver
        _say(f"Round {number + 1} of {ROUNDS}: installing {len(self.wishes)} channels three ways")
        by_import = driver.time_import(self.wishes)
        heap = driver.heap()
        self.cutter.warm_up()
        self._remove()

        one_table = driver.time_push(ONE_TABLE)
        driver.withdraw(ONE_TABLE)

        two_tables = driver.time_push(TWO_TABLES)
        own_heap = heap - driver.heap()
        driver.withdraw(TWO_TABLES)
        print(f"By import {by_import:.1f} s; bare {one_table:.1f} s and {two_tables:.1f} s", file=sys.stderr)
        return Round(by_import, one_table, two_tables, own_heap)

    def _growth(self, by_import: float, own_heap: float) -> list[list[object]]:
        fewer = self.wishes[::10]
        _say(f"Installing {len(fewer)} channels")
        seconds = self.driver.time_import(fewer)
        self.driver.copy(FEWER)
        heap = self.driver.heap()
        self.driver.step("remove", fewer)
        self.driver.await_empty()
        self.driver.time_push(FEWER)
        heap -= self.driver.heap()
        self.driver.withdraw(FEWER)
        return [[len(fewer), seconds, heap / len(fewer) / 1000],
                [len(self.wishes), by_import, own_heap / len(self.wishes) / 1000]]

    def _remove(self) -> None:
        self.driver.step("remove", self.wishes)
        self.driver.await_empty()

    def _repair_intents(self) -> Repair:
        def submit() -> None:
            self.driver.await_quiet()
            self.driver.step("submit-intents", self.crossing)
            self.driver.await_quiet()
            await_installed()

        def await_installed() -> None:
            wait_for("the intents", lambda: int(self.driver.step("count-intents")) == len(self.crossing),
                     PATIENCE_SECONDS, every=0.5)

        _say(f"Cutting the link under {len(self.crossing)} intents")
        submit()
        # An intent stays on the detour until it is submitted again.
        cutter = Cutter(self.driver, self.crossing, undo=submit, check=await_installed)
        for _ in range(WARM_UPS):
            cutter.warm_up()
        return cutter.measure()

    def _require_on_detour(self, channels: int) -> None:
        """Packets cannot tell: they would also come through on a bypass."""
        self.driver.await_quiet()
        found = next(link["channels"] for link in self.network.controller.json("mtree-links")["links"]
                     if (link["from"], link["to"]) == ("X", "Y"))
        if found != channels:
            raise LabError(f"{found} channels are on the detour, where {channels} should be")

    def _slowest_looks(self) -> str:
        """No source sends, so once the switches have been polled every channel is in an alarm."""
        def slowest_ms(look: Callable[[Controller], object]) -> float:
            times = []
            for _ in range(LOOKS):
                started = time.monotonic()
                look(controller)
                times.append(time.monotonic() - started)
            return max(times) * 1000

        controller = self.network.controller
        _say("Waiting for a poll to show that the sources are silent")
        wait_for("every channel's alarm", lambda: len(self.wishes) == samples(scrape(controller))[
            'espalier_alarm_channels{kind="source-silent"}'], PATIENCE_SECONDS, every=2)
        return (f"The slowest of {LOOKS}, with every channel in one of {len(alarms(controller))} alarms: listing them "
                f"{slowest_ms(alarms):.0f} ms, a scrape {slowest_ms(scrape):.0f} ms")

    def _median_join_ms(self) -> float:
        channel = Channel(self.network, "W3", "232.255.0.1")
        channel.join("W5", "W12")
        samples = []
        for _ in range(JOINS):
            started = time.monotonic()
            channel.join("W15")
            samples.append((time.monotonic() - started) * 1000)
            channel.leave("W15")
        channel.remove()
        return statistics.median(samples)

    def _writes_for_one_more_receiver(self) -> int:
        """The crowd's ports lead nowhere, which spares the machine a thousand hosts."""
        names = [switch.name for switch in self.network.topology.switches]
        ports = [(names[i % len(names)], 100 + i // len(names)) for i in range(CROWD + 1)]
        run_program("ovs-vsctl", *(word for i, (name, number) in enumerate(ports) for word in (
            "--", "add-port", self.network.bridge(name), f"p{i}",
            "--", "set", "interface", f"p{i}", "type=patch", f"options:peer=none{i}", f"ofport_request={number}")))
        *crowd, last = (f"{self.network.device_id(name)}/{number}" for name, number in ports)
        wait_for("the ports", lambda: self.network.controller.cli("ports").count("portName=p") == len(ports), every=0.5)
        channel = Channel(self.network, "W3", "232.255.0.2")
        channel.run("join", *crowd)
        self.driver.await_quiet()
        before = self.driver.writes().total
        channel.run("join", last)
        self.driver.await_quiet()
        written = self.driver.writes().total - before
        channel.remove()
        run_program("ovs-vsctl", *(word for i in range(len(ports)) for word in ("--", "del-port", f"p{i}")))
        return int(written)


def run(controller: Controller, count: int) -> None:
    network = Network(controller, halves.topology()).start()
    with controller.setting("holdDownMillis", 0):
        Scale(network, count).run()


def _say(what: str) -> None:
    print(f"{time.strftime('%X')} {what} ...", file=sys.stderr)
