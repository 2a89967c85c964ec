"""Linux bridges behind hosts' ports."""

from espalier_lab.system import run, wait_for


def bridge(host, *options):
    """Makes the bridge br0 in a host, with no ports yet."""
    with host.inside():
        run("ip", "link", "add", "br0", "up", "type", "bridge", *options)


def plug(host, interface):
    with host.inside():
        run("ip", "link", "set", interface, "master", "br0", "up")


def pass_broadcasts(host, state):
    """Turns them on or off towards the host's switch. ONOS's link discovery is among them."""
    with host.inside():
        run("bridge", "link", "set", "dev", host.interface, "bcast_flood", state)


def await_forwarding(host):
    """The kernel can take a second to tell a bridge of a carrier."""
    with host.inside():
        wait_for("the bridge to forward", lambda: all(
            "state forwarding" in line for line in run("bridge", "link", "show").splitlines()))


def cable(one, other, name):
    """Joins the bridges of two hosts."""
    with one.inside():
        run("ip", "link", "add", name, "type", "veth", "peer", "name", name, "netns", other.node.pid)
    plug(one, name)
    plug(other, name)
    await_forwarding(one)
    await_forwarding(other)
