"""What many UDP flows get through two shaped paths, with and without --multipath.

      .-- B --.
    A           D        Each link carries 10 Mb/s.
      `-- C --'
"""

import random
import socket
import time
from contextlib import ExitStack, suppress

from ..channel import Channel
from ..controller import Controller
from ..network import Network
from ..receivers import BUFFER_BYTES, SO_RCVBUFFORCE
from ..table import print_table
from ..topology import Topology

LINKS = "A-B:1:10 B-D:1:10 A-C:1:10 C-D:1:10"
FLOWS = 128
OFFERED_MBPS = 20
PAYLOAD_BYTES = 1400
SECONDS = 5
PORT = 5006


def run(controller: Controller) -> None:
    network = Network(controller, Topology.of(LINKS)).start(shape=True)
    sender, receiver = network.host("A"), network.host("D")
    sender.node.setARP(receiver.ipv4, receiver.node.MAC())
    results = {}
    for name, options in (("One path", ["--unicast"]), ("--multipath", ["--unicast", "--multipath"])):
        channel = Channel(network, "A", receiver.ipv4, *options)
        channel.join("D")
        channel.await_settled()
        results[name] = _deliver(network)
        if "--multipath" in options:
            network.cut("B-D")
            channel.await_repair()
            results["--multipath, after a cut"] = _deliver(network)
        channel.remove()
    network.stop()

    print(f"\n{FLOWS} UDP flows that offer {OFFERED_MBPS} Mb/s to two paths of 10 Mb/s, for {SECONDS} s")
    print_table(["", "Mb/s delivered", "Flows that arrived", "Against one path"],
                [[name, mbps, flows, f"{mbps / results['One path'][0]:.2f}"]
                 for name, (mbps, flows) in results.items()])


def _deliver(network: Network) -> tuple[float, int]:
    """The payload that arrives, in Mb/s, and how many flows it belongs to."""
    rate = OFFERED_MBPS * 1e6 / 8 / PAYLOAD_BYTES
    with ExitStack() as opened:
        with network.host("D").inside():
            sink = opened.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        with network.host("A").inside():
            flows = [opened.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM)) for _ in range(FLOWS)]
        sink.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, 4 * BUFFER_BYTES)
        sink.bind(("", PORT))
        started = time.monotonic()
        # In a fixed order, a full queue would drop the same flows every time.
        for number, flow in enumerate(random.Random(1).choices(flows, k=int(rate * SECONDS))):
            time.sleep(max(0, started + number / rate - time.monotonic()))
            flow.sendto(bytes(PAYLOAD_BYTES), (network.host("D").ipv4, PORT))
        elapsed = time.monotonic() - started
        sink.settimeout(0.2)
        origins = []
        with suppress(TimeoutError):
            while True:
                origins.append(sink.recvfrom(PAYLOAD_BYTES)[1])
    return len(origins) * PAYLOAD_BYTES * 8 / elapsed / 1e6, len(set(origins))
