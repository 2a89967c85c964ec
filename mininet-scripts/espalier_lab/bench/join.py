"""The time from asking for a receiver to its first packet."""

import statistics
import time
from contextlib import closing

from ..controller import Controller
from ..joining import MEMBERSHIP, Eavesdropper, join
from ..network import Network
from ..stream import Stream
from ..system import counted, wait_for
from ..table import print_table
from . import crowd
from .contenders import Contender, Espalier, HandWritten, Intents
from .setting import FIGURES, GROUP, RECEIVERS, SENDER, figures, seven_switches

JOINS = 40
WARM_UP = 10


def run(controller: Controller) -> None:
    # A member that has left must be gone before the next round.
    with seven_switches(controller) as network, controller.setting("lastMemberMillis", 100, MEMBERSHIP):
        _one_at_a_time(network)
        crowd.run(network)


def _one_at_a_time(network: Network) -> None:
    with closing(Stream(network.hosts, SENDER, GROUP)) as stream:
        ours, intents = Espalier(network, "Espalier"), Intents(network)
        contenders = [HandWritten(network), ours, intents]
        rounds = [{**{contender.name: _join(contender, stream) for contender in contenders},
                   "Espalier, from an IGMPv3 report": _report(ours, stream)}
                  for _ in counted("Joins", WARM_UP + JOINS)]

    times = {name: [turns[name] for turns in rounds[WARM_UP:]] for name in rounds[0]}
    print(f"\nMilliseconds from request to first packet: {JOINS} joins each, 1,000 packets/s")
    print_table(["", *FIGURES], [[name, *figures(samples)] for name, samples in times.items()])
    ratio = statistics.median(times[ours.name]) / statistics.median(times[intents.name])
    print(f"{ours.name} / {intents.name}: {ratio:.2f}")


def _join(contender: Contender, stream: Stream) -> float:
    member, newcomer = RECEIVERS
    contender.install(member)
    stream.await_flow(member, after=200)
    number, asked = stream.sent, time.time()
    contender.join(newcomer)
    arrived = stream.first_arrival(newcomer, number)
    contender.await_repair()
    contender.uninstall()
    return (arrived - asked) * 1000


def _report(ours: Espalier, stream: Stream) -> float:
    """From the moment that the report leaves the host."""
    member, newcomer = RECEIVERS
    host = ours.network.host(newcomer)
    ours.install(member)
    stream.await_flow(member, after=200)
    with host.inside():
        wire = Eavesdropper(host.interface)
    number = stream.sent
    with closing(wire), join(host, GROUP, only=[stream.source]):
        arrived = stream.first_arrival(newcomer, number)
        reported = next(message.time for message in wire.messages() if message.outgoing)
    wait_for("the host to leave", lambda: not ours.network.controller.json("mtree-members")["members"])
    ours.uninstall()
    return (arrived - reported) * 1000
