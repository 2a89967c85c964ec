"""The prompt's names, lists, completion and history, on a network that is never started.

    A --- B --- C --- New York
     \\_________/
"""

import os
import pty
import select
import shlex
import subprocess
import sys
from types import SimpleNamespace
from unittest.mock import Mock, call

import pytest

from espalier_lab.host import Host
from espalier_lab.network import Network, mininet_names
from espalier_lab.prompt import Prompt
from espalier_lab.system import ROOT, wait_for
from espalier_lab.topology import Link, Port, Switch, Topology

G = "232.1.1.1"


def unstarted():
    triangle = Topology.of("A-B B-C A-C")
    topology = Topology([*triangle.switches, Switch("New York", 4)],
                        [*triangle.links, Link(Port("C", 4), Port("New York", 2))])
    network = Network(Mock(**{"cli.return_value": ""}), topology)
    network.hosts = {name: Host(SimpleNamespace(name=f"h{i}"), i, port)
                     for i, (name, port) in enumerate(topology.hosts.items(), 1)}
    network.cut, network.kill = Mock(), Mock()
    return network


@pytest.fixture
def prompt():
    with open(os.devnull) as keyboard:
        yield Prompt(unstarted(), stdin=keyboard, script=os.devnull)


@pytest.mark.parametrize("typed, sent", [
    (f"mtree-add 10.0.0.1 {G} A/1 --strategy smrp", f"mtree-add 10.0.0.1 {G} A/1 --strategy smrp"),
    (f"mtree-add a {G} H1 --json", f"mtree-add 10.0.0.1 {G} A/1 --json"),
    (f"mtree-show -j a {G}", f"mtree-show -j 10.0.0.1 {G}"),
    ("mtree-show h2 ff3e::1", "mtree-show fd00::2 ff3e::1"),
    (f"mtree-join --json A {G} b,s3/1 10.0.0.9 'new york'",
     f"mtree-join --json 10.0.0.1 {G} B/1 C/1 10.0.0.9 'New York/1'"),
    (f"mtree-join A {G} c, b", f"mtree-join 10.0.0.1 {G} C/1 B/1"),
    (f"mtree-pin A {G} c --via a b/3 c", f"mtree-pin 10.0.0.1 {G} C/1 --via A,B/3,C"),
    (f"mtree-pin --via a b A {G} c", f"mtree-pin --via A,B 10.0.0.1 {G} C/1"),
    (f"mtree-pin A {G} --via A,B C/1", f"mtree-pin 10.0.0.1 {G} --via A,B C/1"),
    (f"mtree-reroute A {G} c --avoid=a-c s2-s3", f"mtree-reroute 10.0.0.1 {G} C/1 --avoid A-C,B-C"),
    (f"mtree-set A {G} --adaptive off --d-thresh -1", f"mtree-set 10.0.0.1 {G} --adaptive off --d-thresh -1"),
    ("mtree-paths a h3", "mtree-paths A C"),
    ("mtree-import a --dry-run", shlex.join(["mtree-import", f"{os.getcwd()}/a", "--dry-run"])),
    ("mtree-list a", "mtree-list a"),
    ("onos echo a,b", "echo a,b")])
def test_onos_gets_names_that_it_knows(prompt, typed, sent):
    prompt.onecmd(typed)

    prompt.network.controller.cli.assert_called_once_with(*shlex.split(sent))


def test_failures_take_lists_of_any_names(prompt):
    prompt.onecmd("cut b-a,S2/3 'c-new york'")
    prompt.onecmd("kill h1 b")

    assert [str(each.args[0]) for each in prompt.network.cut.mock_calls] == ["A-B", "B-C", "C-New York"]
    assert prompt.network.kill.mock_calls == [call("A"), call("B")]


def test_a_list_with_a_mistake_changes_nothing(prompt, capsys):
    prompt.onecmd("cut a-b a-z")
    prompt.onecmd("kill a z")

    assert capsys.readouterr().err.splitlines() == ["there is no link a-z", "there is no switch z"]
    assert prompt.network.cut.mock_calls == prompt.network.kill.mock_calls == []


@pytest.mark.parametrize("typed, run", [("b ip a", "h2 ip a"), ("'new york' ls", "h4 ls"), ("s1 ls", "s1 ls"),
                                        ("A ping -c 1 C", "h1 ping -c 1 h3")])
def test_a_program_runs_on_a_host_by_any_name(prompt, monkeypatch, typed, run):
    monkeypatch.setattr("mininet.cli.CLI.default", mininets := Mock())

    prompt.onecmd(typed)

    mininets.assert_called_once_with(run)


@pytest.mark.parametrize("typed, command, given", [
    ("link a B down", "link", "s1 s2 down"), ("link h3 c up", "link", "h3 s3 up"),
    ("switch 'new york' stop", "switch", "s4 stop"), ("xterm a,b s3", "xterm", "h1 h2 s3")])
def test_mininets_own_commands_take_any_name(prompt, monkeypatch, typed, command, given):
    monkeypatch.setattr(f"mininet.cli.CLI.do_{command}", mininets := Mock())

    prompt.onecmd(typed)

    mininets.assert_called_once_with(given)


def test_a_topologys_names_mean_the_same_to_mininet():
    topology = Topology.of("core-s1 s1-S2 S2-s4")
    network = Network(Mock(), topology)

    assert {name: network.bridge(name) for name in ("s1", "S2", "s4", "core")} == {
        "s1": "s1", "S2": "s2", "s4": "s4", "core": "s3"}
    assert mininet_names("h", {"cam": 1, "h1": 2, "h10": 3, "s1": 4}) == {1: "h2", 2: "h1", 3: "h10", 4: "h3"}


@pytest.mark.parametrize("before, text, offered", [
    ("cut ", "a", ["A-B", "A-C"]), ("kill A,", "n", ["'New York'"]), ("send ", "b", ["B"]),
    (f"mtree-reroute A {G} C --avoid ", "b", ["B-C"]), ("mtree-add ", "--s", ["--strategy"]), ("sh ", "", [])])
def test_tab_offers_what_fits(prompt, before, text, offered):
    prompt.network.controller.cli.return_value = "--json\n--strategy=shortest|smrp"

    assert prompt.completedefault(text, before + text, len(before), len(before + text)) == offered


def type_at_a_terminal(keys, home):
    """Returns all that the prompt showed."""
    terminal, inside = pty.openpty()
    child = subprocess.Popen([sys.executable, __file__], stdin=inside, stdout=inside, stderr=inside,
                             env={**os.environ, "HOME": str(home), "PYTHONPATH": str(ROOT / "mininet-scripts")})
    shown = bytearray()

    def shows(text):
        if select.select([terminal], [], [], 0)[0]:
            shown.extend(os.read(terminal, 4096))
        return text in shown

    try:
        wait_for("the prompt", lambda: shows(b"espalier> "))
        os.write(terminal, f"{keys}\nexit\n".encode())
        wait_for("the end", lambda: shows(b"The end"))
        child.wait(30)
        return shown.decode()
    finally:
        child.kill()
        os.close(terminal)
        os.close(inside)


def test_a_terminal_completes_and_remembers_from_one_lab_to_the_next(tmp_path):
    asked = "call('mtree-paths', 'A', 'New York')"

    assert asked in type_at_a_terminal("mtree-pat\t a ne\t", tmp_path)
    assert asked in type_at_a_terminal("\x1b[A\x1b[A", tmp_path)


if __name__ == "__main__":
    lab = unstarted()
    Prompt(lab)
    print(lab.controller.cli.mock_calls, "The end")
