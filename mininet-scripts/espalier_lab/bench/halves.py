"""The scale benchmark's network and channels.

Two halves, each a ring of 19 switches with chords, are joined by the link W0-E0 and by the detour W0-X-Y-E0.
A tenth of the channels cross from west to east; the rest stay within a half.
"""

import random
from typing import NamedTuple

from ..topology import Topology

HALF = 19
RECEIVERS = 5
CUT = "W0-E0"


class Wish(NamedTuple):
    sender: str
    group: str
    receivers: list[str]


def topology() -> Topology:
    rings = [f"{side}{i}-{side}{(i + step) % HALF}" for side in "WE" for step in (1, 4) for i in range(HALF)]
    return Topology.of(" ".join([*rings, CUT, "W0-X X-Y Y-E0"]))


def wishes(count: int) -> list[Wish]:
    chance = random.Random(1)
    made = []
    for number in range(count):
        near, far = ("W", "E") if number < count // 10 else (chance.choice("WE"),) * 2
        sender, *receivers = chance.sample(range(HALF), 1 + RECEIVERS)
        made.append(Wish(f"{near}{sender}", f"232.1.{number >> 8}.{number & 255}", [f"{far}{i}" for i in receivers]))
    return made


def crossing(all_wishes: list[Wish]) -> list[Wish]:
    return [wish for wish in all_wishes if wish.sender[0] != wish.receivers[0][0]]
