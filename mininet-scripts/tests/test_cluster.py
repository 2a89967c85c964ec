"""Three ONOS nodes. Any takes any command, none overbooks, and a dead owner's channels are taken over and repaired.

    A --- B --- C        Every link has 100 Mb/s.
    |           |
    `--2- D -2--'
"""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest

import igmp_frames as igmp
from bridges import bridge, cable, pass_broadcasts, plug
from browser import Browser
from espalier_lab.bench.endurance import PROVIDERS
from espalier_lab.channel import Channel
from espalier_lab.cluster import Cluster
from espalier_lab.controller import CommandError
from espalier_lab.joining import MEMBERSHIP, Eavesdropper, join
from espalier_lab.monitoring import alarms, await_alarms
from espalier_lab.network import Network
from espalier_lab.stream import Stream
from espalier_lab.system import LabError, wait_for
from espalier_lab.topology import Topology
from espalier_lab.twins import Twins
from rest_client import Rest

GROUPS = [f"232.1.1.{number}" for number in range(1, 13)]


@pytest.fixture(scope="module")
def network(switching):
    with ExitStack() as undo:
        cluster = Cluster(3)
        undo.callback(cluster.stop)
        cluster.start()
        cluster.nodes[0].cli("cfg", "set", MEMBERSHIP, "discoverSources", "false")
        network = Network(cluster.nodes[0], Topology.of("A-B:1:100 B-C:1:100 A-D:2:100 D-C:2:100"), cluster.nodes)
        undo.callback(network.mininet.stop)
        yield network.start()


def remove_all(network, channels):
    for channel in channels:
        channel.remove()
    wait_for("nothing to be left behind", lambda: not network.entries(), seconds=60, every=0.2)


def owners(network):
    """The nodes that have groups in the switches: a group's key ends with its node's address."""
    keys = [bytes.fromhex(group["appCookie"].removeprefix("0x"))
            for group in network.controller.rest("GET", "groups")["groups"] if group["state"] != "PENDING_DELETE"]
    return [node for node in network.nodes if any(key.endswith(node.address.encode()) for key in keys)]


def is_master(network, switch, node):
    return network.device_id(switch) in {device["id"] for device in node.json("devices") if device["role"] == "MASTER"}


def hand_over(network, switch, node):
    network.controller.cli("device-role", network.device_id(switch), node.address, "master")
    wait_for(f"{switch}'s new master", lambda: is_master(network, switch, node))


def hand_to_strangers(network, switches):
    """Gives each of two switches to another of the nodes that do not own the only channel."""
    wait_for("the channel's groups alone", lambda: len(owners(network)) == 1, every=0.2)
    (owner,) = owners(network)
    for switch, node in zip(switches, (node for node in network.nodes if node is not owner)):
        hand_over(network, switch, node)
    network.await_links()


def test_a_join_does_not_wait_for_a_new_masters_first_group_poll(network):
    """ONOS holds new groups back until then. This test comes first, while D has had only one master."""
    earlier, channel = (Channel(network, "D", group) for group in GROUPS[:2])
    newcomer = next(node for node in network.nodes if not is_master(network, "D", node))

    def groups_at_d():
        return network.controller.rest("GET", f"groups/{network.device_id('D')}")["groups"]

    with closing(Stream(network.hosts, "D", channel.group, rate=100)) as stream:
        # Every node polls D at the same moments, so the next poll is then ten seconds away: 1,000 packets.
        earlier.join("A")
        wait_for("a group poll", lambda: {group["state"] for group in groups_at_d()} == {"ADDED"}, every=0.1)
        hand_over(network, "D", newcomer)
        asked = stream.sent
        channel.join("C")
        stream.await_flow("C")
        missed = stream.sent - asked

        with stream.watch("C", packets=1) as tally:
            wait_for("the new group", lambda: channel.protection() == {"D-C": "link"}, every=0.2)
            channel.await_settled()
            channel.await_verified()

    remove_all(network, [earlier, channel])
    assert missed < 400
    assert tally.faults == {}


def test_concurrent_joins_on_different_nodes_never_overbook(network):
    channels = [Channel(network, "A", group, "--bandwidth", 30, "--protection", "none") for group in GROUPS]

    def admit(number):
        channel = channels[number]
        try:
            network.nodes[number % 3].cli("mtree-join", channel.source, channel.group, "C/1")
            return channel
        except CommandError as refusal:
            assert "Mb/s" in str(refusal)

    with ThreadPoolExecutor(len(channels)) as threads:
        admitted = list(filter(None, threads.map(admit, range(len(channels)))))

    assert sorted(channel.route("C") for channel in admitted) == ["A-B-C"] * 3 + ["A-D-C"] * 3
    for node in network.nodes:
        wait_for("the bookings to agree",
                 lambda: {link["bookedMbps"] for link in node.json("mtree-links")["links"]} == {0, 90})
    remove_all(network, channels)


def test_memberships_reach_every_owner_and_survive_a_change_of_master(network):
    first = network.controller

    def members(node, host):
        return [each for each in node.json("mtree-members")["members"] if each["name"] == f"{host}/1"]

    for switch, node in zip("ABC", network.nodes):
        hand_over(network, switch, node)
    with ExitStack() as undo:
        undo.callback(first.cli, "cfg", "set", MEMBERSHIP, "discoverSources", "false")
        first.cli("cfg", "set", MEMBERSHIP, "discoverSources", "true")
        for name, value in (("querySeconds", 2), ("responseMillis", 500), ("robustness", 4)):
            undo.enter_context(first.setting(name, value, MEMBERSHIP))
        streams = [undo.enter_context(closing(Stream(network.hosts, "A", group, rate=100))) for group in GROUPS[:6]]
        for stream in streams:
            stream.subscribe(*"BC")
        for stream in streams:
            stream.await_flow(*"BC")
        # The streams are not kept waiting for their groups, which a new master holds back until its first poll.
        wait_for("every link to be protected", lambda: {"link"} == {
            link["protection"] for channel in first.json("mtree-list")["channels"] for link in channel["links"]},
            every=0.2)
        assert len(owners(network)) > 1
        assert [len(members(node, host)) for node in network.nodes for host in "BC"] == [6] * 6

        with ExitStack() as watching:
            tallies = [watching.enter_context(stream.watch("C", ignore="B", packets=1)) for stream in streams]
            network.host("B").node.cmd(f"tc qdisc add dev {network.host('B').interface} root pfifo limit 0")
            undo.callback(network.host("B").node.cmd, f"tc qdisc delete dev {network.host('B').interface} root")
            for switch in "BC":
                hand_over(network, switch, first)
            wait_for("B's to be inherited", lambda: [each["reporter"] for each in members(first, "B")] == [None] * 6)
            streams[0].await_flow("B")
            wait_for("B's to run out", lambda: all(
                len(channel["receivers"]) == 1 for channel in first.json("mtree-list")["channels"]), every=0.5)
        assert [tally.faults for tally in tallies] == [{}] * 6

    wait_for("C to leave", lambda: not members(first, "C"), every=0.2)
    for stream in streams:
        first.cli("mtree-remove", stream.source, stream.group)
    remove_all(network, [])


def test_pairs_come_to_one_owner_and_a_drain_reaches_every_owner_without_loss(network):
    channels = [Channel(network, "A", group, "--protection", "none") for group in GROUPS[:8]]
    pairs = list(zip(channels[::2], channels[1::2]))
    for channel in channels:
        channel.join("C")

    def await_routes(routes):
        wait_for(f"the routes {routes}", lambda: all({one.route("C"), other.route("C")} == routes
                                                     for one, other in pairs), every=0.2)
        for channel in channels:
            channel.await_settled()

    with ExitStack() as opened:
        streams = [opened.enter_context(closing(Stream(network.hosts, "A", channel.group, rate=100)))
                   for channel in channels]
        tallies = [opened.enter_context(stream.watch("C", packets=1)) for stream in streams]
        for node, (one, other) in zip(network.nodes * 2, pairs):
            node.cli("mtree-pair", one.source, one.group, other.source, other.group)
            assert {one.route("C"), other.route("C")} == {"A-B-C", "A-D-C"}
            one.await_verified()
        for one, _ in pairs[:2]:
            one.run("unpair")
        network.nodes[1].cli("mtree-drain", "B")
        assert {channel.route("C") for channel in channels} == {"A-D-C"}
        assert network.nodes[2].json("mtree-impact", "B")["channels"] == []
        network.nodes[2].cli("mtree-undrain", "B")
        pairs = pairs[2:]
        await_routes({"A-B-C", "A-D-C"})

    remove_all(network, channels)
    assert [tally.faults for tally in tallies] == [{}] * len(channels)


def test_an_import_by_rest_on_one_node_shows_on_the_page_of_another_and_exports_from_the_third(network):
    first, second, third = network.nodes
    login = {node: "onos:" + (node.home / "password").read_text().strip() for node in network.nodes}
    port = {name: network.port_id(host.port) for name, host in network.hosts.items()}
    saved = {"format": 1, "unreadable": [], "channels": [
        {"source": "10.0.0.1", "group": group, "ingress": {"port": port["A"]}, "options": {},
         "receivers": [{"port": port["C"]}], "pins": []} for group in GROUPS[:6]]}

    with first.nearby():
        assert Rest(login[first]).ok("POST", "/import", saved)["channels"] == 6
    with third.nearby():
        assert Rest(login[third]).get("/export") == saved
    with second.nearby(), closing(Stream(network.hosts, "A", GROUPS[0], rate=100)) as stream:
        Rest(login[second])
        browser = Browser()
        try:
            browser.driver.get(f"http://{login[second]}@127.0.0.1:8181/onos/espalier/")
            wait_for("the tree", lambda: sorted(browser.read(".branch", "element.dataset.link")) == ["A-B", "B-C"])
            with stream.watch("C", packets=1) as tally:
                for group in GROUPS[:6]:
                    third.cli("mtree-pin", "10.0.0.1", group, "C/1", "--via", "D")
                wait_for("the pinned tree", lambda: sorted(
                    browser.read(".branch.pinned", "element.dataset.link")) == ["A-D", "D-C"])
        finally:
            browser.driver.quit()

    for group in GROUPS[:6]:
        first.cli("mtree-remove", "10.0.0.1", group)
    remove_all(network, [])
    assert tally.faults == {}


def test_any_node_has_the_names_the_alarms_the_audit_and_the_routes(network):
    first, second, third = network.nodes
    channels = [Channel(network, "A", group, "--name", f"feed {group}") for group in GROUPS]
    for channel in channels:
        second.cli("mtree-join", f"feed {channel.group}", "C/1")
    with pytest.raises(CommandError, match="has the name"):
        third.cli("mtree-set", f"feed {GROUPS[0]}", "--name", f"feed {GROUPS[1]}")
    with closing(Stream(network.hosts, "A", "232.5.5.5", rate=100)) as stream:
        third.cli("mcast-join", "10.0.0.1", "232.5.5.5", *(f"{network.device_id(name)}/1" for name in "AC"))
        assert stream.sample("C").faults == {}
        for node in network.nodes:
            await_alarms(node, {"source-silent: no packets arrive at A/1": len(GROUPS)})
            wait_for("the rate", lambda: len(node.json("mtree-list", "flowing")["channels"]) == 1, every=0.2)
        first.cli("mcast-delete", "10.0.0.1", "232.5.5.5")
    assert {entry["node"] for entry in third.json("mtree-audit", "shell")["entries"]} == {
        node.address for node in network.nodes}
    remove_all(network, channels)


def test_a_standby_takes_over_although_other_nodes_hear_the_sources(network):
    channel = Channel(network, "B", GROUPS[0], "--standby", "D/1")
    channel.join("C")
    channel.await_settled()
    hand_to_strangers(network, "BD")

    with closing(Twins(network.hosts, ("B", channel.group), ("D", channel.group))) as twins:
        primary, standby = twins.streams
        with twins.watch("C") as whole:
            assert primary.sample("C", packets=2000).faults == {}
            with network.muted("B"):
                standby.await_flow("C")
            assert standby.sample("C").faults == {}
    remove_all(network, [channel])

    assert (whole.by_both, whole.duplicated, whole.leaked) == ({}, {}, {})


def test_a_router_hears_of_a_join_and_gets_the_first_packets_from_other_nodes(network):
    first, router = network.controller, network.host("C")
    groups = [f"239.1.1.{number}" for number in range(1, 5)]
    # These have the owners of the streams to come, and show what those know.
    witnesses = [Channel(network, "D", group) for group in groups]

    def await_receivers(count):
        wait_for(f"{count} receivers", lambda: all(len(each.show()["receivers"]) == count for each in witnesses))

    with ExitStack() as undo:
        undo.callback(first.cli, "cfg", "set", MEMBERSHIP, "discoverSources", "false")
        first.cli("cfg", "set", MEMBERSHIP, "discoverSources", "true")
        for switch, node in zip("ABC", network.nodes):
            hand_over(network, switch, node)
        with router.inside():
            wire = undo.enter_context(closing(Eavesdropper(router.interface)))
        router.send_frame(igmp.pim_hello("10.0.9.1"))
        undo.callback(router.send_frame, igmp.pim_hello("10.0.9.1", seconds=0))
        undo.enter_context(join(network.host("B"), *groups))
        await_receivers(2)
        igmp.await_records(wire, *((igmp.TO_EXCLUDE, group) for group in groups))

        tallies = []
        for group in groups:
            with closing(Stream(network.hosts, "A", group, rate=200)) as stream:
                stream.await_flow(*"BC", after=150)
                tallies.append(stream.account(range(100), *"BC"))

    await_receivers(0)
    for group in groups:
        first.cli("mtree-remove", stream.source, group)
    remove_all(network, witnesses)
    assert [tally.faults for tally in tallies] == [{}] * len(groups)


def test_a_loop_is_shut_and_named_although_other_nodes_master_its_ends(network):
    channel = Channel(network, "A", GROUPS[0])
    channel.join(*"BC")
    channel.await_settled()
    hand_to_strangers(network, "AB")
    ends = network.host("A"), network.host("B")

    with ExitStack() as undo:
        for host in ends:
            bridge(host, "mcast_snooping", 0)
            undo.callback(host.node.cmd, "ip link delete br0; ip link delete loop")
            plug(host, host.interface)
            pass_broadcasts(host, "off")
        cable(*ends, "loop")
        stream = undo.enter_context(closing(Stream(network.hosts, "A", channel.group, rate=100)))
        tally = stream.sample(*"BC", packets=100)
        for node in network.nodes:
            wait_for("the alarm", lambda: "loop: what leaves by B/1 comes back by A/1" in alarms(node), every=0.2)
    remove_all(network, [channel])

    assert tally.faults == {}


def test_a_silent_link_is_found_although_its_ends_have_different_masters(network):
    for switch, node in zip("ABD", network.nodes):
        hand_over(network, switch, node)
    network.await_links()
    channel = Channel(network, "A", GROUPS[0])
    channel.join("B")
    channel.await_settled()

    with closing(Stream(network.hosts, "A", channel.group)) as stream:
        with stream.watch("B") as tally:
            network.silence("A-B", only_from="A")
            stream.await_flow("B", after=50)
        network.unsilence("A-B")
        network.await_links()
    remove_all(network, [channel])

    assert 0 < tally.lost["B"] < 1000 and not tally.duplicated


def test_a_dead_owners_channels_are_taken_over_and_repaired(network):
    """It is also C's master, and takes what ONOS knows of C's latest flows with it. The next poll would purge them."""
    victim = network.nodes[-1]
    victim.cli("cfg", "set", PROVIDERS, "flowPollFrequency", 1)
    for period in ("backupPeriod", "antiEntropyPeriod"):
        victim.cli("cfg", "set", "org.onosproject.store.flow.impl.ECFlowRuleStore", period, 60_000)
    hand_over(network, "C", victim)
    channels = [Channel(network, "A", group) for group in GROUPS]
    for number, channel in enumerate(channels):
        network.nodes[number % 3].cli("mtree-join", channel.source, channel.group, "B/1", "C/1")
    assert len(owners(network)) > 1 and victim in owners(network)

    def taken_over(channel):
        try:
            return channel.show()["status"] == "installed"
        except LabError:
            return False

    with ExitStack() as opened:
        streams = [opened.enter_context(closing(Stream(network.hosts, "A", group, rate=100))) for group in GROUPS]
        with ExitStack() as watching:
            takeover = [watching.enter_context(stream.watch(*"BC", packets=1)) for stream in streams]
            victim.kill()
            network.nodes = [node for node in network.nodes if node is not victim]
            network.controller = network.nodes[0]
            wait_for("the takeover", lambda: all(map(taken_over, channels)), seconds=90, every=0.5)
            network.await_links()
            network.await_audit()
        assert [tally.faults for tally in takeover] == [{}] * len(GROUPS)

        network.cut("B-C")
        for channel, stream in zip(channels, streams):
            channel.await_route("C", "A-D-C")
            channel.await_verified()
            assert stream.sample(*"BC", packets=1).faults == {}
    remove_all(network, channels)
