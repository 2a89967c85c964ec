package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;

/** Parses the hello of PIM version 2 (RFC 7761, 4.9.2). */
public final class PimHello {
    /** PIM to any other address may be on its way to a router further off. */
    public static final List<IpPrefix> ON_LINK =
            List.of(IpPrefix.valueOf("224.0.0.0/24"), IpPrefix.valueOf("ff02::/16"));

    private static final int VERSION_AND_TYPE = 0x20;
    private static final int HEADER = 4;
    private static final int HOLD_TIME = 1;
    private static final int DEFAULT_HOLD_SECONDS = 105;

    private PimHello() {
    }

    /** For a datagram that {@link Datagram#isPim is PIM}. Empty for any other message than a hello. */
    public static Optional<RouterSign> read(Datagram datagram) throws Malformed {
        ByteBuffer bytes = datagram.payload();
        IpAddress sender = datagram.source();
        Malformed.unless(bytes.limit() >= HEADER, "too short");
        if (Octets.u8(bytes, 0) != VERSION_AND_TYPE) {
            return Optional.empty();
        }
        Malformed.unless(Octets.checksum(sender, datagram.destination(), Octets.PIM, bytes) == 0, "wrong checksum");
        Malformed.unless(sender.isIp4() ? !sender.isZero() && !sender.isMulticast() : sender.isLinkLocal(),
                "not from a router");
        int seconds = DEFAULT_HOLD_SECONDS;
        for (int at = HEADER; at < bytes.limit(); at += HEADER + Octets.u16(bytes, at + 2)) {
            Malformed.unless(at + HEADER <= bytes.limit()
                    && at + HEADER + Octets.u16(bytes, at + 2) <= bytes.limit(), "too short");
            if (Octets.u16(bytes, at) == HOLD_TIME && Octets.u16(bytes, at + 2) == Short.BYTES) {
                seconds = Octets.u16(bytes, at + HEADER);
            }
        }
        return Optional.of(new RouterSign(sender, 1000L * seconds));
    }
}
