"""`plan` and the lab read Mininet's topologies, and the launcher helps anybody. None of this starts a network.

    h1 --- s1 ------- s3 --- h2
             \\       /  \\
              -- s2 -    h10
"""

import json
import os
import subprocess

import pytest

from espalier_lab.__main__ import parser, topology_words
from espalier_lab.system import ROOT, LabError, run
from espalier_lab.topology import Port, Topology

CUSTOM = """
from mininet.link import TCLink
from mininet.topo import Topo

class Triangle(Topo):
    def build(self, direct="9ms"):
        print("building")
        s1, s2, s3 = (self.addSwitch(f"s{i}") for i in (1, 2, 3))
        self.addLink(s1, s2, cls=TCLink, delay="1ms", bw=100, loss=0.5, latency_ms=50)
        self.addLink(s2, s3, params1={"delay": 1500})
        self.addLink(s1, s3, delay=direct, cost=7)
        for host, switch in (("h10", s3), ("h1", s1), ("h2", s3)):
            self.addLink(self.addHost(host), switch)

topos = {"triangle": Triangle}
"""


@pytest.fixture
def custom(tmp_path):
    (tmp_path / "mine.py").write_text(CUSTOM)
    return tmp_path / "mine.py"


def load(*words):
    return Topology.load(*topology_words(parser().parse_args(["lab", *map(str, words)])))


@pytest.mark.parametrize("topo, route", [("triangle", ["s1", "s2", "s3"]), ("triangle,direct=2ms", ["s1", "s3"])])
def test_plan_routes_between_the_hosts_of_a_custom_topology(custom, topo, route):
    plan = run(ROOT / "espalier", "plan", "--custom", custom, "--topo", topo, "--source", "h1", "--receivers", "H2",
               "--json")

    assert json.loads(plan)["receivers"][0]["route"] == route


def test_the_lab_keeps_its_links_and_hosts_and_says_what_it_assumed(custom, capsys):
    topology = load("--custom", custom)

    assert [(str(link), link.delay_ms, link.bandwidth_mbps, link.loss_percent) for link in topology.links] == [
        ("s1-s2", 1, 100, 0.5), ("s1-s3", 9, None, None), ("s2-s3", 1.5, None, None)]
    assert list(topology.hosts.items())[:4] == [
        ("h1", Port("s1", 4)), ("h2", Port("s3", 4)), ("h10", Port("s3", 5)), ("s1", Port("s1", 1))]
    assert "not read: cost, tbf_latency_ms" in capsys.readouterr().err


def test_the_lab_takes_mininets_own_topologies_the_examples_and_a_mapping(custom):
    assert len(load("--topo", "tree,depth=3").switches) == 7
    assert len(load("ring").links) == 6
    assert load("--custom", custom, "--map", "loss=cost").links[1].loss_percent == 7


@pytest.mark.parametrize("old, new, topo, cause", [
    ("", "", "square", "there is no topology 'square', only minimal, .* triangle"),
    ("", "", "triangle,direct=soon", "link s1-s3: delay must be a number"),
    ("topos =", "others =", "", "it names no topology"),
    ("{\"triangle\"", "{\"other\": Topo, \"triangle\"", "", "choose one with --topo: other, triangle"),
    ("(s1, s3,", "(s1, s4,", "triangle", "line 11: NameError: name 's4' is not defined"),
    ("topos = {", "topos = {{", "triangle", r"SyntaxError: .*line 15"),
    ("topos =", "from mininet.net import Mininet; Mininet(); topos =", "triangle", "makes a Mininet of its own")])
def test_a_bad_custom_file_gets_one_line(custom, old, new, topo, cause):
    custom.write_text(CUSTOM.replace(old, new))

    with pytest.raises(LabError, match=f"^espalier: .*mine.py: .*{cause}.*$"):
        load("--custom", custom, "--topo", topo)


@pytest.mark.parametrize("job", ["lab", "demo", "bench"])
def test_help_needs_no_root(job):
    # Bash believes an EUID that it finds in the environment.
    done = subprocess.run([ROOT / "espalier", job, "--help"], env={**os.environ, "EUID": "1000"}, capture_output=True,
                          text=True)

    assert (done.returncode, done.stdout.split()[:3]) == (0, ["usage:", "./espalier", job])


@pytest.mark.parametrize("job", ["build", "cli", "controller"])
def test_asking_for_help_does_nothing_else(job):
    assert run(ROOT / "espalier", job, "--help") == run(ROOT / "espalier", "help")


def test_help_needs_no_mininet():
    loaded = run("env", f"PYTHONPATH={ROOT / 'mininet-scripts'}", "/usr/bin/python3", "-c",
                 "import sys, espalier_lab.__main__; print(*sys.modules)")

    assert "mininet" not in loaded.split()
