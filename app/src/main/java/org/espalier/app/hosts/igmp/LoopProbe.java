package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.espalier.routing.forwarding.Mark;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;

/**
 * A packet that looks like one of a stream's to a bridge, and so takes the same way, but that no socket gets. It
 * carries a number, which tells where it was sent.
 */
public final class LoopProbe {
    /** For experiments (RFC 3692). */
    private static final int PROTOCOL = 253;
    /** No tree has this leg. */
    private static final long MARK = Mark.of(0xfe, 0);

    private LoopProbe() {
    }

    public static byte[] frame(IpAddress source, IpAddress group, long number) {
        return FrameWriter.frame(MacAddress.valueOf(MARK), source, group, PROTOCOL,
                ByteBuffer.allocate(Long.BYTES).putLong(0, number)).array();
    }

    /** Empty if it is no probe. */
    public static Optional<Long> numberIn(Datagram datagram) {
        try {
            return datagram.ethernetSource() != MARK || datagram.protocol() != PROTOCOL ? Optional.empty()
                    : Optional.of(datagram.payload()).filter(payload -> payload.limit() == Long.BYTES)
                            .map(payload -> payload.getLong(0));
        } catch (Malformed e) {
            return Optional.empty();
        }
    }
}
