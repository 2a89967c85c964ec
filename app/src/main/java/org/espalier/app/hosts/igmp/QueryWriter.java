package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import org.espalier.api.MembershipProtocol;
import org.onlab.packet.IpAddress;

/** Writes a query as an Ethernet frame. */
final class QueryWriter {
    /** Keeps an MLD query within IPv6's least MTU. */
    static final int MOST_SOURCES = 64;

    private static final IpAddress ALL_SYSTEMS = IpAddress.valueOf("224.0.0.1");
    private static final IpAddress ALL_NODES = IpAddress.valueOf("ff02::1");

    private QueryWriter() {
    }

    static ByteBuffer frame(Query query) {
        IpAddress to = !query.group.isZero() ? query.group : query.sender.isIp4() ? ALL_SYSTEMS : ALL_NODES;
        return FrameWriter.membership(query.sender, to, message(query));
    }

    private static ByteBuffer message(Query query) {
        ByteBuffer message = ByteBuffer.allocate(12 + IpAddress.INET6_BYTE_LENGTH * (1 + query.sources.size()));
        if (query.sender.isIp4()) {
            long tenths = query.protocol == MembershipProtocol.IGMPV1 ? 0 : query.maxResponse / 100;
            message.put((byte) MessageReader.IGMP_QUERY)
                    .put((byte) (query.filtersSources() ? Octets.encodeTime(tenths, Octets.SHORT_CODE) : tenths))
                    .putShort((short) 0);
        } else {
            message.putInt(MessageReader.MLD_QUERY << 24).putShort((short) (query.filtersSources()
                    ? Octets.encodeTime(query.maxResponse, Octets.LONG_CODE) : query.maxResponse)).putShort((short) 0);
        }
        message.put(query.group.toOctets());
        if (query.filtersSources()) {
            message.put((byte) ((query.suppresses ? 8 : 0) | query.robustness))
                    .put((byte) Octets.encodeTime(query.interval / 1000, Octets.SHORT_CODE))
                    .putShort((short) query.sources.size());
            query.sources.forEach(source -> message.put(source.toOctets()));
        }
        return message.flip();
    }
}
