"""The controller is killed, or the application stopped or replaced. Requests stand, and the stream loses nothing.

    A --- B --- C
    |           |
    `--2- D -2--'
"""

import zipfile
from contextlib import suppress

import pytest

from espalier_lab.controller import CommandError
from espalier_lab.monitoring import alarms
from espalier_lab.system import ROOT, wait_for

APPLICATION = "org.espalier"


def lists_channels(controller):
    with suppress(CommandError):
        return controller.json("mtree-list")["channels"]


def kill_and_start(controller, _):
    controller.kill()
    controller.start()


def deactivate_and_activate(controller, _):
    controller.cli("app", "deactivate", APPLICATION)
    wait_for("the application's bundles to go", lambda: "espalier.app" not in controller.cli("bundle:list", "-s"))
    controller.start()


def install_a_newer_archive(controller, folder):
    version = controller.rest("GET", f"applications/{APPLICATION}")["version"]
    with zipfile.ZipFile(ROOT / "oar/target/espalier.oar") as old, zipfile.ZipFile(folder / "new.oar", "w") as new:
        for name in old.namelist():
            content = old.read(name)
            new.writestr(name.replace(version, "99.0.0"),
                         content.replace(version.encode(), b"99.0.0") if name.endswith(".xml") else content)
    controller.cli("app", "uninstall", APPLICATION)
    wait_for("ONOS to clear the old archive away", lambda: not (controller.home / "apps" / APPLICATION).exists())
    controller.cli("app", "install", (folder / "new.oar").as_uri())
    controller.cli("app", "activate", APPLICATION)
    assert controller.rest("GET", f"applications/{APPLICATION}")["version"] == "99.0.0"
    wait_for("the new version", lambda: lists_channels(controller), every=0.2)
    # This puts the real archive back. Karaf would go on taking the bundles of the highest version that it has seen.
    controller.cli("app", "uninstall", APPLICATION)
    wait_for("ONOS to clear the new archive away", lambda: not (controller.home / "apps" / APPLICATION).exists())
    controller.cli("feature:repo-remove", "mvn:org.espalier/espalier-oar/99.0.0/xml/features")
    controller.start()
    assert controller.rest("GET", f"applications/{APPLICATION}")["version"] == version
    assert "99.0.0" not in controller.cli("bundle:list", "-l")


@pytest.mark.parametrize("restart", [kill_and_start, deactivate_and_activate, install_a_newer_archive])
def test_requests_and_streams_survive(lab, broadcast, controller, tmp_path, restart):
    network = lab("A-B B-C A-D:2 D-C:2")
    channel, stream = broadcast(network, "A", "BC", "--strategy", "smrp", "--d-thresh", "0.7")
    channel.pin("C", "--via", "D")
    channel.await_settled()
    options, size = channel.show()["options"], len(network.entries())
    audit = controller.json("mtree-audit")

    with stream.watch(*"BC") as tally:
        restart(controller, tmp_path)
        network.await_links()
        channel.await_repair()
        channel.await_verified()
        network.await_audit()
        wait_for("nothing to be left behind", lambda: len(network.entries()) == size, every=0.2)

    assert tally.faults == {}
    assert channel.show()["options"] == options
    assert (channel.route("C"), channel.receiver("C")["pin"]["state"]) == ("A-D-C", "active")
    assert (controller.json("mtree-audit"), alarms(controller)) == (audit, {})
    channel.join("D")
    assert stream.sample(*"BCD").faults == {}
