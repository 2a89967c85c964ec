"""The controller is killed, or the application stopped or replaced. Requests stand, and the stream loses nothing.

    A --- B --- C
    |           |
    `--2- D -2--'
"""

import zipfile

import pytest

import application
from espalier_lab.monitoring import alarms
from espalier_lab.system import ROOT, wait_for


def kill_and_start(controller, _):
    controller.kill()
    controller.start()


def deactivate_and_activate(controller, _):
    application.deactivate(controller)
    controller.start()


def install_a_newer_archive(controller, folder):
    version = application.version(controller)
    with zipfile.ZipFile(ROOT / "oar/target/espalier.oar") as old, zipfile.ZipFile(folder / "new.oar", "w") as new:
        for name in old.namelist():
            content = old.read(name)
            new.writestr(name.replace(version, "99.0.0"),
                         content.replace(version.encode(), b"99.0.0") if name.endswith(".xml") else content)
    application.uninstall(controller)
    application.install(controller, folder / "new.oar")
    assert application.version(controller) == "99.0.0"
    assert controller.json("mtree-list")["channels"]
    # This puts the real archive back. Karaf would go on taking the bundles of the highest version that it has seen.
    application.uninstall(controller)
    controller.cli("feature:repo-remove", "mvn:org.espalier/espalier-oar/99.0.0/xml/features")
    controller.start()
    assert application.version(controller) == version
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
