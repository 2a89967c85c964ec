"""Thousands of channels on 40 switches: installing, memory, repair and the cost of a join.

Two halves, each a ring of 19 switches with chords, are joined by the link W0-E0 and by the detour W0-X-Y-E0.
A tenth of the channels cross from west to east; the rest stay within a half.
"""

import random
import socket
import statistics
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Sequence

from ..channel import Channel
from ..controller import Controller
from ..network import Network
from ..system import ROOT, LabError, run as run_program, wait_for
from ..table import print_table
from ..topology import Topology

HALF = 19
RECEIVERS = 5
CUT = "W0-E0"
FEW_CHANNELS = 100
JOINS = 100
CROWD = 1000
QUIET_SECONDS = 3
PATIENCE_SECONDS = 600
PROBE_PORT = 5005
# At their usual pace, ONOS's polls of so many entries take more than two cores, whoever installed them.
KARAF_OPTS = "-Despalier.flowPollSeconds=120 -Despalier.groupPollSeconds=60 -XX:TieredStopAtLevel=4 -Xms4g"

# A sender, a group and the receivers.
Wish = tuple[str, str, list[str]]


class Scale:
    def __init__(self, network: Network, count: int) -> None:
        self.network = network
        self.wishes = _wishes(count)
        self.crossing = self.wishes[:count // 10]

    def run(self) -> None:
        count = len(self.wishes)
        self._step("writes")
        self._await_quiet()
        _say("Warming up, and joining among few channels")
        self._step("add", self.crossing[:FEW_CHANNELS])
        self._median_join_ms()
        join_among_few = self._median_join_ms()
        one_more = self._writes_for_one_more_receiver()
        self._step("remove", self.crossing[:FEW_CHANNELS])
        self._await_quiet()

        _say(f"Installing {count} channels")
        install = self._timed("add", self.wishes)
        _say(f"Installed in {install:.1f} s; weighing the heap, and joining among many")
        self._await_quiet()
        flows, groups = self._step("copy").split()
        heap = self._heap()
        join_among_many = self._median_join_ms()
        _say(f"Cutting a link under {len(self.crossing)} of them")
        repair = self._repair_seconds()
        self._check_moved()
        _say(f"Repaired in {repair:.1f} s; removing the channels")
        self._step("remove", self.wishes)
        self._await_empty()
        self.network.restore(CUT)
        wait_for("ONOS to forget the groups", lambda: not self.network.controller.json("groups"), PATIENCE_SECONDS, 5)

        _say(f"Pushing the same {flows} flows and {groups} groups straight into ONOS")
        push = self._timed("push-copy")
        _say(f"Pushed in {push:.1f} s; weighing the heap, and removing them")
        self._await_quiet()
        own_heap = heap - self._heap()
        self._step("withdraw-copy")
        self._await_empty()

        _say(f"Cutting the link under {len(self.crossing)} intents")
        self.network.await_links()
        self._step("submit-intents", self.crossing)
        self._await_intents()
        intents_repair = self._repair_seconds()

        print(f"\n{count} channels with {RECEIVERS} receivers each on 40 switches: {flows} flows, {groups} groups")
        print_table(["", "Espalier", "Baseline", "Ratio", "The baseline is"], [
            [what, ours, theirs, f"{ours / theirs:.2f}", baseline] for what, ours, theirs, baseline in (
                ("Install, s", install, push, "the same entries, pushed straight in"),
                (f"Repair of {len(self.crossing)}, s", repair, intents_repair, "as many intents"),
                ("Median join, ms", join_among_many, join_among_few, f"a join among {FEW_CHANNELS} channels"))])
        print(f"Heap beyond that of the same entries: {own_heap / count / 1000:.1f} KB a channel")
        print(f"Flows and groups written for one more receiver beside {CROWD}: {one_more}")

    def _step(self, step: str, wishes: Sequence[Wish] = ()) -> str:
        return self.network.controller.cli("espalier:bench", step, self._file(wishes), seconds=PATIENCE_SECONDS)

    def _timed(self, step: str, wishes: Sequence[Wish] = ()) -> float:
        file = self._file(wishes)
        started = time.monotonic()
        self.network.controller.cli("espalier:bench", step, file, seconds=PATIENCE_SECONDS)
        return time.monotonic() - started

    def _file(self, wishes: Sequence[Wish]) -> Path:
        hosts, file = self.network.hosts, self.network.controller.home / "channels.txt"
        file.write_text("".join(
            " ".join([hosts[sender].ipv4, group, *(self.network.port_id(hosts[name].port)
                                                   for name in (sender, *receivers))]) + "\n"
            for sender, group, receivers in wishes))
        return file

    def _writes(self) -> list[float]:
        """How many flows and groups have been written, when the last was, and when the last flow was added."""
        return [float(figure) for figure in self._step("writes").split()]

    def _await_quiet(self) -> None:
        since = time.time()
        wait_for("the writing to stop", lambda: time.time() - max(since, self._writes()[1]) > QUIET_SECONDS,
                 PATIENCE_SECONDS, every=0.5)

    def _await_empty(self) -> None:
        self._await_quiet()
        wait_for("the switches to be empty", lambda: not self.network.entries(), PATIENCE_SECONDS, every=2)

    def _await_intents(self) -> None:
        wait_for("the intents", lambda: int(self._step("count-intents")) == len(self.crossing), PATIENCE_SECONDS, 0.5)
        self._await_quiet()

    def _heap(self) -> int:
        """The least of a few readings, since a poll's replies may be alive during one."""
        return min(int(self._step("heap")) for _ in range(3))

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
        self._await_quiet()
        before = self._writes()[0]
        channel.run("join", last)
        self._await_quiet()
        written = self._writes()[0] - before
        channel.remove()
        run_program("ovs-vsctl", *(word for i in range(len(ports)) for word in ("--", "del-port", f"p{i}")))
        return int(written)

    def _repair_seconds(self) -> float:
        """From the cut to the last flow that is added because of it. A packet on each channel proves the repair."""
        cut_at = time.time()
        self.network.cut(CUT)
        wait_for("the repair to start", lambda: self._writes()[2] > cut_at, PATIENCE_SECONDS, every=0.5)
        self._await_quiet()
        seconds = self._writes()[2] - cut_at
        _probe(self.network, self.crossing)
        return seconds

    def _check_moved(self) -> None:
        """The probes would also have come through on a bypass."""
        if any(link["channels"] < len(self.crossing) for link in self.network.controller.json("mtree-links")["links"]
               if (link["from"], link["to"]) == ("X", "Y")):
            raise LabError("some channels have not moved to the detour")


def run(controller: Controller, count: int) -> None:
    controller.cli("bundle:install", "--start", (ROOT / "controller/bench/target/espalier-bench.jar").as_uri())
    wait_for("the benchmark's command", lambda: "espalier:bench" in controller.cli("help", "espalier"), every=0.2)
    rings = [f"{side}{i}-{side}{(i + step) % HALF}" for side in "WE" for step in (1, 4) for i in range(HALF)]
    network = Network(controller, Topology.of(" ".join([*rings, CUT, "W0-X X-Y Y-E0"]))).start()
    with controller.setting("holdDownMillis", 0):
        Scale(network, count).run()


def _wishes(count: int) -> list[Wish]:
    chance = random.Random(1)
    wishes = []
    for number in range(count):
        near, far = ("W", "E") if number < count // 10 else (chance.choice("WE"),) * 2
        sender, *receivers = chance.sample(range(HALF), 1 + RECEIVERS)
        wishes.append((f"{near}{sender}", f"232.1.{number >> 8}.{number & 255}", [f"{far}{i}" for i in receivers]))
    return wishes


def _probe(network: Network, wishes: list[Wish]) -> None:
    """Sends one packet on each channel, and waits for it at each of the channel's receivers."""
    with ExitStack() as opened:
        senders, taps = {}, {}
        for name, host in network.hosts.items():
            with host.inside():
                senders[name] = opened.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
                taps[name] = opened.enter_context(socket.socket(socket.AF_PACKET, socket.SOCK_DGRAM,
                                                                socket.htons(0x0800)))
            taps[name].settimeout(30)
        for sender, group, receivers in wishes:
            senders[sender].sendto(group.encode(), (group, PROBE_PORT))
            try:
                for name in receivers:
                    while not taps[name].recv(2048).endswith(group.encode()):
                        pass
            except TimeoutError:
                raise LabError(f"{group} does not reach all its receivers after the repair") from None


def _say(what: str) -> None:
    print(f"{time.strftime('%X')} {what} ...", file=sys.stderr)
