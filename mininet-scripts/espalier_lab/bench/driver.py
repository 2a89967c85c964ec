"""Gives ONOS thousands of channels, entries or intents at once, and watches what it writes to the switches."""

import json
import time
from pathlib import Path
from typing import NamedTuple, Sequence

from ..network import Network
from ..system import ROOT, wait_for
from .halves import Wish

QUIET_SECONDS = 3
PATIENCE_SECONDS = 600


class Writes(NamedTuple):
    """Flow-mods and group-mods, as seen on the OpenFlow channel."""

    total: float
    last_at: float
    last_flow_added_at: float


class Driver:
    """Most steps run inside ONOS, in the bundle that controller/bench builds."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.controller = network.controller
        self.controller.cli("bundle:install", "--start", (ROOT / "controller/bench/target/espalier-bench.jar").as_uri())
        wait_for("the benchmark's command", lambda: "espalier:bench" in self.controller.cli("help", "espalier"),
                 every=0.2)
        # The first reading starts the count.
        self.writes()

    def step(self, step: str, wishes: Sequence[Wish] = ()) -> str:
        return self.controller.cli("espalier:bench", step, self._list(wishes), seconds=PATIENCE_SECONDS)

    def time_adds(self, wishes: Sequence[Wish]) -> float:
        return self._time("espalier:bench", "add", self._list(wishes))

    def copy(self, name: str) -> tuple[int, int]:
        """Remembers Espalier's flows and groups, and counts them."""
        flows, groups = map(int, self.controller.cli("espalier:bench", "copy", name).split())
        return flows, groups

    def time_push(self, name: str) -> float:
        return self._time("espalier:bench", "push-copy", name)

    def withdraw(self, name: str) -> None:
        self.controller.cli("espalier:bench", "withdraw-copy", name, seconds=PATIENCE_SECONDS)
        self.await_empty()

    def time_import(self, wishes: Sequence[Wish]) -> float:
        file = self.controller.home / "export.json"
        file.write_text(json.dumps({"format": 1, "channels": [
            {"source": self.network.hosts[sender].ipv4, "group": group, "ingress": {"port": self.port(sender)},
             "receivers": [{"port": self.port(name)} for name in receivers]} for sender, group, receivers in wishes]}))
        return self._time("mtree-import", file)

    def port(self, host: str) -> str:
        return self.network.port_id(self.network.hosts[host].port)

    def use_tables(self, count: int) -> None:
        self.network.annotate(*(switch.name for switch in self.network.topology.switches), flowTables=count)
        wait_for("the switches' annotations", lambda: {count} == {
            switch["tables"] for switch in self.controller.json("mtree-switches")["switches"]}, every=0.5)

    def writes(self) -> Writes:
        return Writes(*map(float, self.step("writes").split()))

    def heap(self) -> int:
        """The least of a few readings, since a poll's replies may be alive during one."""
        return min(int(self.step("heap")) for _ in range(3))

    def await_quiet(self) -> None:
        since = time.time()
        wait_for("the writing to stop", lambda: time.time() - max(since, self.writes().last_at) > QUIET_SECONDS,
                 PATIENCE_SECONDS, every=0.5)

    def await_empty(self) -> None:
        """ONOS forgets deleted groups at a poll, so whatever comes next starts just after one."""
        self.await_quiet()
        wait_for("the switches to be empty", lambda: not self.network.entries(), PATIENCE_SECONDS, every=2)
        wait_for("ONOS to forget the groups", lambda: not self.controller.json("groups"), PATIENCE_SECONDS, every=2)

    def _time(self, *command: object) -> float:
        started = time.monotonic()
        self.controller.cli(*command, seconds=PATIENCE_SECONDS)
        seconds = time.monotonic() - started
        self.await_quiet()
        return seconds

    def _list(self, wishes: Sequence[Wish]) -> Path:
        file = self.controller.home / "channels.txt"
        file.write_text("".join(
            " ".join([self.network.hosts[sender].ipv4, group, *map(self.port, (sender, *receivers))]) + "\n"
            for sender, group, receivers in wishes))
        return file
