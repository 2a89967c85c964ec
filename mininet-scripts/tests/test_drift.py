"""Entries vanish from B, from the switch or from ONOS, or B's table is full. The tree comes right by itself.

    A --- B --- C
    |     |     |
    `-3-- D -3--'
"""

import re

import pytest

from espalier_lab.controller import CommandError
from espalier_lab.openvswitch import ofctl
from espalier_lab.system import run, wait_for

LINKS = "A-B B-C B-D A-D:3 D-C:3"


def age_of_the_flow_at_b(network):
    """In seconds; 0 if there is none."""
    return max((float(re.search(r"duration=([\d.]+)", flow)[1]) for flow in network.flows("B")
                if "232.1.1.1" in flow and "dl_vlan" not in flow), default=0)


def restart_empty(network):
    """So quickly that its links stay up."""
    ofctl("del-flows", network.bridge("B"))
    ofctl("del-groups", network.bridge("B"))
    run("ovs-appctl", "bridge/reconnect", network.bridge("B"))


def delete_flows_in_the_switch(network):
    ofctl("del-flows", network.bridge("B"), "ip,nw_dst=232.1.1.1")


def delete_groups_in_the_switch(network):
    ofctl("del-groups", network.bridge("B"))


def delete_flows_in_onos(network):
    path = f"flows/{network.device_id('B')}"
    for flow in network.controller.rest("GET", path)["flows"]:
        if "232.1.1.1" in str(flow["selector"]):
            network.controller.rest("DELETE", f"{path}/{flow['id']}")


def delete_groups_in_onos(network):
    path = f"groups/{network.device_id('B')}"
    for group in network.controller.rest("GET", path)["groups"]:
        network.controller.rest("DELETE", f"{path}/{group['appCookie']}")


@pytest.mark.parametrize("damage", [restart_empty, delete_flows_in_the_switch, delete_groups_in_the_switch,
                                    delete_flows_in_onos, delete_groups_in_onos])
def test_lost_entries_come_back(lab, broadcast, damage):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "CD")
    size = len(network.entries())
    stream.await_flow(*"CD", after=500)
    age = age_of_the_flow_at_b(network)

    with stream.watch(*"CD") as tally:
        damage(network)
        wait_for("B's flow to be a new one, or gone", lambda: age_of_the_flow_at_b(network) < age)
        wait_for("the entries to be back", lambda: len(network.entries()) == size, seconds=60, every=0.2)

    assert (tally.duplicated, tally.leaked) == ({}, {})
    channel.await_verified()
    assert stream.sample(*"CD").faults == {}


def test_a_full_table_is_explained_and_then_made_good(lab, broadcast):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", "B", "--protection", "none")
    bridge, limit = network.bridge("C"), len(network.flows("C"))
    run("ovs-vsctl", "--", "--id=@table", "create", "Flow_Table", f"flow_limit={limit}",
        "overflow_policy=refuse", "--", "set", "Bridge", bridge, "flow_tables=0=@table")

    with stream.watch("B", ignore="C") as tally:
        with pytest.raises(CommandError, match="switch C is full; the request is kept"):
            channel.join("C")
        assert "switch C is full" in channel.receiver("C")["reason"]
        wait_for("the limit to be measured", lambda: network.describe("C")["flowLimit"] == limit, every=0.2)
        run("ovs-vsctl", "clear", "Bridge", bridge, "flow_tables")
        channel.await_route("C", "A-B-C")

    assert tally.faults == {}
    assert stream.sample(*"BC").faults == {}
    channel.await_verified()
