"""Three ways to carry the benchmarks' stream."""

from abc import ABC, abstractmethod

from ..channel import Channel
from ..network import Network
from ..openvswitch import ofctl
from ..system import wait_for
from .setting import GROUP, SENDER


class Contender(ABC):
    name: str

    def __init__(self, network: Network) -> None:
        self.network = network
        self.source = network.host(SENDER).ipv4

    @abstractmethod
    def install(self, *receivers: str) -> None:
        """Starts to carry the stream, and returns when that is done."""

    @abstractmethod
    def join(self, receiver: str) -> None:
        """Asks for one more receiver, by the shortest way that there is to ask."""

    @abstractmethod
    def await_repair(self) -> None:
        """Waits until the contender has finished reacting to a change."""

    @abstractmethod
    def remove(self) -> None:
        ...

    def uninstall(self) -> None:
        self.remove()
        for switch in self.network.topology.switches:
            path = f"flows/{self.network.device_id(switch.name)}"
            wait_for(f"{self.name}'s flows to go", lambda: GROUP not in str(self.network.controller.rest("GET", path)))
            # ONOS's purge is off here, so nothing else would clear away a flow that a poll put back as it went.
            ofctl("del-flows", self.network.bridge(switch.name), f"ip,nw_dst={GROUP}")


class Espalier(Contender):
    def __init__(self, network: Network, name: str, *options: str) -> None:
        super().__init__(network)
        self.name = name
        self._options = options

    def install(self, *receivers: str) -> None:
        self._channel = Channel(self.network, SENDER, GROUP, *self._options)
        self._channel.join(*receivers)
        self._channel.await_settled()

    def join(self, receiver: str) -> None:
        self._channel.join(receiver)

    def await_repair(self) -> None:
        self._channel.await_repair()

    def remove(self) -> None:
        self._channel.remove()


class Intents(Contender):
    """ONOS's SinglePointToMultiPointIntent, with its default settings."""

    name = "ONOS intents"
    KEY = "bench"

    def install(self, *receivers: str) -> None:
        self._receivers = receivers
        self._submit(*receivers)
        self.await_repair()

    def join(self, receiver: str) -> None:
        self._submit(*self._receivers, receiver)

    def await_repair(self) -> None:
        self.network.await_links()
        wait_for("the intent to be installed", lambda: self._states() == ["INSTALLED"])

    def remove(self) -> None:
        self.network.controller.cli("remove-intent", "--sync", "--purge", "org.onosproject.cli", self.KEY)
        wait_for("the intent to go", lambda: not self._states())

    def _submit(self, *receivers: str) -> None:
        ports = [self.network.port_id(self.network.host(name).port) for name in (SENDER, *receivers)]
        self.network.controller.cli("add-single-to-multi-intent", "--key", self.KEY, "--ethType", "IPV4",
                                    "--ipSrc", f"{self.source}/32", "--ipDst", f"{GROUP}/32", *ports)

    def _states(self) -> list[str]:
        return [intent.get("state") for intent in self.network.controller.rest("GET", "intents")["intents"]]


class HandWritten(Contender):
    """The floor: entries put straight into the switches, with a fast-failover group at A."""

    name = "Hand-written rules"
    FAILOVER_GROUP = 0x7fff0000

    def install(self, *receivers: str) -> None:
        self._receivers = receivers
        buckets = "".join(f",bucket=watch_port:{port},output:{port}"
                          for port in (self._port("A", "B"), self._port("A", "C")))
        ofctl("add-group", self.network.bridge("A"), f"group_id={self.FAILOVER_GROUP},type=ff{buckets}")
        self._add_flow("A", f"group:{self.FAILOVER_GROUP}")
        for switch, onward in (("S", "A"), ("C", "D"), ("D", "B")):
            self._add_flow(switch, f"output:{self._port(switch, onward)}")
        for switch in ("R1", "R2"):
            self._add_flow(switch, "output:1")
        self._fan_out(*receivers)

    def join(self, receiver: str) -> None:
        self._fan_out(*self._receivers, receiver)

    def await_repair(self) -> None:
        self.network.await_links()

    def remove(self) -> None:
        ofctl("del-groups", self.network.bridge("A"), f"group_id={self.FAILOVER_GROUP}")

    def _fan_out(self, *receivers: str) -> None:
        self._add_flow("B", ",".join(f"output:{self._port('B', receiver)}" for receiver in receivers))

    def _add_flow(self, switch: str, actions: str) -> None:
        ofctl("add-flow", self.network.bridge(switch), f"priority=39999,ip,nw_dst={GROUP},actions={actions}")

    def _port(self, switch: str, neighbour: str) -> int:
        link = self.network.link(f"{switch}-{neighbour}")
        return (link.a if link.a.switch == switch else link.b).number
