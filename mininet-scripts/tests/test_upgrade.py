"""The last release runs under traffic. ONOS is killed, and starts with this one. No packet, pin or member is lost.

    A --- B --- C        Every link has 100 Mb/s.
    |           |
    `--2- D -2--'
"""

from contextlib import ExitStack
from pathlib import Path

import pytest

import application
import mapped_source
from campus import RATE, reaches
from espalier_lab.controller import CommandError
from espalier_lab.system import ROOT, run, wait_for

SHARED, DISCOVERED = "239.2.2.2", "239.1.1.1"


@pytest.fixture
def release(controller):
    """Puts the last release in the application's place."""
    archive = Path(run(ROOT / "scripts/released-archive").strip())
    try:
        application.deactivate(controller)
        application.uninstall(controller)
        application.install(controller, archive)
        with pytest.raises(CommandError, match="mtree-switches"):
            controller.cli("mtree-switches")
        yield
    finally:
        # Whatever happened, the other tests get this release and a clean store.
        controller.start()
        for record in controller.json("mtree-unreadable")["unreadable"]:
            controller.cli("mtree-unreadable", "--remove", record["map"], record["key"])


def stored_channels(controller):
    return next(each["size"] for each in controller.json("maps") if each["name"] == "espalier-channels")


def standing(campus):
    """All that an upgrade must keep. The first release had no names for channels."""
    return {
        "channels": {key: ({"name": None, **channel["options"]}, channel["discovered"],
                           [(each["name"], each["state"], each["route"], each["pin"]) for each in channel["receivers"]],
                           [(link["src"], link["protection"]) for link in channel["links"]])
                     for key, channel in campus.channels().items()},
        "bookings": {link["src"]: link["bookedMbps"] for link in campus.controller.json("mtree-links")["links"]},
        "members": {name: set(campus.members(name)) for name in campus.hosts}}


def await_settled(campus):
    wait_for("every channel to settle", lambda: all(
        channel["status"] == "installed" and not channel["draining"] for channel in campus.channels().values()),
        every=0.1)


def test_streams_pins_and_memberships_survive_and_a_bad_record_can_be_removed(release, campus, broadcast, controller):
    campus.start("A-B:1:100 B-C:1:100 A-D:2:100 D-C:2:100")
    network = campus.network
    pinned, booked = broadcast(network, "A", "BC", "--bandwidth", 10, rate=RATE)
    pinned.pin("C", "--via", "D")
    controller.cli("mtree-add", "*", SHARED, "B")
    controller.cli("mtree-join", "*", SHARED, campus.port("A"), campus.port("C"))
    controller.cli("mtree-pin", "*", SHARED, campus.port("C"), "--via", "B,A,D,C")
    shared, discovered = campus.send("D", SHARED), campus.send("A", DISCOVERED)
    discovered.subscribe("C")
    audiences = {booked: "BC", shared: "AC", discovered: "C"}
    assert all(reaches(stream, *hosts) for stream, hosts in audiences.items())
    await_settled(campus)
    # C answers no more queries, so its membership can only come from the store.
    campus.gag("C")
    before = standing(campus)
    assert set(pinned.protection().values()) == {"link"} and 10 in before["bookings"].values()
    assert before["members"]["C"] == {DISCOVERED}

    with ExitStack() as watching:
        tallies = [watching.enter_context(stream.watch(*hosts)) for stream, hosts in audiences.items()]
        campus.hosts["B"].send_frame(mapped_source.frame())
        wait_for("the release to store its bad record", lambda: stored_channels(controller) == 4, every=0.1)
        # Or ONOS would start the release once more, and with that record the release sweeps its own groups away.
        application.deactivate(controller)
        controller.kill()
        controller.start()
        network.await_links()
        await_settled(campus)
        network.await_flow_poll()

        [record] = controller.json("mtree-unreadable")["unreadable"]
        assert record["map"] == "espalier-channels" and mapped_source.GROUP in record["key"]
        assert controller.json("mtree-unreadable", "--remove", record["map"], record["key"]) == {"removed": True}
        pinned.await_verified()

    assert [tally.faults for tally in tallies] == [{}] * 3
    assert standing(campus) == before
    assert all("table=1" in flow for flow in network.flows("B") if pinned.group in flow)
    assert (controller.json("mtree-unreadable"), stored_channels(controller)) == ({"unreadable": []}, 3)
    assert controller.json("mtree-verify")["ok"]
