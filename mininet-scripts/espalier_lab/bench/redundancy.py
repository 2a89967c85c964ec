"""The failover benchmark's rows for a pair, a link that falls silent, and a standby source."""

import random
from contextlib import closing
from typing import Callable, ContextManager

from ..channel import Channel
from ..network import Network
from ..pair import Pair
from ..stream import Stream, Tally
from ..system import counted
from ..twins import Twins
from .setting import CUT, GROUP, RECEIVERS, SENDER

SECOND_GROUP = "232.1.1.2"
STANDBY = "C"
# Probes and taps come in rounds. A failure should not always fall at the same moment of one.
LONGEST_ROUND_PACKETS = 1000


def rows(network: Network, rounds: int) -> dict[str, list[Tally]]:
    return {"Espalier, a pair with --protection none": _pair(network, rounds),
            "Espalier, the link silent one way": _silent_link(network, rounds),
            "Espalier, a standby: the primary's port down": _standby(network, network.unplugged, rounds),
            "Espalier, a standby: the primary silent": _standby(network, network.muted, rounds)}


def _pair(network: Network, rounds: int) -> list[Tally]:
    pair = Pair(*(_channel(network, group, "--protection", "none") for group in (GROUP, SECOND_GROUP)))
    tallies: list[Tally] = []
    with closing(Twins(network.hosts, (SENDER, GROUP), (SENDER, SECOND_GROUP))) as twins:
        for _ in counted("Cuts under a pair", rounds):
            pair.await_apart()
            with twins.watch(*RECEIVERS) as tally:
                network.cut(CUT)
                pair.await_apart()
            network.restore(CUT)
            tallies.append(tally)
    pair.await_apart()
    for channel in pair.channels:
        channel.remove()
    return tallies


def _silent_link(network: Network, rounds: int) -> list[Tally]:
    channel = _channel(network, GROUP)
    route = channel.route(RECEIVERS[0])
    tallies = []
    with closing(Stream(network.hosts, SENDER, GROUP)) as stream:
        for _ in counted("Silences", rounds):
            stream.await_flow(*RECEIVERS, after=random.randrange(LONGEST_ROUND_PACKETS))
            with stream.watch(*RECEIVERS) as tally:
                network.silence(CUT, only_from=network.link(CUT).a.switch)
                stream.await_flow(*RECEIVERS, after=50)
            network.unsilence(CUT)
            network.await_links()
            channel.await_route(RECEIVERS[0], route)
            tallies.append(tally)
    channel.remove()
    return tallies


def _standby(network: Network, failed: Callable[[str], ContextManager[None]], rounds: int) -> list[Tally]:
    channel = _channel(network, GROUP, "--standby", network.port_id(network.host(STANDBY).port))
    tallies: list[Tally] = []
    with closing(Twins(network.hosts, (SENDER, GROUP), (STANDBY, GROUP))) as twins:
        primary, standby = twins.streams
        for _ in counted("Takeovers", rounds):
            primary.await_flow(*RECEIVERS, after=random.randrange(LONGEST_ROUND_PACKETS))
            with twins.watch(*RECEIVERS) as tally, failed(SENDER):
                standby.await_flow(*RECEIVERS)
            # Here the receivers do not merge, so a number that came from both is a duplicate.
            tally.duplicated |= tally.by_both
            channel.run("set", "--use", "primary")
            tallies.append(tally)
    channel.remove()
    return tallies


def _channel(network: Network, group: str, *options: str) -> Channel:
    channel = Channel(network, SENDER, group, *options)
    channel.join(*RECEIVERS)
    channel.await_settled()
    return channel
