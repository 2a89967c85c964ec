package org.espalier.app.hosts.membership;

import java.nio.ByteBuffer;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.igmp.FrameWriter;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketService;

/** Sends frames out of host ports, tagged as the port's VLAN asks. For any thread. */
public final class Emitter {
    private final PacketService packets;
    private final NetworkView view;

    public Emitter(PacketService packets, NetworkView view) {
        this.packets = packets;
        this.view = view;
    }

    /** One of Espalier's own, untagged so far. */
    public void send(Port port, byte[] frame) {
        send(port, frame, FrameWriter.CONTROL);
    }

    /** {@code marking} is the rest of the tag, if it gets one. */
    public void send(Port port, byte[] frame, int marking) {
        if (view.isConnected(port.switchId())) {
            ConnectPoint point = Ports.toOnos(port);
            packets.emit(new DefaultOutboundPacket(point.deviceId(),
                    DefaultTrafficTreatment.builder().setOutput(point.port()).build(),
                    port.isTagged() ? FrameWriter.tagged(frame, port.vlan(), marking) : ByteBuffer.wrap(frame)));
        }
    }
}
