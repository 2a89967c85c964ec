package org.espalier.app.onos.switches;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.onlab.packet.Ethernet;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.NodeId;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;

/**
 * Sends probes over links, and hears them arrive. ONOS takes a packet to the master of the switch that it leaves by,
 * but only the far switch's master sees it come in; that node passes it back to the one that sent it.
 */
public final class OnosProbes implements PacketProcessor, AutoCloseable {
    private static final MessageSubject ARRIVALS = new MessageSubject("espalier-probes");
    private static final TrafficSelector PROBES =
            DefaultTrafficSelector.builder().matchEthType(Probe.ETHER_TYPE).build();

    private final PacketService packets;
    private final ApplicationId app;
    private final ClusterService nodes;
    private final ClusterCommunicationService messages;
    private final String local;
    private volatile Predicate<Port> wasEverLinked = port -> false;
    private volatile Consumer<Probe> listener = probe -> { };

    /** Blocks. */
    public OnosProbes(PacketService packets, ApplicationId app, ClusterService nodes,
                      ClusterCommunicationService messages) {
        this.packets = packets;
        this.app = app;
        this.nodes = nodes;
        this.messages = messages;
        local = nodes.getLocalNode().id().id();
        Consumer<byte[]> relayed = frame -> Probe.in(ByteBuffer.wrap(frame)).ifPresent(listener);
        messages.addSubscriber(ARRIVALS, frame -> frame, relayed, Runnable::run);
        packets.addProcessor(this, PacketProcessor.advisor(0));
        packets.requestPackets(PROBES, PacketPriority.CONTROL, app);
    }

    /** Both are called on ONOS's threads. */
    void listen(Predicate<Port> linked, Consumer<Probe> newListener) {
        wasEverLinked = linked;
        listener = newListener;
    }

    void send(Link link, long number) {
        ConnectPoint exit = Ports.toOnos(link.src());
        packets.emit(new DefaultOutboundPacket(exit.deviceId(),
                DefaultTrafficTreatment.builder().setOutput(exit.port()).build(),
                ByteBuffer.wrap(new Probe(local, link, number).toFrame())));
    }

    /** A probe counts only at the port that it was sent to, so a host can neither vouch for a link nor load a node. */
    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        if (frame != null && frame.getEtherType() == Probe.ETHER_TYPE) {
            Probe.in(context.inPacket().unparsed()).ifPresent(probe -> {
                context.block();
                Port port = Ports.of(context.inPacket().receivedFrom());
                if (port.equals(probe.link.dst()) && wasEverLinked.test(port)) {
                    passOn(probe);
                }
            });
        }
    }

    private void passOn(Probe probe) {
        NodeId sender = NodeId.nodeId(probe.node);
        if (probe.node.equals(local)) {
            listener.accept(probe);
        } else if (nodes.getNode(sender) != null) {
            messages.unicast(probe, ARRIVALS, Probe::toFrame, sender);
        }
    }

    @Override
    public void close() {
        packets.removeProcessor(this);
        messages.removeSubscriber(ARRIVALS);
        packets.cancelPackets(PROBES, PacketPriority.CONTROL, app);
    }
}
