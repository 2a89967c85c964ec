"""What a network is made of."""

import json
import subprocess
import sys
from dataclasses import dataclass, field
from typing import Optional

from .system import ROOT, LabError

HOST_PORT = 1


@dataclass(frozen=True)
class Port:
    switch: str
    number: int

    def __str__(self) -> str:
        return f"{self.switch}/{self.number}"


@dataclass(frozen=True)
class Switch:
    name: str
    number: int
    domain: Optional[str] = None
    latitude: Optional[float] = None
    longitude: Optional[float] = None


@dataclass(frozen=True)
class Link:
    a: Port
    b: Port
    delay_ms: float = 1
    bandwidth_mbps: Optional[float] = None
    loss_percent: Optional[float] = None
    risks: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.a.switch}-{self.b.switch}"


@dataclass
class Topology:
    """Switches, links and hosts. Each switch has a host of the same name on port 1."""

    switches: list[Switch]
    links: list[Link]
    hosts: dict[str, Port] = field(init=False)

    def __post_init__(self) -> None:
        self.hosts = {switch.name: Port(switch.name, HOST_PORT) for switch in self.switches}

    def add_host(self, name: str, switch: str) -> "Topology":
        """Puts a further host on the switch's next free port."""
        self.hosts[name] = self._free_port(switch)
        return self

    def _free_port(self, switch: str) -> Port:
        used = [*self.hosts.values(), *(end for link in self.links for end in (link.a, link.b))]
        return Port(switch, 1 + max(port.number for port in used if port.switch == switch))

    @staticmethod
    def load(*arguments: str) -> "Topology":
        """Reads a file, an example or a Mininet topology, given as to `plan`, and says what had to be assumed."""
        done = subprocess.run(["java", "-jar", ROOT / "offline/target/espalier-offline.jar", "describe", *arguments],
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if done.returncode != 0:
            raise LabError(done.stderr.strip())
        print(done.stderr, end="", file=sys.stderr)
        found = json.loads(done.stdout)
        names = {switch["id"]: switch["name"] for switch in found["switches"]}

        def port(text: str) -> Port:
            device, number = text.split("/")
            return Port(names[device], int(number))

        topology = Topology(
            [Switch(s["name"], int(s["id"].removeprefix("of:"), 16), s["domain"], s["latitude"], s["longitude"])
             for s in found["switches"]],
            [Link(port(k["a"]), port(k["b"]), k["delayMs"], k["bandwidthMbps"], k["lossPercent"], tuple(k["risks"]))
             for k in found["links"]])
        for host, switch in found["hosts"].items():
            topology.add_host(host, names[switch])
        # Mininet's hosts come first, and so get the addresses that `mn` would give them.
        topology.hosts = {name: topology.hosts[name] for name in (*found["hosts"], *topology.hosts)}
        return topology

    @staticmethod
    def of(links: str, domains: Optional[dict[str, str]] = None) -> "Topology":
        """Reads "A-B B-C:2.5 A-C:1:10@duct": links with a delay in ms (1 if none), a bandwidth in Mb/s, and risks.

        Ports are numbered from 2, in the order of the links.
        """
        rows = [(text.split(":"), risks) for text, *risks in (word.split("@") for word in links.split())]
        names = sorted({name for row, _ in rows for name in row[0].split("-")})
        topology = Topology([Switch(name, i, (domains or {}).get(name)) for i, name in enumerate(names, 1)], [])
        for (ends, *figures), risks in rows:
            a, b = ends.split("-")
            qualities = dict(zip(("delay_ms", "bandwidth_mbps", "loss_percent"), map(float, figures)))
            topology.links.append(Link(topology._free_port(a), topology._free_port(b), **qualities, risks=tuple(risks)))
        return topology
