package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import org.espalier.app.model.Addresses;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;

/** Writes the Ethernet frames that Espalier sends. Its own packets have a hop limit of 1 and a router alert. */
public final class FrameWriter {
    /** The marking for a tag that IEEE 802.1Q gives to internetwork control. */
    public static final int CONTROL = 6 << 13;

    private static final int LEAST_FRAME = 60;
    private static final int IPV4_ALERT = 0x94040000;
    private static final int IPV6_ALERT_LENGTH = 8;

    private FrameWriter() {
    }

    /** An untagged frame with a tag put on. ONOS's packet-out can only choose a port, so the switch cannot do this. */
    public static ByteBuffer tagged(byte[] frame, int vlan, int marking) {
        return ByteBuffer.allocate(frame.length + Datagram.TAG).put(frame, 0, Datagram.TYPE_AT)
                .putShort(Ethernet.TYPE_VLAN).putShort((short) (marking | vlan))
                .put(frame, Datagram.TYPE_AT, frame.length - Datagram.TYPE_AT).rewind();
    }

    /** Fills in the checksum of an IGMP or MLD message. */
    static ByteBuffer membership(IpAddress from, IpAddress to, ByteBuffer message) {
        message.putShort(2, Octets.checksum(from, to, message));
        return frame(MacAddress.ONOS, from, to, from.isIp4() ? Octets.IGMP : Octets.ICMPV6, message);
    }

    static ByteBuffer frame(MacAddress sender, IpAddress from, IpAddress to, int protocol, ByteBuffer payload) {
        ByteBuffer header = from.isIp4() ? ipv4(from, to, protocol, payload.limit())
                : ipv6(from, to, protocol, payload.limit());
        return ByteBuffer.allocate(Math.max(LEAST_FRAME, Datagram.ETHERNET_HEADER + header.limit() + payload.limit()))
                .put(Addresses.ethernet(to).toBytes()).put(sender.toBytes())
                .putShort(from.isIp4() ? Ethernet.TYPE_IPV4 : Ethernet.TYPE_IPV6).put(header).put(payload).rewind();
    }

    private static ByteBuffer ipv4(IpAddress from, IpAddress to, int protocol, int payload) {
        ByteBuffer header = ByteBuffer.allocate(Datagram.IPV4_HEADER + Integer.BYTES);
        // Version 4, six words, and the precedence of internetwork control.
        header.putShort((short) 0x46c0).putShort((short) (header.limit() + payload)).putInt(0).put((byte) 1)
                .put((byte) protocol).putShort((short) 0).put(from.toOctets()).put(to.toOctets()).putInt(IPV4_ALERT);
        return header.putShort(10, Octets.checksum(header)).rewind();
    }

    private static ByteBuffer ipv6(IpAddress from, IpAddress to, int protocol, int payload) {
        return ByteBuffer.allocate(Datagram.IPV6_HEADER + IPV6_ALERT_LENGTH).putInt(6 << 28)
                .putShort((short) (IPV6_ALERT_LENGTH + payload)).put((byte) Octets.HOP_BY_HOP).put((byte) 1)
                .put(from.toOctets()).put(to.toOctets())
                .put(new byte[] {(byte) protocol, 0, Octets.ROUTER_ALERT, 2, 0, 0, 1, 0}).rewind();
    }
}
