package org.espalier.app.hosts.igmp;

import static org.espalier.app.hosts.igmp.Octets.u16;
import static org.espalier.app.hosts.igmp.Octets.u8;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import org.espalier.routing.forwarding.Mark;
import org.espalier.routing.net.Port;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;

/** The IP packet in an Ethernet frame with at most one tag. It reads from the frame, so it must not outlive that. */
public final class Datagram {
    static final int TYPE_AT = 12;
    static final int ETHERNET_HEADER = 14;
    static final int TAG = 4;
    static final int VLAN_BITS = 0xfff;
    static final int IPV4_HEADER = 20;
    static final int IPV6_HEADER = 40;

    /** IEEE 802.1Q's customer tag, and its service tag. */
    private static final Set<Integer> TAG_TYPES = Set.of(0x8100, 0x88a8);
    /** The bits of an Ethernet address in which one mark differs from another. */
    private static final int MARK_BITS = 32;
    private static final int FRAGMENT = 44;
    private static final Set<Integer> EXTENSIONS = Set.of(Octets.HOP_BY_HOP, 43, FRAGMENT, 60);
    private static final int EXTENSION_UNIT = 8;

    private final ByteBuffer frame;
    private final int tagLength;
    private final ByteBuffer packet;
    private final IpAddress source;
    private final IpAddress destination;
    private int protocol;
    private int payloadAt;
    private boolean fragment;

    private Datagram(ByteBuffer frame, int tagLength, IpAddress.Version family) {
        this.frame = frame;
        this.tagLength = tagLength;
        packet = Octets.slice(frame, ETHERNET_HEADER + tagLength, frame.limit());
        int sourceAt = family == IpAddress.Version.INET ? 12 : 8;
        source = Octets.address(packet, sourceAt, family);
        destination = Octets.address(packet, sourceAt + IpAddress.byteLength(family), family);
        if (source.isIp4()) {
            protocol = u8(packet, 9);
            payloadAt = Integer.BYTES * (u8(packet, 0) & 0xf);
            fragment = (u16(packet, 6) & 0x3fff) != 0;
        } else {
            skipExtensions();
        }
    }

    /** Empty for any other frame. */
    public static Optional<Datagram> in(ByteBuffer frame) {
        int tagLength = frame.limit() >= ETHERNET_HEADER && TAG_TYPES.contains(u16(frame, TYPE_AT)) ? TAG : 0;
        int length = frame.limit() - ETHERNET_HEADER - tagLength;
        if (length >= IPV4_HEADER && frame.getShort(TYPE_AT + tagLength) == Ethernet.TYPE_IPV4) {
            return Optional.of(new Datagram(frame, tagLength, IpAddress.Version.INET));
        }
        return length >= IPV6_HEADER && frame.getShort(TYPE_AT + tagLength) == Ethernet.TYPE_IPV6
                ? Optional.of(new Datagram(frame, tagLength, IpAddress.Version.INET6)) : Optional.empty();
    }

    /** Whether a frame of any kind has a mark for its source, and so has been in a tree. */
    public static boolean isMarked(ByteBuffer frame) {
        return frame.limit() >= ETHERNET_HEADER && ethernetSource(frame) >> MARK_BITS == Mark.of(0, 0) >> MARK_BITS;
    }

    private static long ethernetSource(ByteBuffer frame) {
        return frame.getLong(MacAddress.MAC_ADDRESS_LENGTH) >>> Short.SIZE;
    }

    public long ethernetSource() {
        return ethernetSource(frame);
    }

    /** The id in its tag, or {@link Port#UNTAGGED}. */
    public int vlan() {
        return tagLength == 0 ? Port.UNTAGGED : u16(frame, ETHERNET_HEADER) & VLAN_BITS;
    }

    /** The rest of its tag, in place: the priority, and whether it is eligible to be dropped. */
    public int marking() {
        return tagLength == 0 ? 0 : u16(frame, ETHERNET_HEADER) & ~VLAN_BITS;
    }

    /** The id 4095 is reserved. A service tag names no customer VLAN, and hosts that use one would not hear ours. */
    public boolean hasBadTag() {
        return tagLength > 0 && (frame.getShort(TYPE_AT) != Ethernet.TYPE_VLAN || vlan() > Port.HIGHEST_VLAN);
    }

    public IpAddress source() {
        return source;
    }

    public IpAddress destination() {
        return destination;
    }

    /** Whether it says that it is IGMP or MLD. */
    public boolean isMembership() {
        return source.isIp4() ? protocol == Octets.IGMP : protocol == Octets.ICMPV6 && payloadAt < packet.limit()
                && MessageReader.MLD_TYPES.contains(u8(packet, payloadAt));
    }

    /** Whether it says that it is PIM, for the routers of its link. */
    public boolean isPim() {
        return protocol == Octets.PIM && PimHello.ON_LINK.stream().anyMatch(range -> range.contains(destination));
    }

    /** How many group records an IGMP or MLD message has room for. Known before it is parsed. */
    public int mostRecords() {
        return Math.max(0, packet.limit() - payloadAt) / (Integer.BYTES + IpAddress.byteLength(source.version()));
    }

    /** A copy of the frame as a tree would deliver it: with a mark for its source, and no tag. */
    public byte[] delivered() {
        ByteBuffer copy = ByteBuffer.allocate(ETHERNET_HEADER + packet.limit());
        return copy.put(Octets.slice(frame, 0, MacAddress.MAC_ADDRESS_LENGTH))
                .put(MacAddress.valueOf(Mark.of(0, 0)).toBytes())
                .put(Octets.slice(frame, TYPE_AT + tagLength, frame.limit())).array();
    }

    int protocol() {
        return protocol;
    }

    /** Without the frame's padding. */
    ByteBuffer payload() throws Malformed {
        int end = source.isIp4() ? u16(packet, 2) : IPV6_HEADER + u16(packet, 4);
        Malformed.unless(u8(packet, 0) >> 4 == (source.isIp4() ? 4 : 6), "wrong IP version");
        Malformed.unless(IPV4_HEADER <= payloadAt && payloadAt <= end && end <= packet.limit(), "wrong IP length");
        Malformed.unless(!fragment, "a fragment");
        Malformed.unless(source.isIp6() || Octets.checksum(Octets.slice(packet, 0, payloadAt)) == 0,
                "wrong IP checksum");
        return Octets.slice(packet, payloadAt, end);
    }

    /** Whether an IPv6 packet has a hop limit of 1 and a router alert, so that no router can have forwarded it. */
    boolean isForThisLink() {
        if (u8(packet, 7) != 1 || u8(packet, 6) != Octets.HOP_BY_HOP) {
            return false;
        }
        int end = IPV6_HEADER + extensionLength(IPV6_HEADER);
        // Option 0 is one byte of padding. Every other has a length.
        for (int at = IPV6_HEADER + 2; at + 1 < end; at += u8(packet, at) == 0 ? 1 : 2 + u8(packet, at + 1)) {
            if (u8(packet, at) == Octets.ROUTER_ALERT) {
                return true;
            }
        }
        return false;
    }

    /** Stops at a fragment that is not the first, whose payload starts with no header. */
    private void skipExtensions() {
        protocol = u8(packet, 6);
        payloadAt = IPV6_HEADER;
        while (EXTENSIONS.contains(protocol) && payloadAt + EXTENSION_UNIT <= packet.limit()
                && !(protocol == FRAGMENT && u16(packet, payloadAt + 2) >> 3 != 0)) {
            fragment |= protocol == FRAGMENT;
            int length = protocol == FRAGMENT ? EXTENSION_UNIT : extensionLength(payloadAt);
            protocol = u8(packet, payloadAt);
            payloadAt += length;
        }
    }

    private int extensionLength(int at) {
        return EXTENSION_UNIT * (1 + u8(packet, at + 1));
    }
}
