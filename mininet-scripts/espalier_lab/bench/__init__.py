"""Traffic benchmarks: Espalier beside ONOS's intents and hand-written rules, on one network in one run."""

from typing import Callable

from ..controller import Controller
from . import failover, join

BENCHMARKS: dict[str, Callable[[Controller], None]] = {"failover": failover.run, "join": join.run}
