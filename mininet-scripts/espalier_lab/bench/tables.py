"""How many flows protected channels take, with one table and with two, and how many a restart adds."""

import random
import threading
from contextlib import closing

from ..controller import Controller
from ..network import Network
from ..system import LabError, wait_for
from ..table import print_table
from ..topology import Topology
from .driver import PATIENCE_SECONDS, Driver
from .halves import RECEIVERS, Wish
from .repair import SAMPLED_CHANNELS, Traffic

SWITCHES = [f"S{number}" for number in range(16)]
CHANNELS = 500


def run(controller: Controller) -> None:
    half = len(SWITCHES) // 2
    ring = [f"{switch}-{SWITCHES[number - 1]}" for number, switch in enumerate(SWITCHES)]
    across = [f"{one}-{opposite}" for one, opposite in zip(SWITCHES, SWITCHES[half:])]
    driver = Driver(Network(controller, Topology.of(" ".join(ring + across))).start())
    chance = random.Random(1)
    wishes = [Wish(sender, f"232.1.{number >> 8}.{number & 255}", receivers) for number in range(CHANNELS)
              for sender, *receivers in [chance.sample(SWITCHES, 1 + RECEIVERS)]]

    idle = driver.network.flow_count()
    rows: list[list[object]] = []
    for tables in (1, 2):
        driver.step("remove", wishes if rows else [])
        driver.await_empty()
        driver.use_tables(tables)
        driver.time_import(wishes)
        flows = driver.network.flow_count() - idle
        switches = sum(1 + len(channel["links"]) for channel in controller.json("mtree-list")["channels"])
        rows.append([tables, flows, f"{flows / switches:.2f}"])
    print(f"\n{CHANNELS} channels with {RECEIVERS} receivers each on {len(SWITCHES)} switches")
    print_table(["Tables", "Flows", "For each switch of a tree"], rows)
    _restart(driver, wishes)


def _restart(driver: Driver, wishes: list[Wish]) -> None:
    network, controller = driver.network, driver.controller
    counts = [network.flow_count()]
    stop = threading.Event()

    def keep_counting() -> None:
        while not stop.is_set():
            counts.append(network.flow_count())

    def is_over() -> bool:
        traffic.drain()
        try:
            channels = controller.json("mtree-list")["channels"]
        except LabError:
            return False
        return len(wishes) == len([each for each in channels if each["status"] == "installed" and not each["draining"]])

    counter = threading.Thread(target=keep_counting, daemon=True)
    with closing(Traffic(driver, wishes[::len(wishes) // SAMPLED_CHANNELS])) as traffic:
        traffic.start()
        traffic.await_flow()
        first = len(traffic.sent_at)
        controller.kill()
        counter.start()
        controller.start(quietly=True)
        wait_for("the takeover", is_over, PATIENCE_SECONDS, every=1)
        wait_for("the old flows to go", lambda: counts[-1] <= counts[0], PATIENCE_SECONDS, every=0.2)
        stop.set()
        counter.join()
        end = len(traffic.sent_at)
        traffic.await_flow()
        lost = len(traffic.lost(first, end))
    print(f"Flows at their peak after a kill and a start: {max(counts)}, against {counts[0]} before: "
          f"{max(counts) / counts[0]:.2f} ({len(counts)} counts). {lost} of {end - first} sampled packets were lost.")
