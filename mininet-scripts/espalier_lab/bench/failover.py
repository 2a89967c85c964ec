"""Packets lost when a link of the tree is cut or falls silent, or a source fails."""

import statistics
from contextlib import closing

from ..channel import Channel
from ..controller import Controller
from ..network import Network
from ..stream import Stream, Tally
from ..system import counted, wait_for
from ..table import print_table
from . import redundancy
from .contenders import Contender, Espalier, HandWritten, Intents
from .setting import CUT, FIGURES, GROUP, RECEIVERS, SENDER, figures, seven_switches

CUTS = 30
OTHER_CHANNELS = 500


def run(controller: Controller) -> None:
    with seven_switches(controller) as network:
        ours, floor, intents = Espalier(network, "Espalier"), HandWritten(network), Intents(network)
        contenders = [floor, ours, Espalier(network, "Espalier, --protection none", "--protection", "none"), intents]
        crowded = Espalier(network, f"Espalier, beside {OTHER_CHANNELS} channels")
        tallies: dict[str, list[Tally]] = {contender.name: [] for contender in contenders}
        with closing(Stream(network.hosts, SENDER, GROUP)) as stream:
            # They take turns, so that a busy spell of the machine's falls on all alike.
            for _ in counted("Cuts", CUTS):
                for contender in contenders:
                    tallies[contender.name].append(_cut(contender, stream))
            tallies[crowded.name] = _cut_in_a_crowd(network, crowded, stream)
        tallies |= redundancy.rows(network, CUTS)

    losses = {name: [tally.worst_loss for tally in cuts] for name, cuts in tallies.items()}
    print(f"\nPackets lost per failure at the worse receiver: {CUTS} failures each, 1,000 packets/s")
    print_table(["", *FIGURES, "Duplicates in all"],
                [[name, *figures(losses[name]), sum(sum(tally.duplicated.values()) for tally in cuts)]
                 for name, cuts in tallies.items()])
    for one, other in ((ours, floor), (ours, intents), (crowded, ours)):
        if statistics.median(losses[other.name]):
            ratio = statistics.median(losses[one.name]) / statistics.median(losses[other.name])
            print(f"{one.name} / {other.name}: {ratio:.2f}")


def _cut(contender: Contender, stream: Stream) -> Tally:
    contender.install(*RECEIVERS)
    with stream.watch(*RECEIVERS) as tally:
        contender.network.cut(CUT)
        stream.await_flow(*RECEIVERS, after=200)
        contender.await_repair()
    contender.uninstall()
    contender.network.restore(CUT)
    contender.network.await_links()
    return tally


def _cut_in_a_crowd(network: Network, contender: Contender, stream: Stream) -> list[Tally]:
    others = []
    for number in counted("Other channels", OTHER_CHANNELS):
        others.append(Channel(network, SENDER, f"232.2.{number >> 8}.{number & 255}"))
        others[-1].join(*RECEIVERS)
    tallies = []
    for _ in counted("Cuts beside them", CUTS):
        wait_for("all channels to be back on the link", lambda: _all_settled_on_cut_link(network), 120, every=0.5)
        tallies.append(_cut(contender, stream))
    for channel in others:
        channel.remove()
    return tallies


def _all_settled_on_cut_link(network: Network) -> bool:
    return all(channel["status"] == "installed" and not channel["draining"]
               and any(f"{link['from']}-{link['to']}" == CUT for link in channel["links"])
               for channel in network.controller.json("mtree-list")["channels"])
