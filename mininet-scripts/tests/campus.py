"""What the tests of membership and of discovered sources have in common."""

import copy
from contextlib import ExitStack, closing, suppress
from pathlib import Path

import igmp_frames as igmp
from espalier_lab import joining
from espalier_lab.joining import MEMBERSHIP
from espalier_lab.system import LabError, run, wait_for
from espalier_lab.topology import Port, Topology

PROFILES = "network/configuration/apps/org.espalier/profiles"
RATE = 500


class Campus:
    def __init__(self, controller, lab, send):
        self.controller = controller
        self._lab = lab
        self._send = send
        self._undo = ExitStack()

    def start(self, links, hosts=(), **settings):
        """Each further host is on the switch that its name starts with."""
        self.controller.cli("cfg", "set", MEMBERSHIP, "discoverSources", "true")
        self._undo.callback(self.controller.cli, "cfg", "set", MEMBERSHIP, "discoverSources", "false")
        self.set(MEMBERSHIP, **settings)
        topology = Topology.of(links)
        for name in hosts:
            topology.add_host(name, name[0])
        self.network = self._lab(topology)
        self.hosts = self.network.hosts
        for number, host in enumerate(self.hosts.values(), 1):
            _give_link_local(host, f"fe80::{number}")

    def close(self):
        self._undo.close()

    def set(self, component, **settings):
        """A setting takes a moment to apply, so this comes before the network starts."""
        for name, value in settings.items():
            self._undo.enter_context(self.controller.setting(name, value, component))

    def configure(self, profiles):
        self.controller.rest("POST", PROFILES, profiles)
        self._undo.callback(self.controller.rest, "DELETE", PROFILES)

    def send(self, sender, group, **options):
        return self._send(self.network, sender, group, **{"rate": RATE, **options})

    def report(self, name, tag, kind, *groups):
        """Sends a tagged IGMPv3 or MLDv2 report for each group."""
        host = self.hosts[name]
        for group in groups:
            host.send_frame(tag.on(igmp.report("fe80::99" if ":" in group else host.ipv4, igmp.record(kind, group))))

    def await_members(self, group, *names):
        """Waits until just these ports, such as C/1.100, have joined."""
        wait_for(f"{', '.join(names)} to be the members", lambda: set(names) == {
            member["name"] for member in self.controller.json("mtree-members")["members"] if member["group"] == group})

    def account_from_the_start(self, stream, packets, *receivers):
        """The faults among a new stream's first packets, once its channel is there and none is on its way."""
        group = str(stream.group)
        self.await_channel("*" if ("*", group) in self.channels() else stream.source, group)
        with suppress(LabError):
            wait_for("the first packets", lambda: not stream.account(range(packets), *receivers).lost, seconds=10)
        return stream.account(range(packets), *receivers).faults

    def join(self, name, *groups, **sources):
        return self._undo.enter_context(joining.join(self.hosts[name], *groups, **sources))

    def speak(self, name, protocol):
        """Makes a host speak igmpv1, mldv2 or the like."""
        host = self.hosts[name]
        family, kind = ("ipv6", "mld") if protocol.startswith("mld") else ("ipv4", "igmp")
        with host.inside():
            Path(f"/proc/sys/net/{family}/conf/{host.interface}/force_{kind}_version").write_text(protocol[-1])

    def share_port(self, name, *names):
        """Puts further hosts behind a host's port. They hear each other, as on a hub."""
        hosts = {}
        for number, each in enumerate(names, 1):
            hosts[each] = host = copy.copy(self.hosts[name])
            host.interface, host.ipv4 = f"shared{number}", f"10.9.0.{number}"
            with host.inside():
                run("ip", "link", "add", "link", self.hosts[name].interface, "name", host.interface,
                    "type", "macvlan", "mode", "bridge")
                # With an address of its own making too, it would turn into another host as that became usable.
                run("ip", "link", "set", host.interface, "addrgenmode", "none")
                run("ip", "link", "set", host.interface, "up")
                run("ip", "address", "add", f"{host.ipv4}/32", "dev", host.interface)
            _give_link_local(host, f"fe80::9:{number}")
        self.hosts = {**self.hosts, **hosts}

    def gag(self, name):
        """The host vanishes: nothing more comes from it, but its port stays up."""
        with self.hosts[name].inside():
            run("tc", "qdisc", "replace", "dev", self.hosts[name].interface, "root", "pfifo", "limit", 0)

    def replug(self, name, switch):
        """Moves a host's cable to port 9 of another switch. The host notices nothing."""
        host = self.hosts[name]
        cable = self.network.interface(host.port)
        run("ovs-vsctl", "del-port", cable)
        run("ovs-vsctl", "add-port", self.network.bridge(switch), cable, "--", "set", "interface", cable,
            "ofport_request=9")
        host.port = Port(switch, 9)

    def eavesdrop(self, name):
        with self.hosts[name].inside():
            return self._undo.enter_context(closing(joining.Eavesdropper(self.hosts[name].interface)))

    def port(self, name):
        return self.network.port_id(self.hosts[name].port)

    def members(self, name):
        """By group."""
        return {member["group"]: member for member in self.controller.json("mtree-members")["members"]
                if member["port"] == self.port(name)}

    def port_state(self, name):
        return next((port for port in self.controller.json("mtree-members")["ports"]
                     if port["port"] == self.port(name)), {"dropped": {}, "otherQueriers": []})

    def await_drops(self, name, reason, least=1):
        wait_for(f"{name} to count {reason}", lambda: self.port_state(name)["dropped"].get(reason, 0) >= least)

    def channels(self):
        return {(channel["source"], channel["group"]): channel
                for channel in self.controller.json("mtree-list")["channels"]}

    def await_channel(self, source, group):
        def installed():
            channel = self.channels().get((source, group))
            return channel if channel and channel["status"] == "installed" else None

        return wait_for(f"channel {source} {group}", installed)


def _give_link_local(host, address):
    """MLD is ignored until a host has such an address, and checking its own for duplicates takes it up to 2 s."""
    with host.inside():
        run("ip", "address", "add", f"{address}/64", "dev", host.interface, "nodad")


def reaches(stream, *hosts):
    """The stream comes to reach these hosts, and from then on each of them once and no other."""
    def settled():
        return not stream.sample(*hosts, packets=20).leaked

    wait_for(f"the stream to reach only {', '.join(hosts) or 'nobody'}", settled)
    return stream.sample(*hosts, packets=50).faults == {}
