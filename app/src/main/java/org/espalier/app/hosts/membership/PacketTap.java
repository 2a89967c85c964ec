package org.espalier.app.hosts.membership;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiPredicate;
import org.espalier.app.hosts.igmp.Datagram;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;

/** Has the switches send some packets to the controller, for as long as it is open. */
public final class PacketTap implements PacketProcessor, AutoCloseable {
    private final PacketService packets;
    private final ApplicationId app;
    private final PacketPriority priority;
    private final List<TrafficSelector> selectors;
    private final BiPredicate<Port, Datagram> taker;
    private boolean open;

    /**
     * {@code taker} runs on ONOS's packet threads, and is given the port with the id in the frame's tag. What it takes,
     * no forwarding application will flood. It is given no marked frame.
     */
    public PacketTap(PacketService packets, ApplicationId app, PacketPriority priority, List<TrafficSelector> selectors,
                     BiPredicate<Port, Datagram> taker) {
        this.packets = packets;
        this.app = app;
        this.priority = priority;
        this.selectors = selectors;
        this.taker = taker;
    }

    /** The packets to a range of addresses, tagged or not. */
    public static TrafficSelector.Builder to(IpPrefix range) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        return range.isIp4() ? selector.matchEthType(Ethernet.TYPE_IPV4).matchIPDst(range)
                : selector.matchEthType(Ethernet.TYPE_IPV6).matchIPv6Dst(range);
    }

    /** The packets of one stream, tagged or not. */
    public static TrafficSelector.Builder between(IpAddress source, IpAddress destination) {
        TrafficSelector.Builder selector = to(destination.toIpPrefix());
        return source.isIp4() ? selector.matchIPSrc(source.toIpPrefix()) : selector.matchIPv6Src(source.toIpPrefix());
    }

    public synchronized void open() {
        if (!open) {
            open = true;
            packets.addProcessor(this, PacketProcessor.director(0));
            selectors.forEach(selector -> packets.requestPackets(selector, priority, app));
            cancelUntagged();
        }
    }

    @Override
    public void process(PacketContext context) {
        ConnectPoint from = context.inPacket().receivedFrom();
        ByteBuffer frame = context.inPacket().unparsed();
        if (!context.isHandled() && !from.port().isLogical() && !Datagram.isMarked(frame) && Datagram.in(frame)
                .filter(datagram -> taker.test(Ports.of(from).onVlan(datagram.vlan()), datagram)).isPresent()) {
            context.block();
        }
    }

    /** Also withdraws the requests that ONOS has kept from an earlier run. */
    @Override
    public synchronized void close() {
        open = false;
        packets.removeProcessor(this);
        selectors.forEach(selector -> packets.cancelPackets(selector, priority, app));
        cancelUntagged();
    }

    /** The first release asked for untagged packets only, and ONOS keeps its requests through an upgrade. */
    private void cancelUntagged() {
        packets.getRequests().stream().filter(request -> app.equals(request.appId()) && request.priority() == priority
                && request.selector().getCriterion(Criterion.Type.VLAN_VID) != null)
                .forEach(request -> packets.cancelPackets(request.selector(), priority, app));
    }
}
