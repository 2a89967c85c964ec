"""The mtree- commands of one channel, in the topology's names."""

import json
from typing import Any, Optional

from .controller import CommandError
from .network import Network
from .system import wait_for


class Channel:
    """Adds the channel from a host to a group. Receivers are named by their hosts."""

    def __init__(self, network: Network, sender: str, group: str, *options: object) -> None:
        host = network.host(sender)
        self.network = network
        self.source = host.ipv6 if ":" in group else host.ipv4
        self.group = group
        self.run("add", self._port(sender), *options)

    def run(self, command: str, *words: object) -> str:
        """Runs mtree-COMMAND SOURCE GROUP WORDS."""
        return self.network.controller.cli(f"mtree-{command}", self.source, self.group, *words)

    def join(self, *hosts: str) -> None:
        self.run("join", *map(self._port, hosts))

    def leave(self, *hosts: str) -> None:
        self.run("leave", *map(self._port, hosts))

    def pin(self, host: str, *options: str) -> Any:
        return json.loads(self.run("pin", self._port(host), "--json", *options))["receiver"]

    def unpin(self, host: str) -> None:
        self.run("unpin", self._port(host))

    def reroute(self, host: str, avoid: str, *options: str) -> Any:
        return json.loads(self.run("reroute", self._port(host), "--avoid", avoid, "--json", *options))

    def remove(self) -> None:
        self.run("remove")

    def show(self) -> Any:
        return json.loads(self.run("show", "--json"))

    def receiver(self, host: str) -> Any:
        return next(receiver for receiver in self.show()["receivers"] if receiver["port"] == self._port(host))

    def route(self, host: str) -> Optional[str]:
        """Such as "A-B-C"."""
        route = self.receiver(host)["route"]
        return None if route is None else "-".join(route)

    def protection(self) -> dict[str, str]:
        """Such as {"A-B": "link"}, for each link of the tree."""
        return {f"{link['from']}-{link['to']}": link["protection"] for link in self.show()["links"]}

    def verify(self) -> Any:
        """The report of mtree-verify, with or without faults."""
        try:
            return json.loads(self.run("verify", "--json"))
        except CommandError as failure:
            if not failure.output:
                raise
            return json.loads(failure.output)

    def await_route(self, host: str, route: Optional[str]) -> None:
        wait_for(f"{host}'s route to be {route}", lambda: self.route(host) == route)
        self.await_settled()

    def await_settled(self) -> None:
        """Waits until the switches hold the planned tree and no older one."""
        def settled() -> bool:
            shown = self.show()
            return shown["status"] == "installed" and not shown["draining"]

        wait_for("the channel to settle", settled)

    def await_verified(self) -> None:
        wait_for("mtree-verify to find no fault", lambda: bool(self.verify()["ok"]), every=0.2)

    def await_repair(self) -> None:
        """Waits until the application has seen the network as it is now, and neither tree nor bypass needs more."""
        self.network.await_links()
        live = {frozenset((link.a.switch, link.b.switch)) for link in self.network.live_links()}
        ports = {self.network.port_id(end) for link in self.network.live_links() for end in (link.a, link.b)}

        def repaired() -> bool:
            links = self.show()["links"]
            routes = [bypass["route"] for link in links for bypass in link["bypasses"]]
            return (all(link["src"] in ports for link in links)
                    and all(frozenset(hop) in live for route in routes for hop in zip(route, route[1:])))

        wait_for("the tree to be repaired", repaired)
        self.await_settled()

    def _port(self, host: str) -> str:
        return self.network.port_id(self.network.host(host).port)
