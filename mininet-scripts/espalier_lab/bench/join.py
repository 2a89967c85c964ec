"""The time from asking for a receiver to its first packet."""

import statistics
import time
from contextlib import closing

from ..controller import Controller
from ..stream import Stream
from ..system import counted
from ..table import print_table
from .contenders import Contender, Espalier, HandWritten, Intents
from .setting import FIGURES, GROUP, RECEIVERS, SENDER, figures, seven_switches

JOINS = 40
WARM_UP = 10


def run(controller: Controller) -> None:
    with seven_switches(controller) as network, closing(Stream(network.hosts, SENDER, GROUP)) as stream:
        ours, intents = Espalier(network, "Espalier"), Intents(network)
        contenders = [HandWritten(network), ours, intents]
        rounds = [{contender.name: _join(contender, stream) for contender in contenders}
                  for _ in counted("Joins", WARM_UP + JOINS)]

    times = {contender.name: [turns[contender.name] for turns in rounds[WARM_UP:]] for contender in contenders}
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
