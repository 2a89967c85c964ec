"""One controller serves the whole session, or each of its two lanes. Networks and streams come and go under it."""

import os
from contextlib import closing

import pytest

import application
import lanes
from campus import Campus
from espalier_lab import openvswitch
from espalier_lab.channel import Channel
from espalier_lab.controller import Controller
from espalier_lab.joining import MEMBERSHIP
from espalier_lab.network import Network
from espalier_lab.stream import Stream
from espalier_lab.system import is_isolated
from espalier_lab.topology import Topology


def is_alone(item):
    return item.get_closest_marker("alone") is not None


def pytest_collection_modifyitems(items):
    """Such a test first waits for the other lane's to end, which early on is the start of a whole cluster."""
    items.sort(key=is_alone)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol(item):
    with lanes.turn(alone=is_alone(item)):
        yield


@pytest.fixture(scope="session")
def switching():
    if not is_isolated():
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("Mininet tests need namespaces of their own: run them as root, through ./espalier test")
    openvswitch.start()


@pytest.fixture(scope="session")
def controller(switching):
    controller = Controller()
    controller.start()
    # Most tests make their channels by command, and expect a stream to go nowhere without one.
    controller.cli("cfg", "set", MEMBERSHIP, "discoverSources", "false")
    return controller


@pytest.fixture
def lab(controller):
    """Starts the test's network, from a Topology or from the text that Topology.of reads."""
    networks = []

    def start(topology, **options):
        networks.append(Network(controller, Topology.of(topology) if isinstance(topology, str) else topology))
        return networks[-1].start(**options)

    yield start
    try:
        # Or a test that fails while the application is stopped would take all later ones with it.
        if not (answered := application.answers(controller)):
            controller.start()
        for channel in controller.json("mtree-list")["channels"]:
            controller.cli("mtree-remove", channel["source"], channel["group"])
        # A drain outlives its switch.
        if drained := controller.json("mtree-drain")["drained"]:
            controller.cli("mtree-undrain", *drained)
    finally:
        for network in networks:
            network.stop()
    assert answered, "the test has left the application stopped"


@pytest.fixture(scope="module")
def shared_network(controller, request):
    """Starts the module's TOPOLOGY once, for tests that each leave it whole. Their channels still go after each."""
    network = Network(controller, request.module.TOPOLOGY)
    try:
        yield network.start()
    finally:
        network.stop()


@pytest.fixture
def send(lab):
    """Starts a stream of 1,000 packets a second."""
    streams = []

    def start(network, sender, group="232.1.1.1", **options):
        streams.append(Stream(network.hosts, sender, group, **options))
        return streams[-1]

    yield start
    for stream in streams:
        stream.close()


@pytest.fixture
def campus(controller, lab, send):
    """Starts a network in which streams make their own channels, and hosts join by themselves."""
    with closing(Campus(controller, lab, send)) as campus:
        yield campus


@pytest.fixture
def broadcast(send):
    """Adds a channel with these receivers and options, and starts its stream. Returns both."""
    def start(network, sender, receivers, *options, group="232.1.1.1", **stream_options):
        channel = Channel(network, sender, group, *options)
        channel.join(*receivers)
        channel.await_settled()
        return channel, send(network, sender, group, **stream_options)

    return start
