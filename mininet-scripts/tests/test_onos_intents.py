"""The bundled controller carries ONOS's own intents, learns a network's description, and locates hosts.

    A --- B --- C
     \\         /
      D ----- E
"""

from espalier_lab.system import wait_for
from espalier_lab.topology import Topology

LINKS = "A-B:2.5:100 B-C A-D D-E E-C"


def test_an_intent_delivers_and_is_repaired(lab, send, controller):
    network = lab(LINKS)
    stream = send(network, "A")
    ports = [network.port_id(network.host(name).port) for name in "ACD"]
    controller.cli("add-single-to-multi-intent", "--key", "test", "--ethType", "IPV4", "--ipDst", "232.1.1.1/32",
                   *ports)
    assert stream.sample("C", "D").faults == {}

    network.cut("B-C")
    assert stream.sample("C", "D").faults == {}

    def counted_flows():
        flows = controller.rest("GET", f"flows/{network.device_id('E')}")["flows"]
        return [flow for flow in flows if flow["appId"] == "org.onosproject.net.intent" and flow["packets"] > 0]

    assert [flow["state"] for flow in wait_for("the flow's counters", counted_flows, every=0.2)] == ["ADDED"]
    controller.cli("remove-intent", "--sync", "--purge", "org.onosproject.cli", "test")


def test_names_figures_regions_and_hosts_reach_onos(lab, controller):
    network = lab(Topology.of(LINKS, domains={"A": "west", "D": "west"}), shape=True)

    link = next(link for link in controller.json("mtree-links")["links"] if (link["from"], link["to"]) == ("B", "A"))
    assert (link["delayMs"], link["bandwidthMbps"]) == (2.5, 100)
    region = controller.rest("GET", "regions/west/devices")["deviceIds"]
    assert sorted(region) == [network.device_id("A"), network.device_id("D")]

    host = network.host("E")
    host.node.cmd(f"echo >/dev/udp/{network.host('A').ipv4}/9")
    located = wait_for("the host", lambda: [found for found in controller.rest("GET", "hosts")["hosts"]
                                            if host.ipv4 in found["ipAddresses"]])
    assert located[0]["locations"] == [{"elementId": network.device_id("E"), "port": "1"}]
