"""An operator's day: names, the audit, previews, a drain, and ONOS's own routes.

    A --- B --- C
    |\\         /|
    | `-2- D -2' |
    `--3-- E --3-'
"""

import json
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from rest_client import Rest, still

from espalier_lab.channel import Channel
from espalier_lab.controller import CommandError
from espalier_lab.monitoring import await_alarms
from espalier_lab.stream import Stream
from espalier_lab.system import wait_for
from espalier_lab.topology import Topology

TOPOLOGY = Topology.of("A-B B-C A-D:2 D-C:2 A-E:3 E-C:3")
ROUTES = "org.espalier.app.McastRoutes"


@pytest.fixture
def network(shared_network, lab):
    wait_for("the last test's entries to go", lambda: not shared_network.entries())
    return shared_network


def groups(controller, *words):
    return [channel["group"] for channel in controller.json("mtree-list", *words)["channels"]]


def test_a_name_is_unique_and_serves_for_its_channel_and_the_audit_tells_who_did_what(network, controller):
    rest = Rest()
    news = Channel(network, "A", "232.7.1.1", "--name", "Late <News> é")
    controller.cli("mtree-join", "Late <News> é", "C/1")
    assert rest.get("/channels/name/Late%20%3CNews%3E%20%C3%A9")["receivers"][0]["name"] == "C/1"
    assert groups(controller, "late") == ["232.7.1.1"]
    with pytest.raises(CommandError, match="232.7.1.1 has the name"):
        Channel(network, "B", "232.7.1.2", "--name", "Late <News> é")
    export = rest.get("/export")
    export["channels"][0]["group"] = "232.7.1.2"
    assert "has the name" in rest.call("POST", "/import", export).json["message"]

    news.run("set", "--name", "none")
    assert rest.call("GET", "/channels/name/Late%20%3CNews%3E%20%C3%A9").status == 404
    with ThreadPoolExecutor(6) as rivals:
        statuses = rivals.map(lambda number: rest.call("POST", "/channels", {
            "source": "10.0.0.1", "group": f"232.7.2.{number}", "ingress": "A/1", "options": {"name": "sport"}}).status,
            range(6))
    assert sorted(statuses) == [201] + [409] * 5
    rest.ok("DELETE", "/channels/10.0.0.1/232.7.1.1")

    assert [(entry["user"], entry["via"], entry["outcome"], entry["change"])
            for entry in controller.json("mtree-audit", "232.7.1.")["entries"]] == [
        ("onos", "rest", "done", "remove 10.0.0.1 232.7.1.1"),
        ("onos", "shell", "done", "set 10.0.0.1 232.7.1.1 --name none"),
        ("onos", "shell", "refused", "add 10.0.0.2 232.7.1.2 B/1 --name Late <News> é"),
        ("onos", "shell", "done", "join 10.0.0.1 232.7.1.1 C/1"),
        ("onos", "shell", "done", "add 10.0.0.1 232.7.1.1 A/1 --name Late <News> é")]


def test_a_dry_run_gives_the_answer_and_leaves_flows_and_store_as_they_were(network, broadcast, controller):
    def state():
        """The export is read from the store."""
        return (sorted(re.sub(r"(duration|n_packets|n_bytes)=[^,]*", "", entry) for entry in network.entries()),
                still(controller.json("mtree-list")), controller.json("mtree-export"), controller.json("mtree-drain"),
                controller.json("mtree-audit"),
                [link["bookedMbps"] for link in controller.json("mtree-links")["links"]])

    def records():
        return Counter({store["name"]: store["size"] for store in controller.json("maps")
                        if store["name"].startswith("espalier-")})

    rest = Rest()
    channel, stream = broadcast(network, "A", ["C"], "--bandwidth", 2)
    export = rest.get("/export")
    export["channels"][0]["group"] = "232.1.1.2"
    path = "/channels/10.0.0.1/232.1.1.1"
    before, records_before = state(), records()

    with stream.watch("C") as tally:
        for words in (["set", "--protection", "node", "--name", "news"], ["join", "D/1"], ["leave", "C/1"],
                      ["pin", "C/1", "--via", "E"], ["unpin", "C/1"], ["remove"]):
            assert "nothing has changed" in channel.run(*words, "--dry-run")
        controller.cli("mtree-add", "--dry-run", "10.0.0.2", "232.1.1.2", "B/1")
        assert controller.json("mtree-drain", "B", "--dry-run") == {"drained": ["B"], "moved": 1, "staying": []}
        assert rest.post("/drain?dryRun=true", elements=["A-B"])["moved"] == 1
        assert rest.ok("POST", "/import?dryRun=true", export)["channels"] == 1
        assert rest.ok("DELETE", f"{path}?dryRun=true") == {"removed": True}
        assert rest.call("POST", f"{path}/join?dryRun=true", {"receivers": ["B/2"]}).status == 409
        foretold = rest.post(f"{path}/reroute?dryRun=true", receiver="C/1", avoid=["B-C"])
    # The sweep may still be taking away what earlier networks have left, so only new records count.
    assert (state(), records() - records_before, tally.faults) == (before, {}, {})
    assert rest.post(f"{path}/reroute", receiver="C/1", avoid=["B-C"]) == foretold


def test_cutting_a_drained_switch_off_costs_no_packet(network, broadcast, controller):
    moving, stream = broadcast(network, "A", ["C"], "--protection", "none")
    pinned, _ = broadcast(network, "A", ["B", "C"], group="232.1.1.2", rate=10)
    pinned.pin("C")
    assert [[(each["name"], each["effect"]) for each in channel["receivers"]]
            for channel in controller.json("mtree-impact", "A-B")["channels"]] == [
        [("C/1", "gap")], [("B/1", "bypass"), ("C/1", "bypass")]]

    try:
        with stream.watch("C") as tally:
            result = controller.json("mtree-drain", "B")
            with controller.paused(), stream.lasting(300):
                network.cut("A-B")
                network.cut("B-C")
        assert (result["moved"], tally.faults) == (1, {})
        assert [(channel["group"], [each["name"] for each in channel["receivers"] if each["reason"]])
                for channel in result["staying"]] == [("232.1.1.2", ["B/1", "C/1"])]
        network.restore("A-B")
        network.restore("B-C")
        network.await_links()
        assert moving.route("C") == "A-D-C"
    finally:
        controller.cli("mtree-undrain", "B")
    moving.await_route("C", "A-B-C")


def test_mcast_join_alone_delivers_a_stream(network, controller):
    route = "10.0.0.1", "232.5.5.5"
    a, b, c, d = (f"{network.device_id(name)}/1" for name in "ABCD")
    try:
        with closing(Stream(network.hosts, "A", "232.5.5.5")) as stream:
            controller.cli("mcast-join", *route, a, b, c)
            assert stream.sample("B", "C").faults == {}

            with stream.watch("C", ignore="BD") as tally:
                controller.cli("mcast-join", *route, a, f"{network.device_id('E')}/77")
                controller.cli("mtree-join", *route, d)
                controller.cli("mcast-delete", *route, b)
                await_alarms(controller, {"route-refused: switch E has no port 77": 1})
            assert (tally.faults, stream.sample("C", "D").faults) == ({}, {})

            with controller.setting("followRoutes", "false", ROUTES):
                wait_for("the route's sink to go", lambda: len(controller.json("mtree-show", *route)["receivers"]) == 1)
                assert stream.sample("D").faults == {}
                controller.cli("mtree-remove", *route)
            assert stream.sample("C").faults == {}
    finally:
        controller.cli("mcast-delete", *route)
    wait_for("the channel to go", lambda: not groups(controller) and not network.entries())
    await_alarms(controller, {})
    assert json.loads(controller.cli("mtree-audit", "--json", "--limit", 1))["entries"][0]["via"] == "route"
