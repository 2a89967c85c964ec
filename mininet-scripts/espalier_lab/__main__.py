"""The launcher's `lab`, `demo` and `bench`."""

import argparse
import sys

from . import demo, openvswitch
from .bench import BENCHMARKS
from .controller import Controller
from .network import Network
from .prompt import Prompt
from .system import LabError
from .topology import Topology

TOPOLOGY_HELP = "a GraphML or GML file, or the name of one in topologies/"


def start_controller() -> Controller:
    openvswitch.start()
    controller = Controller()
    controller.start()
    return controller


def run_lab(arguments: argparse.Namespace) -> None:
    topology = Topology.load(arguments.topology)
    network = Network(start_controller(), topology).start(arguments.bfd, arguments.shape)
    print(f"{len(topology.switches)} switches and {len(topology.links)} links are up.\n{Prompt.helpStr}")
    Prompt(network)


def run_demo(arguments: argparse.Namespace) -> None:
    topology = Topology.load(arguments.topology)
    demo.run(Network(start_controller(), topology).start())


def run_bench(arguments: argparse.Namespace) -> None:
    controller = start_controller()
    for name in [arguments.name] if arguments.name else BENCHMARKS:
        BENCHMARKS[name](controller)


def milliseconds(text: str) -> int:
    if not 1 <= int(text) <= 1000:
        raise argparse.ArgumentTypeError("give 1 to 1000 ms")
    return int(text)


def parser() -> argparse.ArgumentParser:
    launcher = argparse.ArgumentParser(prog="./espalier")
    jobs = launcher.add_subparsers(required=True)

    job = jobs.add_parser("lab", description="The controller and a Mininet prompt.")
    job.add_argument("topology", metavar="TOPOLOGY", help=TOPOLOGY_HELP)
    job.add_argument("--bfd", metavar="MS", type=milliseconds, help="run BFD on every link, at this interval")
    job.add_argument("--shape", action="store_true", help="limit each link to its bandwidth")
    job.set_defaults(run=run_lab)

    job = jobs.add_parser("demo", description="Streams, re-routes a receiver and cuts links, counting every packet.")
    job.add_argument("topology", metavar="TOPOLOGY", nargs="?", default="us-backbone", help=TOPOLOGY_HELP)
    job.set_defaults(run=run_demo)

    job = jobs.add_parser("bench", description="Traffic benchmarks; all of them unless one is named.")
    job.add_argument("name", nargs="?", choices=list(BENCHMARKS))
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
