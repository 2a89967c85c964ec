"""A-B keeps failing. It is held down while it does, so the stream stays on C and loses nothing more.

    A --- B
     \\   /
       C
"""

from espalier_lab.system import wait_for


def test_a_flapping_link_is_held_down(lab, broadcast, controller):
    network = lab("A-B A-C C-B")
    channel, stream = broadcast(network, "A", "B")

    def held_down():
        return any(link["heldDown"] for link in controller.json("mtree-links")["links"])

    def onos_sees(count):
        return len(controller.rest("GET", "links")["links"]) == count

    network.cut("A-B")
    channel.await_route("B", "A-C-B")
    network.restore("A-B")
    channel.await_route("B", "A-B")
    network.cut("A-B")
    channel.await_route("B", "A-C-B")

    with stream.watch("B") as tally:
        for _ in range(2):
            network.restore("A-B")
            wait_for("the link to be held down", lambda: onos_sees(6) and held_down())
            assert channel.route("B") == "A-C-B"
            network.cut("A-B")
            wait_for("ONOS to lose the link", lambda: onos_sees(4))
        network.restore("A-B")
        channel.await_route("B", "A-B")

    assert tally.faults == {}
