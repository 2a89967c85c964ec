"""What was acknowledged is still there after the controller has been killed, and can still be changed.

    A --- B --- C
    |           |
    `--2- D -2--'
"""


def test_channels_receivers_and_pins_survive(lab, broadcast, controller):
    network = lab("A-B B-C A-D:2 D-C:2")
    channel, stream = broadcast(network, "A", "BC", "--strategy", "smrp", "--d-thresh", "0.7")
    channel.pin("C", "--via", "D")
    options = channel.show()["options"]

    controller.kill()
    controller.start()
    network.await_links()
    channel.await_route("C", "A-D-C")

    assert channel.show()["options"] == options
    assert channel.receiver("C")["pin"]["state"] == "active"
    channel.join("D")
    assert stream.sample(*"BCD").faults == {}
    assert channel.verify()["ok"]
