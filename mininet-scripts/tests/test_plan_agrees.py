"""`plan` predicts the routes that the controller installs, on topologies/us-backbone.graphml."""

import json

from espalier_lab.system import ROOT, run
from espalier_lab.topology import Topology

RECEIVERS = ["NewYork", "Atlanta", "Houston", "Washington", "LosAngeles"]


def test_the_controller_builds_the_planned_tree(lab, broadcast):
    network = lab(Topology.load("us-backbone"))

    for strategy, group in (("shortest", "232.1.1.1"), ("smrp", "232.1.1.2")):
        channel, stream = broadcast(network, "Seattle", RECEIVERS, "--strategy", strategy, group=group)
        plan = json.loads(run(ROOT / "espalier", "plan", ROOT / "topologies/us-backbone.graphml", "--json",
                              "--source", "Seattle", "--receivers", ",".join(RECEIVERS), "--strategy", strategy))

        assert ({name: channel.receiver(name)["route"] for name in RECEIVERS}
                == {receiver["name"]: receiver["route"] for receiver in plan["receivers"]})
        assert stream.sample(*RECEIVERS).faults == {}
        assert channel.verify()["ok"]
