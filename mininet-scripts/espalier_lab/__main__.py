"""The launcher's `lab`, `demo` and `bench`.

What needs Mininet is imported only when it runs, so that --help works before Mininet is installed.
"""

import argparse
import os
import sys
from typing import Callable

from . import openvswitch, page
from .cluster import Cluster
from .controller import Controller
from .system import LabError
from .topology import Topology

DEMO_TOPOLOGY = "us-backbone"
QUICK_BENCHMARKS = ["failover", "join", "multipath"]


def start_controller() -> Controller:
    openvswitch.start()
    controller = Controller()
    controller.start()
    return controller


def topology_words(arguments: argparse.Namespace) -> list[str]:
    given = [("custom", arguments.custom), ("topo", arguments.topo), *(("map", each) for each in arguments.map)]
    options = [f"--{flag}={value}" for flag, value in given if value]
    return [*options, "--", arguments.file] if arguments.file else options


def run_lab(arguments: argparse.Namespace) -> None:
    from .network import Network
    from .prompt import Prompt

    topology = Topology.load(*topology_words(arguments))
    openvswitch.start()
    if arguments.nodes == 1:
        nodes = [Controller()]
        nodes[0].start()
    else:
        nodes = Cluster(arguments.nodes).start().nodes
    network = Network(nodes[0], topology, nodes).start(arguments.bfd, arguments.shape)
    print(f"{len(topology.switches)} switches and {len(topology.links)} links are up.\n{Prompt.helpStr}")
    print(page.publish(nodes[0]), end="\n\n")
    Prompt(network)


def run_demo(arguments: argparse.Namespace) -> None:
    from . import demo
    from .network import Network

    if not (arguments.file or arguments.custom or arguments.topo):
        arguments.file = DEMO_TOPOLOGY
    topology = Topology.load(*topology_words(arguments))
    demo.run(Network(start_controller(), topology).start())


def run_bench(arguments: argparse.Namespace) -> None:
    from .bench import endurance, failover, join, multipath, scale, soak, tables

    if arguments.name == "scale":
        os.environ.setdefault("KARAF_OPTS", scale.KARAF_OPTS)
    controller = start_controller()
    benchmarks: dict[str, Callable[[], None]] = {
        "failover": lambda: failover.run(controller),
        "join": lambda: join.run(controller),
        "multipath": lambda: multipath.run(controller),
        "tables": lambda: tables.run(controller),
        "scale": lambda: scale.run(controller, arguments.channels),
        "endurance": lambda: endurance.run(controller, arguments.channels, arguments.minutes),
        "soak": lambda: soak.run(controller, arguments.minutes, arguments.seed)}
    for name in [arguments.name] if arguments.name else QUICK_BENCHMARKS:
        benchmarks[name]()


def between(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"give a whole number from {least} to {most}")
        return int(text)

    return parse


def add_topology(job: argparse.ArgumentParser, otherwise: str = "") -> None:
    job.add_argument("file", metavar="TOPOLOGY", nargs="?",
                     help=f"a GraphML, GML, JSON or SNDlib file, or the name of one in topologies/{otherwise}")
    job.add_argument("--custom", metavar="FILE", help="instead, a Python file of Mininet topologies")
    job.add_argument("--topo", metavar="NAME", help="one of those, or of Mininet's own, such as tree,depth=2")
    job.add_argument("--map", metavar="QUANTITY=ATTRIBUTE[:UNIT]", action="append", default=[],
                     help="read the links' delay, bandwidth, loss or distance from that attribute")


def parser() -> argparse.ArgumentParser:
    launcher = argparse.ArgumentParser(prog="./espalier")
    jobs = launcher.add_subparsers(required=True)

    job = jobs.add_parser("lab", description="The controller and a Mininet prompt.")
    add_topology(job)
    job.add_argument("--bfd", metavar="MS", type=between(1, 1000), help="run BFD on every link, at this interval")
    job.add_argument("--shape", action="store_true", help="limit each link to its bandwidth")
    job.add_argument("--nodes", type=int, choices=range(1, 6), default=1, help="run a cluster of so many ONOS nodes")
    job.set_defaults(run=run_lab)

    job = jobs.add_parser("demo", description="Streams, re-routes a receiver and cuts links, counting every packet.")
    add_topology(job, f"; {DEMO_TOPOLOGY} by default")
    job.set_defaults(run=run_demo)

    job = jobs.add_parser("bench", description="Traffic benchmarks; the first three unless one is named.")
    job.add_argument("name", nargs="?", choices=[*QUICK_BENCHMARKS, "tables", "scale", "endurance", "soak"])
    job.add_argument("--channels", type=between(1000, 20_000), default=10_000,
                     help="scale, endurance: how many; 10000 by default")
    job.add_argument("--minutes", type=between(1, 1440), default=10,
                     help="endurance, soak: how long; 10 by default")
    job.add_argument("--seed", type=int, default=1, help="soak: which sequence of events; 1 by default")
    job.set_defaults(run=run_bench)
    return launcher


def main() -> None:
    arguments = parser().parse_args()
    try:
        arguments.run(arguments)
    except LabError as failure:
        sys.exit(f"espalier: {str(failure).removeprefix('espalier: ')}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
