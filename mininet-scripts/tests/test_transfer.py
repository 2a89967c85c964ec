"""An export brings back what was asked for, and an import is all or nothing.

    A --- B --- C        A-B and A-D carry 10 Mb/s.
    |           |
    `--2- D --2-'
"""

import json
import subprocess

import pytest

from espalier_lab.channel import Channel
from espalier_lab.controller import CommandError
from espalier_lab.system import ROOT, wait_for

LINKS = "A-B:1:10 B-C A-D:2:10 D-C:2"


def remove_all(controller):
    for channel in controller.json("mtree-list")["channels"]:
        controller.cli("mtree-remove", channel["source"], channel["group"])


def test_an_export_restores_channels_options_receivers_and_pins(lab, send, controller, tmp_path):
    network = lab(LINKS)
    channel = Channel(network, "A", "232.1.1.1", "--strategy", "smrp", "--d-thresh", "2", "--bandwidth", "4")
    channel.join("C", "B")
    channel.pin("C", "--via", "D")
    controller.cli("mtree-add", "*", "ff0e::1", "B", "--protection", "none")
    controller.cli("mtree-join", "*", "ff0e::1", "D/1")
    saved = controller.cli("mtree-export")
    resavings = [
        saved.encode(),
        saved.replace("\n", "\r\n").encode("utf-8-sig"),
        saved.encode("utf-16"),
        json.dumps(json.loads(saved), sort_keys=True, separators=(",", ":")).replace("/", "\\/").encode(),
    ]

    for content in resavings:
        remove_all(controller)
        (tmp_path / "saved.json").write_bytes(content)
        done = subprocess.run([ROOT / "espalier", "cli", "mtree-import", "saved.json"], cwd=tmp_path,
                              capture_output=True, text=True)
        assert (done.stdout, done.stderr) == ("Imported. Channels: 2. Receivers: 3. Pins: 1.\n", "")
        assert controller.cli("mtree-export") == saved

    assert (channel.route("C"), channel.receiver("C")["pin"]["state"]) == ("A-D-C", "active")
    with send(network, "A").watch(*"BC") as tally:
        controller.cli("mtree-import", tmp_path / "saved.json")
    assert tally.faults == {}


def test_an_import_whose_last_channel_does_not_fit_changes_nothing(lab, controller, tmp_path):
    network = lab(LINKS)
    port = {name: network.port_id(host.port) for name, host in network.hosts.items()}

    def entry(number, **fields):
        return {"source": "10.0.0.1", "group": f"232.1.1.{number}", "ingress": {"port": port["A"]},
                "options": {"bandwidth": 6}, "receivers": [{"port": port["C"]}], **fields}

    def load(*channels):
        (tmp_path / "saved.json").write_text(json.dumps({"format": 1, "channels": channels}))
        return controller.json("mtree-import", tmp_path / "saved.json")

    def refusal(last):
        with pytest.raises(CommandError) as failure:
            load(entry(1), entry(2), last)
        assert controller.cli("mtree-export") == before
        return str(failure.value)

    Channel(network, "A", "232.1.1.9")
    before = controller.cli("mtree-export")

    assert "channel 10.0.0.1 232.1.1.3: C/1 cannot join" in refusal(entry(3))
    assert "exists with other options" in refusal(entry(9))
    assert "twice" in refusal(entry(2))
    assert "there is no switch" in refusal(entry(3, receivers=[{"port": "of:00000000000000ff/1"}]))
    assert "no link leaves port A/1" in refusal(
        entry(3, options={}, pins=[{"receiver": port["C"], "exits": [port["A"]]}]))
    assert "cannot share its group" in refusal({"source": "*", "group": "232.1.1.9", "core": network.device_id("B")})
    with controller.setting("maxChannels", 3):
        wait_for("the limit to apply", lambda: "maxChannels" in refusal(entry(3)))

    idle_pin = {"receiver": port["D"], "exits": [network.device_id("A") + "/3"]}
    result = load(entry(1), entry(2, pins=[idle_pin]))
    assert (result["channels"], result["pins"], len(result["skipped"])) == (2, 0, 1)
    assert load(entry(1), entry(2))["channels"] == 2
