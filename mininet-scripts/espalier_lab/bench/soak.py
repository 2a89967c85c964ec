"""A seeded mix of requests and failures on us-backbone, and then an audit of what is left."""

import random
import sys
import time
from collections import Counter
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import Callable, Optional

from ..channel import Channel
from ..controller import CommandError, Controller
from ..monitoring import alarms, await_alarms
from ..network import Network
from ..stream import Stream
from ..system import LabError, wait_for
from ..table import print_table
from ..topology import Link, Topology

CHANNELS = 12
MOST_CUTS = 2
EVENTS_PER_SECOND = 5
# ONOS's pools start their threads as work comes.
SLACK = {"Threads": 1.1}


class Ledger:
    """What one channel's acknowledged requests add up to. A request that failed leaves its subject in doubt."""

    def __init__(self, channel: Channel, sender: str) -> None:
        self.channel = channel
        self.sender = sender
        self.joined: dict[str, Optional[bool]] = {}
        self.pins: dict[str, Optional[list[str]]] = {}

    def members(self) -> list[str]:
        return sorted(name for name, joined in self.joined.items() if joined)

    def breaches(self) -> list[str]:
        shown = {receiver["name"].removesuffix("/1"): receiver for receiver in self.channel.show()["receivers"]}
        wrong = [name for name in {*shown, *self.joined} if self.joined.get(name, False) not in (None, name in shown)]
        for name in self.pins.keys() & shown.keys():
            pin = shown[name]["pin"]
            if (pin and pin["route"]) != self.pins[name] or pin and pin["state"] == "active" and (
                    shown[name]["route"] != pin["route"]):
                wrong.append(f"{name}'s pin")
        return [f"{self.channel.group}: {what} is not as acknowledged" for what in wrong]


class Soak:
    def __init__(self, network: Network, seed: int) -> None:
        self.network = network
        self.chance = random.Random(seed)
        self.names = sorted(network.hosts)
        self.cuts: list[Link] = []
        self.ledgers: list[Ledger] = []
        self.done: Counter[str] = Counter()
        self.refused: Counter[str] = Counter()

    def add_channels(self) -> None:
        self.ledgers = []
        for number in range(CHANNELS):
            sender = self.chance.choice(self.names)
            self.ledgers.append(Ledger(Channel(
                self.network, sender, f"232.1.1.{number}", "--strategy", ("shortest", "smrp", "steiner")[number % 3],
                "--protection", ("link", "node")[number % 2], "--bandwidth", 1), sender))

    def stir(self, seconds: float, kills: bool) -> None:
        weights: dict[Callable[[], None], float] = {
            self.join: 35, self.leave: 20, self.pin: 15, self.unpin: 10, self.cut_or_restore: 10,
            self.restart_switch: 2, self.kill_controller: 0.25 if kills else 0}
        deadline = time.monotonic() + seconds
        while (now := time.monotonic()) < deadline:
            event, = self.chance.choices(list(weights), list(weights.values()))
            try:
                event()
                self.done[event.__name__] += 1
            except CommandError:
                self.refused[event.__name__] += 1
            time.sleep(max(0, now + 1 / EVENTS_PER_SECOND - time.monotonic()))

    def join(self) -> None:
        ledger, name = self._pick()
        ledger.joined[name] = None
        ledger.channel.join(name)
        ledger.joined[name] = True

    def leave(self) -> None:
        ledger, name = self._pick()
        ledger.joined[name] = None
        ledger.pins.pop(name, None)
        ledger.channel.leave(name)
        ledger.joined[name] = False

    def pin(self) -> None:
        ledger, name = self._pick(member=True)
        via = self.chance.choice(self.names)
        ledger.pins.pop(name, None)
        ledger.pins[name] = ledger.channel.pin(name, "--via", via)["pin"]["route"]

    def unpin(self) -> None:
        ledger, name = self._pick(member=True)
        ledger.pins.pop(name, None)
        ledger.channel.unpin(name)
        ledger.pins[name] = None

    def cut_or_restore(self) -> None:
        link = self.chance.choice(self.network.topology.links)
        if link in self.cuts or len(self.cuts) == MOST_CUTS:
            self.network.restore(self.cuts.pop(0))
        else:
            self.cuts.append(link)
            self.network.cut(link)

    def restart_switch(self) -> None:
        name = self.chance.choice(self.names)
        self.network.kill(name)
        self.network.revive(name)

    def kill_controller(self) -> None:
        self.network.controller.kill()
        self.network.controller.start(quietly=True)

    def audit(self) -> list[str]:
        """Mends the network, and checks each channel by its ledger, by the verifier and by traffic."""
        while self.cuts:
            self.network.restore(self.cuts.pop())
        self.network.await_links()
        faults = []
        for ledger in self.ledgers:
            channel = ledger.channel
            channel.await_repair()
            with suppress(LabError):
                channel.await_verified()
            faults += ledger.breaches()
            faults += [f"{channel.group}: {found['detail']}"
                       for found in channel.verify()["findings"] if found["fault"]]
            doubtful = [name for name, joined in ledger.joined.items() if joined is None]
            with closing(Stream(self.network.hosts, ledger.sender, channel.group)) as stream:
                with stream.watch(*ledger.members(), ignore=doubtful) as tally:
                    pass
            faults += [f"{channel.group}: {kind} {account}" for kind, account in tally.faults.items()]
        return faults

    def alarms_left(self) -> list[str]:
        """With the network mended, every source sending and the failed pins cleared, no alarm has a cause."""
        controller = self.network.controller
        with ExitStack() as streams:
            for ledger in self.ledgers:
                streams.enter_context(closing(Stream(self.network.hosts, ledger.sender, ledger.channel.group, rate=50)))
                for receiver in ledger.channel.show()["receivers"]:
                    if receiver["pin"] and receiver["pin"]["state"] == "failed":
                        ledger.channel.run("unpin", receiver["port"])
            with suppress(LabError):
                wait_for("every channel to flow", lambda: not self._not_flowing(), 60, every=1)
                await_alarms(controller, {})
            left = [f"the alarm stands: {alarm}" for alarm in alarms(controller)] + self._not_flowing()
        return left

    def residue(self) -> dict[str, int]:
        """Removes every channel, gives the sweep its time, and counts what stays."""
        if not self._census()["Tags"]:
            raise LabError("the channels hold no tags, so their count would prove nothing")
        for ledger in self.ledgers:
            ledger.channel.remove()
        with suppress(LabError):
            wait_for("the sweep", lambda: not self.network.entries() and not self._census()["Tags"], 60, every=1)
        return self._census()

    def _not_flowing(self) -> list[str]:
        return [f"{channel['group']} is {channel['health']}"
                for channel in self.network.controller.json("mtree-list")["channels"]
                if channel["health"] not in ("flowing", "idle")]

    def _census(self) -> dict[str, int]:
        controller = self.network.controller
        stores = {store["name"]: store["size"] for store in controller.json("maps")}
        return {"Flows": sum(len(self.network.flows(name)) for name in self.names),
                "Groups": sum(len(self.network.groups(name)) for name in self.names),
                "Tags": stores["espalier-bypasses"],
                "Bookings": stores["espalier-bookings"],
                "Threads": len(list(Path(f"/proc/{controller.pid()}/task").iterdir()))}

    def _pick(self, member: bool = False) -> tuple[Ledger, str]:
        ledger = self.chance.choice(self.ledgers)
        others = [name for name in self.names if name != ledger.sender]
        choices = member and ledger.members() or others
        return ledger, choices[int(self.chance.random() * len(choices))]


def run(controller: Controller, minutes: int, seed: int) -> None:
    network = Network(controller, Topology.load("us-backbone")).start()
    soak = Soak(network, seed)
    faults, residues = [], []
    # The first tenth lets the thread pools fill, and is what the rest is compared with.
    with controller.setting("holdDownMillis", 0):
        for share, kills in ((0.1, False), (0.9, True)):
            print(f"Stirring for {minutes * 60 * share:.0f} s ...", file=sys.stderr)
            soak.add_channels()
            soak.stir(minutes * 60 * share, kills)
            faults += soak.audit() + soak.alarms_left()
            residues.append(soak.residue())

    before, after = residues
    print(f"\n{minutes} minutes on {CHANNELS} channels, seed {seed}")
    print_table(["Event", "Done", "Refused"], [[name.replace("_", " "), soak.done[name], soak.refused[name]]
                                               for name in sorted({*soak.done, *soak.refused})])
    print()
    print_table(["With no channel left", "After a tenth", "At the end"],
                [[name, before[name], after[name]] for name in before])
    faults += [f"{name} grew" for name in before if after[name] > before[name] * SLACK.get(name, 1)]
    if faults:
        print(*faults, sep="\n")
        raise LabError(f"the soak found {len(faults)} faults")
    print("The verifier is clean, every acknowledged request is in place, every channel delivers exactly once, "
          "and no alarm stands.")
