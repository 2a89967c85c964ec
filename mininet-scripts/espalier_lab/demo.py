"""The main job, end to end: stream, re-route, and cut a link: unprotected, with a bypass, and under a pair."""

import shlex
from contextlib import closing
from typing import Callable, Optional

from .channel import Channel
from .network import Network
from .pair import Pair
from .stream import Stream, Tally
from .system import LabError
from .table import print_table
from .topology import Link, Topology
from .twins import Twins

GROUP = "232.1.1.1"
PAIR_GROUPS = ("232.1.2.1", "232.1.2.2")
RECEIVERS = 4


class Demo:
    def __init__(self, network: Network, sender: str, receivers: list[str], stream: Stream) -> None:
        self.network = network
        self.sender = sender
        self.receivers = receivers
        self.stream = stream
        self.results: list[tuple[str, Tally]] = []
        print(f"\n== {sender} sends 1,000 numbered packets a second to {', '.join(receivers)}")
        self.channel = Channel(network, sender, GROUP)

    def run(self) -> None:
        print("Each receiver opens an ordinary socket, and its kernel joins by IGMP.")
        self.stream.subscribe(*self.receivers)
        self.stream.await_flow(*self.receivers)
        self.channel.await_settled()
        print("onos> mtree-members")
        print(self.network.controller.cli("mtree-members"), end="")
        self._command("show")
        self._step("Stream", lambda: None)
        hop = self._protected_hop()
        if hop is None:
            print("\nNo link of this tree has a way round it, so there is nothing to re-route or to protect.")
        else:
            self._show_failures(*hop)
            self._show_pair(*hop)
        self._summarise()

    def _show_failures(self, receiver: str, link: Link) -> None:
        port = self.network.host(receiver).port
        self._step(f"Re-route {receiver} off {link}", lambda: self._command("reroute", port, "--avoid", link.a))
        self._step(f"Unpin {receiver}", lambda: self._command("unpin", port, quiet=True))
        self._step("Turn protection off", lambda: self._command("set", "--protection", "none", quiet=True))
        self._step(f"Cut {link}, unprotected", lambda: self._repair_after(self.network.cut, link))
        self._step(f"Restore {link}", lambda: self._repair_after(self.network.restore, link))
        self._step("Turn protection on", lambda: self._command("set", "--protection", "link", quiet=True))
        self._step(f"Cut {link}, protected", lambda: self._repair_after(self.network.cut, link))
        print("\n== The repaired tree, and a walk through the switches' entries under every single failure")
        self._command("show")
        self._command("verify")

    def _show_pair(self, receiver: str, link: Link) -> None:
        self._step(f"Restore {link}", lambda: self._repair_after(self.network.restore, link))
        print(f"\n== {self.sender} sends the stream twice, with no bypasses, and each receiver merges the two copies")
        first, second = (Channel(self.network, self.sender, group, "--protection", "none") for group in PAIR_GROUPS)
        for channel in (first, second):
            channel.join(*self.receivers)
        print("onos> mtree-pair", first.source, first.group, second.source, second.group)
        pair = Pair(first, second)
        print(pair.report, end="")
        pair.await_apart()
        link = _link_of_one_copy(pair, receiver)

        def cut() -> None:
            self.network.cut(link)
            pair.await_apart()

        with closing(Twins(self.network.hosts, *((self.sender, group) for group in PAIR_GROUPS))) as twins:
            self._step(f"Cut {link}, paired", cut, twins)

    def _step(self, title: str, action: Callable[[], None], twins: Optional[Twins] = None) -> None:
        print(f"\n== {title}")
        with (twins or self.stream).watch(*self.receivers, packets=500) as tally:
            action()
        self.results.append((title, tally))
        print(f"{tally.sent} packets sent: {tally.worst_loss} lost, {sum(tally.duplicated.values())} duplicated")

    def _summarise(self) -> None:
        print("\n== Packets at each step; the loss is that of the worst-hit receiver")
        print_table(["Step", "Sent", "Lost", "Duplicated", "Leaked"],
                    [[title, tally.sent, tally.worst_loss, sum(tally.duplicated.values()), sum(tally.leaked.values())]
                     for title, tally in self.results])

    def _repair_after(self, event: Callable[[Link], None], link: Link) -> None:
        event(link)
        self.channel.await_repair()

    def _command(self, command: str, *words: object, quiet: bool = False) -> None:
        print("onos>", shlex.join([f"mtree-{command}", self.channel.source, GROUP, *map(str, words)]))
        output = self.channel.run(command, *words)
        if not quiet:
            print(output, end="")
        self.channel.await_settled()

    def _protected_hop(self) -> Optional[tuple[str, Link]]:
        """A receiver, and the last link of its route that has a way round it."""
        protected = {(link["from"], link["to"]): link["src"].split("/")[1]
                     for link in self.channel.show()["links"] if link["protection"] != "none"}
        for receiver in self.receivers:
            route = self.channel.receiver(receiver)["route"]
            for hop in reversed(list(zip(route, route[1:]))):
                if hop in protected:
                    return receiver, self.network.link(f"{hop[0]}/{protected[hop]}")
        return None


def run(network: Network) -> None:
    sender, receivers = _cast(network.topology)
    with closing(Stream(network.hosts, sender, GROUP)) as stream:
        Demo(network, sender, receivers, stream).run()


def _link_of_one_copy(pair: Pair, receiver: str) -> Link:
    """The last link by which only the first copy reaches the receiver, whose route has a link with a way round it."""
    def exits(channel: Channel) -> list[str]:
        route = channel.receiver(receiver)["route"]
        return [f"{link['from']}/{link['src'].split('/')[1]}" for link in channel.show()["links"]
                if link["to"] in route]

    first, second = map(exits, pair.channels)
    return pair.channels[0].network.link([port for port in first if port not in second][-1])


def _cast(topology: Topology) -> tuple[str, list[str]]:
    """The sender is at one edge of the network, and the receivers are spread from the opposite edge inwards."""
    if not topology.links:
        raise LabError("the demo needs a topology with at least one link")
    sender = _by_distance(topology, topology.links[0].a.switch)[-1]
    far_to_near = _by_distance(topology, sender)[:0:-1]
    return sender, far_to_near[::max(1, len(far_to_near) // RECEIVERS)][:RECEIVERS]


def _by_distance(topology: Topology, start: str) -> list[str]:
    found = [start]
    for switch in found:
        neighbours = {far.switch for link in topology.links
                      for near, far in ((link.a, link.b), (link.b, link.a)) if near.switch == switch}
        found.extend(sorted(neighbours.difference(found)))
    return found
