"""Stops, removes and replaces the application in a running controller. ONOS answers such commands before it acts."""

from contextlib import suppress

from espalier_lab.system import LabError, wait_for

NAME = "org.espalier"


def answers(controller):
    with suppress(LabError):
        return controller.json("mtree-list")


def deactivate(controller):
    controller.cli("app", "deactivate", NAME)
    # Karaf's bundle:list fails if a bundle goes while it is listing. The feature goes after its bundles.
    wait_for("the application to stop", lambda: "Uninstalled" in controller.cli("feature:status", "espalier"))
    assert "espalier.app" not in controller.cli("bundle:list", "-s")


def uninstall(controller):
    controller.cli("app", "uninstall", NAME)
    wait_for("ONOS to clear the archive away", lambda: not (controller.home / "apps" / NAME).exists())


def install(controller, archive):
    controller.cli("app", "install", archive.as_uri())
    controller.cli("app", "activate", NAME)
    wait_for("the application to start", lambda: answers(controller), every=0.2)


def version(controller):
    return controller.rest("GET", f"applications/{NAME}")["version"]
