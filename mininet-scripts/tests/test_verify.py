"""Another application's flows override the tree A-B-C. mtree-verify names each fault, and the traffic bears it out.

    A --- B --- C --- E        Port 1 is the host's; the others are numbered in the order of LINKS.
    |           |              C-E is a bridge.
    `--2- D -2--'
"""

from contextlib import contextmanager

import pytest

from espalier_lab.channel import Channel
from espalier_lab.controller import CommandError
from espalier_lab.system import wait_for

LINKS = "A-B B-C A-D:2 D-C:2 C-E"
GROUP = "232.1.1.1"


@contextmanager
def tampered(network, outputs):
    """Makes each of these switches send the group's packets to just these ports."""
    flows = [{"deviceId": network.device_id(switch), "priority": 50000, "isPermanent": True,
              "selector": {"criteria": [{"type": "ETH_TYPE", "ethType": "0x0800"},
                                        {"type": "IPV4_DST", "ip": f"{GROUP}/32"}]},
              "treatment": {"instructions": [{"type": "OUTPUT", "port": port} for port in ports]}}
             for switch, ports in outputs.items()]

    def installed():
        return sum("priority=50000" in flow for switch in outputs for flow in network.flows(switch))

    network.controller.rest("POST", "flows?appId=tamper", {"flows": flows})
    wait_for("the tampering", lambda: installed() == len(outputs))
    yield
    network.controller.rest("DELETE", "flows/application/tamper")
    wait_for("the tampering to end", lambda: installed() == 0)


def faults(channel, with_failures=False):
    return {finding["kind"] for finding in channel.verify()["findings"]
            if finding["fault"] and (with_failures or finding["failure"] is None)}


def test_each_kind_of_tampering_is_caught(lab, send):
    network = lab(LINKS)
    channel = Channel(network, "A", GROUP)
    channel.join("C", "E")
    channel.await_settled()
    assert faults(channel, with_failures=True) == set()
    assert ("unsavable", "link C-E") in {(found["kind"], found["failure"]) for found in channel.verify()["findings"]}

    # Before any stream runs, or its packets would circle.
    with tampered(network, {"A": [2], "B": [3], "C": [3], "D": [2]}):
        assert "loop" in faults(channel)

    stream = send(network, "A")
    with tampered(network, {"B": []}):
        assert faults(channel) == {"missing"}
        with pytest.raises(CommandError):
            channel.run("verify")
        stream.await_flow(after=50)
        assert stream.sample().faults == {}
    with tampered(network, {"B": [3, 1]}):
        assert faults(channel) == {"leak"}
        stream.await_flow("B")
        assert set(stream.sample(*"CE").leaked) == {"B"}
    with tampered(network, {"E": [1, 1]}):
        assert faults(channel) == {"duplicate"}
        stream.await_flow("E", after=50)
        assert set(stream.sample(*"CE").duplicated) == {"E"}
    with tampered(network, {"D": []}):
        assert (faults(channel), faults(channel, with_failures=True)) == (set(), {"unprotected"})

    assert channel.verify()["ok"]
