"""The demo and the lab's prompt do what they say.

    A --- B --- C
    |           |
    F --- E --- D
"""

import os
import re

import pytest

from espalier_lab import demo
from espalier_lab.prompt import Names, Prompt
from test_prompt_names import unstarted

RING = "A-B B-C C-D D-E E-F F-A:2"


def test_the_demo_loses_packets_only_at_its_cuts(lab, capsys):
    demo.run(lab(RING))

    rows = re.findall(r"^(\S.*?) +(\d+) +(\d+) +(\d+) +(\d+)$", capsys.readouterr().out, re.MULTILINE)
    assert [title.split()[0] for title, *_ in rows].count("Cut") == 3
    assert rows[-1][0].endswith(", paired") and rows[-1][2] == "0"
    assert [title for title, _, lost, *_ in rows if lost != "0" and not title.startswith("Cut")] == []
    assert {(duplicated, leaked) for *_, duplicated, leaked in rows} == {("0", "0")}


def test_the_prompt_sends_watches_and_refuses(lab, capsys, tmp_path):
    script = tmp_path / "commands"
    script.write_text("mtree-add 10.0.0.1 232.1.1.1 A/1\nmtree-join 10.0.0.1 232.1.1.1 C/1\n"
                      "send A 232.1.1.1\nwatch 232.1.1.1\nstop 232.1.1.1\ncut A-D\nsend A 10.0.0.2\n"
                      "mtree-add A.100 ff3e::1 a/1.100\nmtree-join A ff3e::1 D.100 E\nsend A.100 ff3e::1\n"
                      "watch ff3e::1\nstop ff3e::1\nsend A.4095 ff3e::1\n")

    with open(os.devnull) as keyboard:
        Prompt(lab(RING), stdin=keyboard, script=str(script))

    output, errors = capsys.readouterr()
    plain, tagged = re.findall(r"(\d+) packets sent", output)
    assert re.findall(r"^([\w.]+) +(\d+) +(\d+) +(\d+)$", output, re.MULTILINE) == [
        ("C", plain, "0", "0"), ("D.100", tagged, "0", "0"), ("E", tagged, "0", "0")]
    assert errors.splitlines() == ["there is no link A-D", "10.0.0.2 is not a multicast address",
                                   "there is no VLAN 4095; their ids go from 1 to 4094"]


@pytest.mark.parametrize("typed, sent", [
    ("mtree-join b c.100 a/1.7", "b C/1.100 A/1.7"),
    ("mtree-reroute News c --avoid b-c a-c", "News C/1 --avoid B-C,A-C"),
    ("mtree-pair News a ff3e::1 --legs=b,c --legs b.5,c/1", "News fd00::1 ff3e::1 --legs B/1,C/1 --legs B/1.5,C/1"),
    ("mtree-set News --standby b --name c", "News --standby B/1 --name c"),
    ("mtree-drain b a-c", "B A-C")])
def test_names_of_channels_stay_and_hosts_keep_their_vlans(typed, sent):
    command, *words = typed.split()

    assert Names(unstarted()).for_onos(command, words) == sent.split()
