"""Each cause raises one alarm, which goes with it. The counters take their time, so all causes strike at once.

    A --- B --- C --- E --- F
    |           |     |
    `--2- D --2-'     G
"""

import os
import shutil
from copy import copy
from types import SimpleNamespace

from espalier_lab.channel import Channel
from espalier_lab.monitoring import alarms, await_alarms, samples, scrape
from espalier_lab.system import ROOT, run, wait_for

LINKS = "A-B B-C A-D:2 D-C:2 C-E E-F E-G"
THIN = {"rate": 100}


def promtool(*words, stdin=""):
    return run(shutil.which("promtool", path=f"{os.environ['PATH']}:{ROOT / 'target'}"), *words, stdin=stdin)


def listed(controller, *words):
    return {channel["group"]: channel["health"] for channel in controller.json("mtree-list", *words)["channels"]}


def test_each_cause_raises_one_alarm_until_it_is_gone(lab, broadcast, send, controller):
    network = lab(LINKS)
    lagging, _ = broadcast(network, "C", ["E"], group="232.1.1.1", **THIN)
    dropping = controller.rest("POST", "flows?appId=org.example.drop", {"flows": [{
        "deviceId": network.device_id("E"), "priority": 65000, "isPermanent": True, "treatment": {"instructions": []},
        "selector": {"criteria": [{"type": "ETH_TYPE", "ethType": "0x800"},
                                  {"type": "IPV4_DST", "ip": "232.1.1.1/32"}]}}]})
    greedy, _ = broadcast(network, "E", ["F"], "--bandwidth", "100k", group="232.1.1.2", **THIN)
    limited, _ = broadcast(network, "A", ["C"], "--max-delay", 3, group="232.1.1.3", **THIN)
    pinned, _ = broadcast(network, "A", ["C", "D"], group="232.1.1.4", **THIN)
    pinned.pin("C")
    silent = [Channel(network, "C", f"232.1.1.{number}") for number in (5, 6)]
    for channel in silent:
        channel.join("E")
    Channel(network, "C", "232.1.1.7")
    red, blue = (broadcast(network, "A", ["C"], "--protection", "none", group=f"232.1.2.{number}", **THIN)[0]
                 for number in (1, 2))
    red.run("pair", blue.source, blue.group)
    covered, _ = broadcast(network, "D", ["E"], "--standby", "C/1", "--protection", "none", group="232.1.2.3", **THIN)
    twin = copy(network.host("C"))
    twin.ipv4 = covered.source
    twin.node.cmd(f"ip address add {twin.ipv4} dev {twin.interface}")
    send(SimpleNamespace(hosts={"C": twin}), "C", covered.group, **THIN)

    network.cut("B-C")
    run("ip", "link", "set", network.interface(network.host("D").port), "down")
    network.speak("G", "OpenFlow10")
    unusable = network.await_state("G", "unusable")["reason"]
    with network.disconnected("F"):
        await_alarms(controller, {
            "receiver-unserved: port D/1 is down": 1,
            "source-silent: no packets arrive at C/1": 2,
            "branch-lagging: packets are lost from C to E": 1,
            "switch-out-of-touch: switch F is out of touch": 1,
            f"switch-unusable: {unusable}": 0,
            "receiver-degraded: no route keeps within the limits on delay and loss": 1,
            "source-over-booking: more than is booked arrives at E/1": 1,
            "standby-in-use: the standby at C/1 is in use": 1,
            "pair-not-apart: link B-C is down": 2,
            "protection-lost: link B-C is down": 2,
            "pin-failed: link B-C failed": 1})
        standing = controller.json("mtree-alarms")["alarms"]
        text = scrape(controller)
        assert listed(controller, "--troubled") == {
            "232.1.1.1": "degraded", "232.1.1.2": "degraded", "232.1.1.3": "degraded", "232.1.1.4": "unserved",
            "232.1.1.5": "silent", "232.1.1.6": "silent",
            "232.1.2.1": "degraded", "232.1.2.2": "degraded", "232.1.2.3": "degraded"}
        assert listed(controller, standing[1]["id"]) == {"232.1.1.5": "silent", "232.1.1.6": "silent"}
        assert controller.json("mtree-alarms")["alarms"] == standing

    promtool("check", "metrics", stdin=text)
    assert samples(text).items() >= {
        'espalier_alarms{kind="source-silent"}': 1, 'espalier_alarm_channels{kind="source-silent"}': 2,
        'espalier_alarms{kind="loop"}': 0, 'espalier_channels{health="idle"}': 1,
        'espalier_switches{state="unusable"}': 1}.items()

    controller.rest("DELETE", "flows", dropping)
    greedy.run("set", "--bandwidth", 1)
    for channel in silent:
        send(network, "C", channel.group, **THIN)
    network.restore("B-C")
    run("ip", "link", "set", network.interface(network.host("D").port), "up")
    network.speak("G", "OpenFlow13")
    pinned.unpin("C")
    wait_for("the primary's port", lambda: "receiver-unserved: port D/1 is down" not in alarms(controller), every=0.2)
    covered.run("set", "--use", "primary")
    wait_for("nine channels to flow", lambda: len(listed(controller, "flowing")) == 9, 60, every=0.2)
    await_alarms(controller, {})

    wait_for("the rate that is sent", lambda: 90 < lagging.show()["rate"]["packetsPerSecond"] < 110, every=0.2)
    rate = lagging.show()["rate"]
    assert round(rate["bitsPerSecond"] / rate["packetsPerSecond"] / 8) == 214
    assert rate["recentBitsPerSecond"][-1] == rate["bitsPerSecond"]
    assert (alarms(controller), limited.route("C")) == ({}, "A-B-C")


def test_the_alert_rules_fire_for_what_they_should():
    promtool("test", "rules", ROOT / "mininet-scripts/tests/alert_rules.yml")
