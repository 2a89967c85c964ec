"""A topology brought to life in Mininet, and the ways to break it."""

import itertools
import re
import time
from contextlib import contextmanager
from typing import Any, Iterable, Iterator, Optional, Sequence, Union

from mininet.net import Mininet
from mininet.node import OVSSwitch, RemoteController

from . import netcfg
from .controller import Controller
from .host import Host
from .openvswitch import deepen_port_queues, hash_on_udp_ports, ofctl
from .system import LabError, run, wait_for
from .topology import Link, Port, Topology

OPENFLOW_PORT = 6653
# Nothing listens on it in the lab's network namespace.
CLOSED_PORT = 16654

LinkName = Union[str, Link]

# Or Mininet would rewrite the whole machine's sysctls.
Mininet.inited = True


def mininet_names(letter: str, numbers: dict[str, int]) -> dict[int, str]:
    """What Mininet calls each number. A name of Mininet's own kind stays, so that s3 never means two switches."""
    kept = {name.lower(): number for name, number in numbers.items()
            if re.fullmatch(f"{letter}[0-9]{{1,5}}", name.lower())}
    names = {number: name for name, number in kept.items()}
    free = (name for number in itertools.count(1) if (name := f"{letter}{number}") not in kept)
    return {number: names.get(number) or next(free) for number in sorted(numbers.values())}


class Network:
    """Switches, links and hosts go by the topology's names. A link is "A-B" or one of its ports, "A/2"."""

    _serials = itertools.count()

    def __init__(self, controller: Controller, topology: Topology, nodes: Sequence[Controller] = ()) -> None:
        """Commands go to the controller. The switches connect to it, or to all the nodes of its cluster."""
        self.controller = controller
        self.nodes = nodes or [controller]
        self.topology = topology
        self.hosts: dict[str, Host] = {}
        self.mininet = Mininet(controller=None, autoSetMacs=True)
        self._numbers = {switch.name: switch.number for switch in topology.switches}
        self._bridges = mininet_names("s", self._numbers)
        # Each network has datapath ids of its own, so that the controller confuses none with an earlier one.
        self._first_dpid = next(Network._serials) << 16
        self._cut: set[Link] = set()
        self._dead: set[str] = set()
        self._silent: set[Port] = set()

    def start(self, bfd_ms: Optional[int] = None, shape: bool = False) -> "Network":
        """Returns when the application sees every link."""
        netcfg.load(self.controller, self.topology, self.device_id)
        self._build()
        # ONOS probes a port as it comes up, and then only every three seconds. So the links come up last.
        self._set_links(self.topology.links, "down")
        self.mininet.start()
        hash_on_udp_ports(self.bridge(self.topology.switches[0].name))
        for host in self.hosts.values():
            host.configure()
        for name in self._numbers:
            self._await_switch(name)
        deepen_port_queues()
        self._set_links(self.topology.links, "up")
        if shape:
            self._shape()
        if bfd_ms is not None:
            self._start_bfd(bfd_ms)
        self.await_links()
        return self

    def stop(self) -> None:
        self.mininet.stop()
        ours = {self.device_id(name) for name in self._numbers}
        wait_for("the switches to disconnect", lambda: not ours & self._available_devices())
        netcfg.unload(self.controller, self.topology, self.device_id)

    def device_id(self, switch: str) -> str:
        return f"of:{self._first_dpid + self._number(switch):016x}"

    def port_id(self, port: Port) -> str:
        return f"{self.device_id(port.switch)}/{port.number}"

    def bridge(self, switch: str) -> str:
        return self._bridges[self._number(switch)]

    def interface(self, port: Port) -> str:
        return f"{self.bridge(port.switch)}-eth{port.number}"

    def host(self, name: str) -> Host:
        if name not in self.hosts:
            raise LabError(f"there is no host {name}")
        return self.hosts[name]

    def link(self, name: LinkName) -> Link:
        if isinstance(name, Link):
            return name
        found = [link for link in self.topology.links
                 if name in (str(link), f"{link.b.switch}-{link.a.switch}", str(link.a), str(link.b))]
        if not found:
            raise LabError(f"there is no link {name}")
        if len(found) > 1:
            raise LabError(f"{name} is ambiguous; say {' or '.join(str(link.a) for link in found)}")
        return found[0]

    def live_links(self) -> set[Link]:
        return set(self.topology.links).difference(self._cut, *map(self._links_of, self._dead))

    def flows(self, switch: str) -> list[str]:
        return ofctl("dump-flows", self.bridge(switch))

    def groups(self, switch: str) -> list[str]:
        return ofctl("dump-groups", self.bridge(switch))

    def flow_count(self) -> int:
        """In all switches together, whoever put them there."""
        return sum(int(run("ovs-ofctl", "-O", "OpenFlow13", "dump-aggregate", self.bridge(switch)).split("=")[-1])
                   for switch in self._numbers)

    def annotate(self, *switches: str, **entries: object) -> None:
        """In place of the annotations that these switches were given before."""
        config = {"annotations": {"entries": {key: str(value) for key, value in entries.items()}}}
        self.controller.rest("POST", "network/configuration",
                             {"devices": {self.device_id(switch): config for switch in switches}})

    def entries(self) -> list[str]:
        """Every flow and group in the living switches that is a channel's or passes a packet on."""
        return [entry for switch in self._numbers.keys() - self._dead
                for entry in self.flows(switch) + self.groups(switch)
                if re.search(r"group|output:|write_metadata|IN_PORT|(nw|ipv6)_dst=[^ ,/]+[ ,]", entry)]

    def cut(self, name: LinkName) -> None:
        self._cut.add(self.link(name))
        self._set_links([self.link(name)], "down")

    def restore(self, name: LinkName) -> None:
        self._cut.discard(self.link(name))
        self._set_links({self.link(name)} & self.live_links(), "up")

    def silence(self, name: LinkName, only_from: Optional[str] = None) -> None:
        """Makes the link drop everything, or all that one of its switches sends, while its carrier stays up."""
        link = self.link(name)
        for end in (link.a, link.b):
            if only_from in (None, end.switch):
                run("tc", "qdisc", "replace", "dev", self.interface(end), "root", "pfifo", "limit", 0)
                self._silent.add(end)

    def unsilence(self, name: LinkName) -> None:
        link = self.link(name)
        for end in self._silent & {link.a, link.b}:
            run("tc", "qdisc", "delete", "dev", self.interface(end), "root")
            self._silent.remove(end)

    def kill(self, switch: str) -> None:
        """Takes a switch's power away: its links go down, and it forgets its tables and the controller."""
        bridge = self.bridge(switch)
        self._dead.add(switch)
        self._set_links(self._links_of(switch), "down")
        run("ovs-vsctl", "--if-exists", "del-br", bridge)

    def revive(self, switch: str, controller_port: int = OPENFLOW_PORT) -> None:
        for controller in self.mininet.controllers:
            controller.port = controller_port
        self.mininet[self.bridge(switch)].start(self.mininet.controllers)
        self._dead.discard(switch)
        self._await_switch(switch)
        deepen_port_queues()
        self._set_links(self._links_of(switch) & self.live_links(), "up")

    @contextmanager
    def unplugged(self, host: str) -> Iterator[None]:
        """Takes the host's port down meanwhile."""
        port = self.interface(self.host(host).port)
        run("ip", "link", "set", port, "down")
        try:
            yield
        finally:
            run("ip", "link", "set", port, "up")

    @contextmanager
    def muted(self, host: str) -> Iterator[None]:
        """Drops all that the host sends meanwhile, while its port stays up."""
        sender = self.host(host)
        sender.node.cmd(f"tc qdisc replace dev {sender.interface} root pfifo limit 0")
        try:
            yield
        finally:
            sender.node.cmd(f"tc qdisc delete dev {sender.interface} root")

    @contextmanager
    def disconnected(self, switch: str) -> Iterator[None]:
        """Cuts only the switch's control connection meanwhile. It keeps its tables, and forwards."""
        # With no controller at all, Open vSwitch would empty them.
        self._connect(switch, [f"127.0.0.1:{CLOSED_PORT}"])
        try:
            yield
        finally:
            if switch not in self._dead:
                self._connect(switch, [f"{node.address}:{OPENFLOW_PORT}" for node in self.nodes])

    def speak(self, switch: str, protocol: str) -> None:
        """Makes the switch connect again, in OpenFlow10 or the like. Its tables can be read only in OpenFlow13."""
        # ONOS can lose a connection that comes while it is still handling the end of the last.
        with self.disconnected(switch):
            wait_for(f"ONOS to let go of {switch}", lambda: self._role(switch) == (False, "NONE"), every=0.05)
            run("ovs-vsctl", "set", "bridge", self.bridge(switch), f"protocols={protocol}")

    def describe(self, switch: str) -> Any:
        """Its entry in mtree-switches; empty if it has none."""
        return next((each for each in self.controller.json("mtree-switches")["switches"]
                     if each["id"] == self.device_id(switch)), {})

    def await_state(self, switch: str, state: str) -> Any:
        """Waits until mtree-switches shows the switch in this state, and returns its entry."""
        def shown() -> Any:
            entry = self.describe(switch)
            return entry if entry.get("state") == state else None

        return wait_for(f"switch {switch} to be {state}", shown, every=0.05)

    def await_links(self) -> None:
        """Waits until the application sees just the links that are up, with none of them held down or unheard."""
        def seen(node: Controller) -> set[tuple[str, bool]]:
            # The last release, which the upgrade test runs, has no unheard links.
            return {(link["src"], link["heldDown"] or link.get("unheard", False))
                    for link in node.json("mtree-links")["links"]}

        expected = {(self.port_id(end), False) for link in self.live_links() for end in (link.a, link.b)}
        wait_for("the controller to see the links", lambda: all(seen(node) == expected for node in self.nodes),
                 seconds=90, every=0.05)

    def await_audit(self) -> None:
        """Waits until ONOS's polls have found in the switches every flow and group that it holds."""
        wait_for("ONOS's audit", lambda: all(
            entry["state"] == "ADDED" for kind in ("flows", "groups") for switch in self._numbers.keys() - self._dead
            for entry in self.controller.rest("GET", f"{kind}/{self.device_id(switch)}")[kind]), 60, every=0.3)

    def await_flow_poll(self) -> None:
        """Waits until ONOS has heard of every flow anew, and so has judged the switches' tables."""
        start_ms = time.time() * 1000

        def polled(switch: str) -> bool:
            try:
                flows = self.controller.rest("GET", f"flows/{self.device_id(switch)}")["flows"]
            except LabError as failure:
                # A switch that is connecting again has none for a moment.
                if "There is no master" in str(failure):
                    return False
                raise
            return bool(flows) and all(flow["state"] == "ADDED" and flow["lastSeen"] > start_ms for flow in flows)

        wait_for("ONOS to poll the flows", lambda: all(map(polled, self._numbers.keys() - self._dead)), 60, every=0.2)

    def _role(self, switch: str) -> tuple[bool, str]:
        """Whether ONOS takes the switch to be available, and this node's role for it."""
        device = self.controller.rest("GET", f"devices/{self.device_id(switch)}")
        return device["available"], device["role"]

    def _build(self) -> None:
        for number, node in enumerate(self.nodes):
            self.mininet.addController(f"c{number}", controller=RemoteController, ip=node.address, port=OPENFLOW_PORT)
        for name in self._numbers:
            self.mininet.addSwitch(self.bridge(name), cls=OVSSwitch, dpid=self.device_id(name).removeprefix("of:"),
                                   datapath="user", protocols="OpenFlow13", batch=True)
        numbers = {name: number for number, name in enumerate(self.topology.hosts, 1)}
        nodes = mininet_names("h", numbers)
        for name, port in self.topology.hosts.items():
            self.hosts[name] = host = Host(self.mininet.addHost(nodes[numbers[name]]), numbers[name], port)
            self.mininet.addLink(host.node, self.bridge(port.switch), 0, port.number)
        for link in self.topology.links:
            self.mininet.addLink(self.bridge(link.a.switch), self.bridge(link.b.switch), link.a.number, link.b.number)

    def _connect(self, switch: str, addresses: Sequence[str]) -> None:
        """New controller records are tried at once, and then every second, as Mininet's are."""
        records = {f"@c{number}": address for number, address in enumerate(addresses)}
        run("ovs-vsctl", *(word for record, address in records.items() for word in (
            "--", f"--id={record}", "create", "controller", f'target="tcp:{address}"', "max_backoff=1000")),
            "--", "set", "bridge", self.bridge(switch), f"controller={','.join(records)}")

    def _await_switch(self, switch: str) -> None:
        wait_for(f"switch {switch} to connect", lambda: any("0x88cc" in flow for flow in self.flows(switch)))

    def _shape(self) -> None:
        # All ports share one send buffer, so a long queue on one link would drop packets on the others.
        run("tc", "-batch", "-", stdin="".join(
            f"qdisc add dev {end} root handle 5: htb default 1\n"
            f"class add dev {end} parent 5: classid 5:1 htb rate {link.bandwidth_mbps}mbit burst 15k\n"
            f"qdisc add dev {end} parent 5:1 pfifo limit 10\n"
            for link in self.topology.links if link.bandwidth_mbps is not None for end in self._ends([link])))

    def _start_bfd(self, interval_ms: int) -> None:
        ends = self._ends(self.topology.links)
        settings = ("bfd:enable=true", f"bfd:min_tx={interval_ms}", f"bfd:min_rx={interval_ms}")
        run("ovs-vsctl", *(word for end in ends for word in ("--", "set", "interface", end, *settings)))
        # A session starts at one message a second, and speeds up once both ends have agreed to.
        wait_for("BFD to reach its interval", lambda: len(ends) == run("ovs-appctl", "bfd/show").count(
            f"Remote Minimum TX Interval: {interval_ms}ms"), every=0.1)

    def _available_devices(self) -> set[str]:
        return {device["id"] for device in self.controller.json("devices") if device["available"]}

    def _number(self, switch: str) -> int:
        if switch not in self._numbers:
            raise LabError(f"there is no switch {switch}")
        return self._numbers[switch]

    def _links_of(self, switch: str) -> set[Link]:
        return {link for link in self.topology.links if switch in (link.a.switch, link.b.switch)}

    def _ends(self, links: Iterable[Link]) -> list[str]:
        return [self.interface(end) for link in links for end in (link.a, link.b)]

    def _set_links(self, links: Iterable[Link], state: str) -> None:
        run("ip", "-batch", "-", stdin="".join(f"link set {end} {state}\n" for end in self._ends(links)))
