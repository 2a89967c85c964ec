"""A-B and C-B lie in one duct, so the bypass of A-B takes the longer way, by D.

    .--- C ---.
    A ------- B
    `-2- D -2-'
"""

from espalier_lab.system import wait_for


def test_a_bypass_keeps_out_of_its_links_duct_and_says_when_it_cannot(lab, broadcast, controller):
    network = lab("A-B@duct A-C C-B@duct A-D:2 D-B:2")
    channel, stream = broadcast(network, "A", "B")

    def guard():
        link, = channel.show()["links"]
        return "-".join(link["bypasses"][0]["route"]), link["note"]

    assert guard() == ("A-D-B", None)
    with controller.paused(), stream.watch("B") as tally:
        network.cut("C-B")
        network.cut("A-B")
    assert (tally.duplicated, tally.leaked) == ({}, {})

    network.restore("C-B")
    network.restore("A-B")
    network.await_links()
    channel.await_route("B", "A-B")
    other = network.link("A-D")
    controller.cli("annotate-link", network.port_id(other.b), network.port_id(other.a), "risk", "card, duct")
    wait_for("the shared duct to be named", lambda: guard()[1] == "its bypass is in risk group duct too")
