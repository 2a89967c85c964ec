package org.espalier.app.hosts.sources;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.membership.Emitter;
import org.espalier.app.hosts.membership.HostPorts;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.host.HostEvent;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketService;

/**
 * Follows hosts as ONOS locates them. Anybody can forge a host's Ethernet address, and ONOS then moves the host. So a
 * move counts only once the old port is down, or the host has been asked for there and has not answered. On the
 * engine's loop.
 */
public final class HostLocations implements AutoCloseable {
    private static final int QUESTIONS = 3;
    private static final long BETWEEN_MILLIS = 1000;
    /** How long a host's absence is remembered, in case a channel cannot follow it at once. */
    private static final long ABSENT_MILLIS = 60_000;
    /** The earliest are kept, as a forger can add more. */
    private static final int MOST_ADDRESSES = 8;
    /** ONOS takes all ARP, but by default no answer to a neighbour solicitation. */
    private static final TrafficSelector IPV6_ANSWERS = DefaultTrafficSelector.builder().matchEthDst(MacAddress.ONOS)
            .matchEthType(Ethernet.TYPE_IPV6).matchIPProtocol(IPv6.PROTOCOL_ICMP6)
            .matchIcmpv6Type(ICMP6.NEIGHBOR_ADVERTISEMENT).build();

    private final HostService hosts;
    private final PacketService packets;
    private final ApplicationId app;
    private final NetworkView view;
    private final Loop loop;
    private final MembershipSettings settings;
    private final Emitter emitter;
    private final HostListener listener;
    /** A copy, because asking ONOS can block. */
    private final Map<HostId, Located> located = new HashMap<>();
    private Runnable onMove;

    public HostLocations(HostService hosts, PacketService packets, ApplicationId app, NetworkView view, Loop loop,
                         MembershipSettings settings) {
        this.hosts = hosts;
        this.packets = packets;
        this.app = app;
        this.view = view;
        this.loop = loop;
        this.settings = settings;
        emitter = new Emitter(packets, view);
        listener = event -> loop.execute(() -> see(event.subject(), event.type() == HostEvent.Type.HOST_REMOVED));
    }

    /** From another thread. */
    void start(Runnable moved) {
        onMove = moved;
        packets.requestPackets(IPV6_ANSWERS, PacketPriority.CONTROL, app);
        hosts.addListener(listener);
        hosts.getHosts().forEach(host -> loop.execute(() -> {
            if (!located.containsKey(host.id())) {
                see(host, false);
            }
        }));
    }

    /** Where a host is to be served that was served at a port so far. */
    Port follow(HostId id, Port old) {
        Located host = located.get(id);
        Port was = old.asReceiver();
        if (host == null || host.port == null || host.all.contains(was) || view.facesSwitch(host.port.physical())) {
            return old;
        }
        if (!HostPorts.isHostPort(view, was)) {
            return host.port;
        }
        if (!host.searches.containsKey(was) && !host.addresses.isEmpty()) {
            host.searches.put(was, Search.UNDER_WAY);
            ask(id, host, was, QUESTIONS, true, loop.now());
        }
        return host.searches.get(was) == Search.ABSENT ? host.port : old;
    }

    private void see(Host host, boolean isRemoved) {
        if (isRemoved) {
            located.remove(host.id());
            return;
        }
        Located known = located.computeIfAbsent(host.id(), id -> new Located());
        Port before = known.port;
        known.port = host.locations().isEmpty() ? null : Ports.of(host.location(), host.vlan());
        known.all = host.locations().stream().map(location -> Ports.of(location, host.vlan()).asReceiver())
                .collect(Collectors.toSet());
        known.all.forEach(port -> known.searches.replace(port, Search.FOUND));
        known.addresses.retainAll(host.ipAddresses());
        host.ipAddresses().stream().filter(address -> !known.addresses.contains(address))
                .limit(MOST_ADDRESSES - known.addresses.size()).forEach(known.addresses::add);
        if (known.port != null && !known.port.equals(before)) {
            onMove.run();
        }
    }

    /** An answer makes ONOS locate the host there again. Silence counts only if an answer could have been heard. */
    private void ask(HostId id, Located host, Port port, int left, boolean couldHear, long since) {
        if (left > 0) {
            host.addresses.forEach(address -> emitter.send(port, question(id.mac(), address)));
            boolean isHeard = view.isInTouch(port.switchId());
            loop.after(BETWEEN_MILLIS, () -> ask(id, host, port, left - 1, couldHear && isHeard, since));
        } else if (couldHear && view.isInTouch(port.switchId()) && !loop.hasPausedSince(since)
                && host.searches.replace(port, Search.UNDER_WAY, Search.ABSENT)) {
            loop.after(ABSENT_MILLIS, () -> host.searches.remove(port));
            onMove.run();
        } else {
            host.searches.remove(port);
        }
    }

    private byte[] question(MacAddress host, IpAddress address) {
        Ethernet frame = address.isIp4()
                ? ARP.buildArpRequest(MacAddress.ONOS.toBytes(), new byte[IpAddress.INET_BYTE_LENGTH],
                        address.toOctets(), VlanId.NONE.toShort())
                : NeighborSolicitation.buildNdpSolicit(address.getIp6Address(),
                        settings.address(IpAddress.Version.INET6).getIp6Address(), address.getIp6Address(),
                        MacAddress.ONOS, host, VlanId.NONE);
        return frame.setDestinationMACAddress(host).serialize();
    }

    @Override
    public void close() {
        hosts.removeListener(listener);
        packets.cancelPackets(IPV6_ANSWERS, PacketPriority.CONTROL, app);
    }

    /** How it stands with the questions at a port where a host was. */
    private enum Search { UNDER_WAY, FOUND, ABSENT }

    private static final class Located {
        final Set<IpAddress> addresses = new LinkedHashSet<>();
        final Map<Port, Search> searches = new HashMap<>();
        /** The latest of all its ports; null if it has none. */
        Port port;
        Set<Port> all = Set.of();
    }
}
