"""The lab: Mininet's prompt, with commands for streams, failures and ONOS."""

import shlex
import sys
import time
from typing import Callable, Optional

from mininet.cli import CLI

from .controller import CommandError
from .network import Network
from .stream import Stream
from .system import LabError
from .table import print_table

MAX_RATE = 10_000
MAX_WATCH_SECONDS = 600
FLIGHT_SECONDS = 0.2


class Prompt(CLI):  # type: ignore[misc]
    prompt = "espalier> "
    helpStr = """
Streams:   hosts, send HOST GROUP [RATE], watch GROUP [SECONDS], stop GROUP
Failures:  cut LINK, restore LINK, silence LINK, unsilence LINK, kill SWITCH, revive SWITCH
ONOS:      any mtree- command, onos COMMAND..., node N [kill|start]
On a host: h1 ip address
A link is A-B, or one of its ports, A/2. Quote a name that has spaces.
"""

    def __init__(self, network: Network, **mininet_options: object) -> None:
        self.network = network
        self.streams: dict[str, Stream] = {}
        self.counted_up_to: dict[str, int] = {}
        super().__init__(network.mininet, **mininet_options)

    def onecmd(self, line: str) -> Optional[bool]:
        try:
            finished: Optional[bool] = super().onecmd(f"onos {line}" if line.startswith("mtree-") else line)
            return finished
        except CommandError as failure:
            print(failure.output, end="")
            print(failure, file=sys.stderr)
        except (LabError, ValueError) as failure:
            print(failure, file=sys.stderr)
        return False

    def do_onos(self, line: str) -> None:
        """onos COMMAND...: runs a command in ONOS's shell."""
        print(self.network.controller.cli(*shlex.split(line) or ["summary"]), end="")

    def do_node(self, line: str) -> None:
        """node N [kill|start]: sends ONOS commands to the cluster's Nth node from now on; or kills or starts it."""
        number, action = self._words("node", line, 1, "use")
        node = self.network.nodes[_number(number, len(self.network.nodes)) - 1]
        if action == "use":
            self.network.controller = node
        elif action == "kill":
            node.kill()
        elif action == "start":
            node.start()
        else:
            raise LabError(self.do_node.__doc__)

    def do_hosts(self, _line: str) -> None:
        """hosts: lists the hosts, with their ports and addresses."""
        print_table(["Host", "In Mininet", "Port", "IPv4", "IPv6"],
                    [[name, host.node.name, str(host.port), host.ipv4, host.ipv6]
                     for name, host in self.network.hosts.items()])

    def do_send(self, line: str) -> None:
        """send HOST GROUP [RATE]: sends numbered packets, 1000 a second unless told, until `stop`."""
        sender, group, rate = self._words("send", line, 2, "1000")
        self.network.host(sender)
        if group in self.streams:
            raise LabError(f"a stream to {group} is already running")
        self.streams[group] = Stream(self.network.hosts, sender, group, _number(rate, MAX_RATE))
        self.counted_up_to[group] = 0
        print(f"Sending from {self.streams[group].source} to {group}.")

    def do_watch(self, line: str) -> None:
        """watch GROUP [SECONDS]: waits a second unless told, then shows what came since the last `watch`."""
        group, seconds = self._words("watch", line, 1, "1")
        stream = self._stream(group)
        time.sleep(_number(seconds, MAX_WATCH_SECONDS))
        numbers = range(self.counted_up_to[group], stream.sent)
        self.counted_up_to[group] = numbers.stop
        time.sleep(FLIGHT_SECONDS)
        counts = {name: stream.count(name, numbers) for name in self.network.hosts}
        print(f"{len(numbers)} packets sent.")
        print_table(["Host", "Received", "Missed", "Duplicated"],
                    [[name, received, len(numbers) - received, duplicated]
                     for name, (received, duplicated) in counts.items() if received])

    def do_stop(self, line: str) -> None:
        """stop GROUP: ends that stream."""
        group, = self._words("stop", line, 1)
        self._stream(group).close()
        del self.streams[group]

    def do_cut(self, line: str) -> None:
        """cut LINK: takes the link's carrier away."""
        self._apply("cut", line, self.network.cut)

    def do_restore(self, line: str) -> None:
        """restore LINK: undoes `cut`."""
        self._apply("restore", line, self.network.restore)

    def do_silence(self, line: str) -> None:
        """silence LINK: drops every packet while the carrier stays up."""
        self._apply("silence", line, self.network.silence)

    def do_unsilence(self, line: str) -> None:
        """unsilence LINK: undoes `silence`."""
        self._apply("unsilence", line, self.network.unsilence)

    def do_kill(self, line: str) -> None:
        """kill SWITCH: takes the switch's power away."""
        self._apply("kill", line, self.network.kill)

    def do_revive(self, line: str) -> None:
        """revive SWITCH: starts a killed switch again, with empty tables."""
        self._apply("revive", line, self.network.revive)

    def _apply(self, command: str, line: str, action: Callable[[str], None]) -> None:
        action(*self._words(command, line, 1))

    def _stream(self, group: str) -> Stream:
        if group not in self.streams:
            raise LabError(f"nothing is being sent to {group}")
        return self.streams[group]

    def _words(self, command: str, line: str, required: int, *defaults: str) -> list[str]:
        words = shlex.split(line)
        if not required <= len(words) <= required + len(defaults):
            raise LabError(getattr(self, f"do_{command}").__doc__)
        return [*words, *defaults[len(words) - required:]]


def _number(text: str, most: int) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= most:
        raise LabError(f"{text} is not a whole number from 1 to {most}")
    return int(text)
