"""The lab: Mininet's prompt, with commands for streams, failures and ONOS."""

import ipaddress
import os
import re
import readline
import shlex
import sys
import time
from contextlib import suppress
from itertools import islice
from typing import Callable, Iterable, Optional

from mininet.cli import CLI

from .controller import CommandError
from .frames import HIGHEST_VLAN, Tag, split_vlan
from .network import Network
from .stream import Stream
from .system import ROOT, LabError
from .table import print_table
from .topology import Link

MAX_RATE = 10_000
MAX_WATCH_SECONDS = 600
FLIGHT_SECONDS = 2
BARE_FLAGS = ("-j", "--json", "--help", "--adaptive", "--unicast", "--multipath", "--dry-run", "--troubled")
LIST_FLAGS = ("--via", "--avoid")
PORT_FLAGS = ("--standby", "--legs")
TEXT_COMMANDS = ("mtree-list", "mtree-audit")
# Mininet's commands that take the names of nodes.
SWITCH_COMMANDS = ("link", "switch")
HOST_COMMANDS = ("xterm", "gterm", "iperf", "iperfudp")
# A channel's name may stand for its source and group in these.
CHANNEL_COMMANDS = ("mtree-show", "mtree-set", "mtree-remove", "mtree-join", "mtree-leave", "mtree-pin", "mtree-unpin",
                    "mtree-reroute", "mtree-verify", "mtree-trace", "mtree-pair", "mtree-unpair")


class Names:
    """Hosts, switches, ports and links answer to the topology's names and to Mininet's, in any letter case."""

    def __init__(self, network: Network) -> None:
        self.network = network
        switches = [switch.name for switch in network.topology.switches]
        self.hosts = {host.node.name: name for name, host in network.hosts.items()}
        self.switches = {network.bridge(name): name for name in switches}
        self.hosts.update({name: name for name in network.hosts})
        self.switches.update({name: name for name in switches})

    def host(self, text: str) -> Optional[str]:
        """A switch stands for its own host."""
        return _look_up(text, self.hosts) or _look_up(text, self.switches)

    def host_and_vlan(self, text: str) -> tuple[Optional[str], Optional[int]]:
        """A.100 is the host A in VLAN 100."""
        name, vlan = (text, None) if self.host(text) else split_vlan(text)
        return self.host(name), vlan

    def switch(self, text: str) -> Optional[str]:
        """A host stands for its switch."""
        host = self.host(text)
        return _look_up(text, self.switches) or host and self.network.hosts[host].port.switch

    def spelled(self, text: str) -> Optional[str]:
        """A switch, a port or a link, as the topology and ONOS spell it."""
        if switch := self.switch(text):
            return switch
        name, _, number = text.rpartition("/")
        if split_vlan(number)[0].isdecimal() and (switch := self.switch(name)):
            return f"{switch}/{number}"
        # A name may itself hold a dash.
        ends = [(self.switch(text[:dash.start()]), self.switch(text[dash.end():])) for dash in re.finditer("-", text)]
        return next((f"{a}-{b}" for a, b in ends if a and b), None)

    def node(self, text: str, prefer_switch: bool = False) -> Optional[str]:
        """Mininet's name for it. A switch and its host have one name, which means the host unless it is Mininet's."""
        switch = _look_up(text, self.switches)
        if switch and (prefer_switch or text == self.network.bridge(switch)):
            return self.network.bridge(switch)
        host = self.host(text)
        return host and str(self.network.hosts[host].node.name)

    def for_mininet(self, line: str) -> str:
        """A line for Mininet's own prompt, with the names by which that knows hosts and switches."""
        command, _, rest = line.partition(" ")
        if command not in SWITCH_COMMANDS + HOST_COMMANDS:
            return line
        return " ".join([command, *(self.node(word, command in SWITCH_COMMANDS) or word
                                    for word in self.items(shlex.split(rest)))])

    def items(self, words: Iterable[str]) -> list[str]:
        """The items of a list by spaces or commas. A name may hold a comma."""
        return [item for word in words for item in ([word] if self.spelled(word) else word.split(",")) if item]

    def for_onos(self, command: str, words: list[str]) -> list[str]:
        """An mtree- command's words, with the addresses and ports by which ONOS knows the hosts."""
        if command in TEXT_COMMANDS:
            return words
        if command == "mtree-import":
            # The controller reads the file, from another folder.
            return [word if word.startswith("-") else os.path.abspath(word) for word in words]
        parts = [(option, self.items(arguments)) for option, arguments in _parts(words)]
        known = iter(self._arguments(command, [word for _, arguments in parts for word in arguments]))
        return [word for option, arguments in parts
                for word in (*self._option(option), *islice(known, len(arguments)))]

    def _arguments(self, command: str, words: list[str]) -> list[str]:
        if command not in CHANNEL_COMMANDS and not any(map(_is_address, words[:2])):
            return [self.spelled(word) or word for word in words]
        known: list[str] = []
        for _ in range(2 if command == "mtree-pair" else 1):
            known += self._channel(words[len(known):][:2])
        return [*known, *map(self._endpoint, words[len(known):])]

    def _channel(self, words: list[str]) -> list[str]:
        """A source and a group, or else a name, from the next two words."""
        if len(words) < 2 or not any(map(_is_address, words)):
            return words[:1]
        source, group = words
        if name := self.host_and_vlan(source)[0]:
            source = self.network.hosts[name].ipv6 if ":" in group else self.network.hosts[name].ipv4
        return [source, group]

    def _option(self, words: list[str]) -> list[str]:
        if words[1:] and words[0] in LIST_FLAGS:
            return [words[0], ",".join(self.spelled(item) or item for item in self.items(words[1:]))]
        if words[1:] and words[0] in PORT_FLAGS:
            return [words[0], ",".join(map(self._endpoint, self.items(words[1:])))]
        return words

    def _endpoint(self, word: str) -> str:
        host, vlan = self.host_and_vlan(word)
        if not host:
            return self.spelled(word) or word
        return str(self.network.hosts[host].port) + ("" if vlan is None else f".{vlan}")


class Prompt(CLI):  # type: ignore[misc]
    prompt = "espalier> "
    helpStr = """
Streams:   hosts, send HOST[.VLAN] GROUP [RATE], watch GROUP [SECONDS], stop GROUP
Failures:  cut LINK, restore LINK, silence LINK, unsilence LINK, kill SWITCH, revive SWITCH
ONOS:      any mtree- command, onos COMMAND..., node N [kill|start]
On a host: HOST ip address
A link is A-B, or one of its ports, A/2. Quote a name that has spaces. Tab completes.
"""

    def __init__(self, network: Network, **mininet_options: object) -> None:
        self.network = network
        self.streams: dict[str, Stream] = {}
        self.counted_up_to: dict[str, int] = {}
        self.names = Names(network)
        # Commands, links and ports have dashes and slashes within them.
        readline.set_completer_delims(" ,=")
        super().__init__(network.mininet, **mininet_options)

    def onecmd(self, line: str) -> Optional[bool]:
        try:
            finished: Optional[bool] = super().onecmd(
                f"onos {line}" if line.startswith("mtree-") else self.names.for_mininet(line))
            return finished
        except CommandError as failure:
            print(failure.output, end="")
            print(failure, file=sys.stderr)
        except (LabError, ValueError) as failure:
            print(failure, file=sys.stderr)
        return False

    def default(self, line: str) -> None:
        """Runs a program on a host. Mininet then puts addresses in place of the hosts among its arguments."""
        first, rest = re.findall(r"""("[^"]*"|'[^']*'|[^ ]*)(.*)""", line)[0]
        node = self.names.node(first.strip("\"'"))
        # Only a name as it is spelled, and no number: the a of `ip a` and the 1 of `-c 1` are not hosts.
        words = [self.network.hosts[word].node.name if word in self.network.hosts and word[0].isalpha() else word
                 for word in rest.split(" ")]
        super().default(node + " ".join(words) if node else line)

    def completenames(self, text: str, *_line: object) -> list[str]:
        # ONOS's shell cannot be asked what it would complete, and the manual has every command.
        commands = re.findall("`(mtree-[a-z]+)", (ROOT / "docs/commands.md").read_text(encoding="utf-8"))
        return _starting(text, [*super().completenames(""), *commands, *self.network.hosts])

    def completedefault(self, text: str, line: str, start: int, _end: int) -> list[str]:
        before = line[:start].split()
        command = before[0]
        flag = next((word.split("=")[0] for word in reversed(before) if word.startswith("--")), "")
        if command.startswith("mtree-") and text.startswith("-"):
            return _starting(text, re.findall("--[a-z][a-z-]*", self.network.controller.cli(command, "--help")))
        if command in ("cut", "restore", "silence", "unsilence") or flag == "--avoid":
            return _starting(text, map(str, self.network.topology.links))
        if command in ("kill", "revive") or flag == "--via":
            return _starting(text, self.names.switches.values())
        if command in ("watch", "stop"):
            return _starting(text, self.streams)
        if command.startswith("mtree-") or before == ["send"]:
            return _starting(text, [*self.network.hosts, *self.streams])
        return []

    def do_onos(self, line: str) -> None:
        """onos COMMAND...: runs a command in ONOS's shell."""
        command, *words = shlex.split(line) or ["summary"]
        if command.startswith("mtree-"):
            words = self.names.for_onos(command, words)
        print(self.network.controller.cli(command, *words), end="")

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
        """send HOST[.VLAN] GROUP [RATE]: sends numbered packets, 1000 a second unless told, until `stop`."""
        sender, group, rate = self._words("send", line, 2, "1000")
        host, vlan = self.names.host_and_vlan(sender)
        sender = host or sender
        self.network.host(sender)
        if vlan is not None and vlan > HIGHEST_VLAN:
            raise LabError(f"there is no VLAN {vlan}; their ids go from 1 to {HIGHEST_VLAN}")
        if group in self.streams:
            raise LabError(f"a stream to {group} is already running")
        self.streams[group] = Stream(self.network.hosts, sender, group, _number(rate, MAX_RATE),
                                     tag=None if vlan is None else Tag(vlan))
        self.counted_up_to[group] = 0
        print(f"Sending from {self.streams[group].source} to {group}.")

    def do_watch(self, line: str) -> None:
        """watch GROUP [SECONDS]: waits a second unless told, then shows what came since the last `watch`."""
        group, seconds = self._words("watch", line, 1, "1")
        stream = self._stream(group)
        time.sleep(_number(seconds, MAX_WATCH_SECONDS))
        numbers = range(self.counted_up_to[group], stream.sent)
        self.counted_up_to[group] = numbers.stop
        # A host that the stream has left gets no later packet to show that the others have all come.
        with suppress(LabError):
            stream.await_flow(*(name for name in stream.places() if stream.count(name, numbers)[0]),
                              seconds=FLIGHT_SECONDS)
        counts = {name: stream.count(name, numbers) for name in stream.places()}
        print(f"{len(numbers)} packets sent.")
        print_table(["Host", "Received", "Missed", "Duplicated"],
                    [[name, received, len(numbers) - received, duplicated]
                     for name, (received, duplicated) in counts.items() if received])

    def do_stop(self, line: str) -> None:
        """stop GROUP...: ends those streams."""
        for group, stream in {group: self._stream(group) for group in self._list("stop", line)}.items():
            stream.close()
            del self.streams[group]

    def do_cut(self, line: str) -> None:
        """cut LINK...: takes the link's carrier away."""
        self._on_links("cut", line, self.network.cut)

    def do_restore(self, line: str) -> None:
        """restore LINK...: undoes `cut`."""
        self._on_links("restore", line, self.network.restore)

    def do_silence(self, line: str) -> None:
        """silence LINK...: drops every packet while the carrier stays up."""
        self._on_links("silence", line, self.network.silence)

    def do_unsilence(self, line: str) -> None:
        """unsilence LINK...: undoes `silence`."""
        self._on_links("unsilence", line, self.network.unsilence)

    def do_kill(self, line: str) -> None:
        """kill SWITCH...: takes the switch's power away."""
        self._on_switches("kill", line, self.network.kill)

    def do_revive(self, line: str) -> None:
        """revive SWITCH...: starts a killed switch again, with empty tables."""
        self._on_switches("revive", line, self.network.revive)

    def _on_links(self, command: str, line: str, action: Callable[[Link], None]) -> None:
        # Every name is looked up first, so that a mistake in one changes nothing.
        for link in dict.fromkeys([self.network.link(name) for name in self._list(command, line)]):
            action(link)

    def _on_switches(self, command: str, line: str, action: Callable[[str], None]) -> None:
        switches = dict.fromkeys(self._list(command, line))
        for switch in switches:
            self.network.bridge(switch)
        for switch in switches:
            action(switch)

    def _list(self, command: str, line: str) -> list[str]:
        items = self.names.items(shlex.split(line))
        if not items:
            raise LabError(getattr(self, f"do_{command}").__doc__)
        return [self.names.spelled(item) or item for item in items]

    def _stream(self, group: str) -> Stream:
        if group not in self.streams:
            raise LabError(f"nothing is being sent to {group}")
        return self.streams[group]

    def _words(self, command: str, line: str, required: int, *defaults: str) -> list[str]:
        words = shlex.split(line)
        if not required <= len(words) <= required + len(defaults):
            raise LabError(getattr(self, f"do_{command}").__doc__)
        return [*words, *defaults[len(words) - required:]]


def _parts(words: list[str]) -> list[tuple[list[str], list[str]]]:
    """Splits a command before each option, into the option with its values and the arguments that follow."""
    parts: list[tuple[list[str], list[str]]] = [([], [])]
    for word in words:
        option, arguments = parts[-1]
        if word.startswith("--") or word in BARE_FLAGS:
            parts.append((word.split("=", 1) if word.split("=")[0] in LIST_FLAGS + PORT_FLAGS else [word], []))
        elif len(option) == 1 and not arguments and _takes(option[0], word):
            option.append(word)
        else:
            arguments.append(word)
    # A command with a list has three arguments, SOURCE GROUP RECEIVER, or a name for the first two. Any other words
    # continue the list.
    given = [word for _, arguments in parts for word in arguments]
    spare = len(given) - (3 if any(map(_is_address, given)) else 2)
    for option, arguments in parts[1:]:
        while option[0] in LIST_FLAGS and arguments and spare > 0:
            option.append(arguments.pop(0))
            spare -= 1
    return parts


def _takes(flag: str, word: str) -> bool:
    return word.lower() in ("on", "off", "true", "false") if flag in BARE_FLAGS else "=" not in flag


def _look_up(text: str, names: dict[str, str]) -> Optional[str]:
    """Letter case matters only where it tells two apart."""
    fits = {meant for name, meant in names.items() if name.casefold() == text.casefold()}
    return names.get(text) or (fits.pop() if len(fits) == 1 else None)


def _starting(text: str, words: Iterable[str]) -> list[str]:
    return sorted({shlex.quote(word) if " " in word else word
                   for word in words if word.casefold().startswith(text.lstrip("\"'").casefold())})


def _is_address(text: str) -> bool:
    with suppress(ValueError):
        return bool(ipaddress.ip_address(text))
    return False


def _number(text: str, most: int) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= most:
        raise LabError(f"{text} is not a whole number from 1 to {most}")
    return int(text)
