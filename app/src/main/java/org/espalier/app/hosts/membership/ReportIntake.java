package org.espalier.app.hosts.membership;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.espalier.api.LimitedPortInfo;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.hosts.igmp.Datagram;
import org.espalier.app.hosts.igmp.Drop;
import org.espalier.app.hosts.igmp.Malformed;
import org.espalier.app.hosts.igmp.MessageReader;
import org.espalier.app.hosts.igmp.PimHello;
import org.espalier.routing.net.Port;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketService;

/**
 * Takes all IGMP and MLD off the wire, above every tree, so that none reaches another host. It also
 * overhears PIM's hellos, which it leaves to other applications.
 */
public final class ReportIntake implements AutoCloseable {
    /** A message is charged as one more for each so many records that it has room for. */
    private static final int RECORDS_PER_CHARGE = 4;
    /** A port that sends this many times its allowance is shut out. */
    private static final int FLOOD = 2;
    private static final int MOST_WAITING = 5000;

    private final Loop loop;
    private final MembershipSettings settings;
    private final HostPorts ports;
    private final RouterListener routers;
    private final Drops drops;
    private final RateCap rate = new RateCap();
    private final RateCap flood = new RateCap();
    private final Set<Port> shutOut = ConcurrentHashMap.newKeySet();
    private final List<TrafficSelector> selectors = new ArrayList<>();
    private final FairQueue queue;
    private final Mutes mutes;
    private final PacketTap tap;

    public ReportIntake(PacketService packets, FlowRuleService flows, ApplicationId app, Loop loop,
                        MembershipSettings settings, HostPorts ports, RouterListener routers, Drops drops) {
        this.loop = loop;
        this.settings = settings;
        this.ports = ports;
        this.routers = routers;
        this.drops = drops;
        queue = new FairQueue(loop, MOST_WAITING);
        mutes = new Mutes(flows, app, loop, PacketPriority.CONTROL.priorityValue());
        selectors.add(DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_IPV4)
                .matchIPProtocol(IPv4.PROTOCOL_IGMP).build());
        MessageReader.MLD_TYPES.forEach(type -> selectors.add(DefaultTrafficSelector.builder()
                .matchEthType(Ethernet.TYPE_IPV6).matchIPProtocol(IPv6.PROTOCOL_ICMP6).matchIcmpv6Type(type.byteValue())
                .build()));
        PimHello.ON_LINK.forEach(range ->
                selectors.add(PacketTap.to(range).matchIPProtocol(IPv4.PROTOCOL_PIM).build()));
        tap = new PacketTap(packets, app, PacketPriority.CONTROL, selectors, this::take);
    }

    public void start() {
        tap.open();
    }

    /** A port's VLANs share its allowance, or tags would multiply it. */
    private boolean take(Port tagged, Datagram datagram) {
        if (!datagram.isMembership() && !datagram.isPim()) {
            return false;
        }
        Port port = tagged.physical();
        int cost = 1 + datagram.mostRecords() / RECORDS_PER_CHARGE;
        long now = Clock.now();
        if (!flood.admits(port, cost, FLOOD * settings.reportsPerSecond(), now) && shutOut.add(port)) {
            drops.count(port, Drop.OVER_RATE, queue.discard(port));
            drops.noteOverLimit(port, LimitedPortInfo.Reason.FLOOD, now);
            loop.execute(() -> mute(port));
        }
        if (shutOut.contains(port) || !rate.admits(port, cost, settings.reportsPerSecond(), now)) {
            drops.count(port, Drop.OVER_RATE, 1);
            return true;
        }
        if (datagram.hasBadTag()) {
            drops.count(port, Drop.BAD_TAG, 1);
            return false;
        }
        try {
            if (read(tagged.asReceiver(), datagram).filter(task -> !queue.offer(port, task)).isPresent()) {
                drops.count(port, Drop.OVER_RATE, 1);
            }
        } catch (Malformed e) {
            drops.count(port, Drop.MALFORMED, 1);
        }
        return datagram.isMembership();
    }

    /** Gives what is to be done on the loop. Our own report to a router, if it came back, would keep itself alive. */
    private Optional<Runnable> read(Port port, Datagram datagram) throws Malformed {
        if (datagram.isPim()) {
            return PimHello.read(datagram).map(sign -> () -> routers.notice(port, sign));
        }
        return MessageReader.read(datagram)
                .filter(message -> !message.isReport() || datagram.ethernetSource() != MacAddress.ONOS.toLong())
                .map(message -> () -> {
                    ports.hear(port, message);
                    routers.hear(port, message);
                });
    }

    private void mute(Port port) {
        selectors.forEach(selector -> mutes.mute(port, selector));
        loop.after(Mutes.MUTE_MILLIS, () -> {
            shutOut.remove(port);
            ports.askAgain(port);
        });
    }

    @Override
    public void close() {
        tap.close();
        mutes.liftAll();
    }
}
