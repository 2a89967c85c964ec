package org.espalier.app.hosts.igmp;

import com.google.common.collect.Lists;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.espalier.api.MembershipProtocol;
import org.onlab.packet.IpAddress;

/** Writes what a host says as Ethernet frames. */
final class ReportWriter {
    /** With its headers, a report stays within IPv6's least MTU. */
    private static final int MOST_BYTES = 1200;
    private static final IpAddress ALL_ROUTERS = IpAddress.valueOf("224.0.0.2");
    private static final IpAddress ALL_IPV6_ROUTERS = IpAddress.valueOf("ff02::2");
    private static final IpAddress IGMPV3_ROUTERS = IpAddress.valueOf("224.0.0.22");
    private static final IpAddress MLDV2_ROUTERS = IpAddress.valueOf("ff02::16");

    private ReportWriter() {
    }

    /** In as many IGMPv3 or MLDv2 reports as they need. */
    static List<ByteBuffer> frames(IpAddress sender, List<GroupRecord> records) {
        int addressLength = IpAddress.byteLength(sender.version());
        List<ByteBuffer> messages = new ArrayList<>();
        ByteBuffer message = ByteBuffer.allocate(0);
        for (GroupRecord record : records) {
            for (List<IpAddress> sources : parts(record, addressLength)) {
                if (message.remaining() < Integer.BYTES + addressLength * (1 + sources.size())) {
                    message = ByteBuffer.allocate(MOST_BYTES).position(MessageReader.HEADER)
                            .put(0, (byte) (sender.isIp4() ? MessageReader.IGMPV3_REPORT : MessageReader.MLDV2_REPORT));
                    messages.add(message);
                }
                message.putShort(6, (short) (message.getShort(6) + 1)).put((byte) (record.type.ordinal() + 1))
                        .put((byte) 0).putShort((short) sources.size()).put(record.group.toOctets());
                for (IpAddress source : sources) {
                    message.put(source.toOctets());
                }
            }
        }
        IpAddress to = sender.isIp4() ? IGMPV3_ROUTERS : MLDV2_ROUTERS;
        return messages.stream().map(each -> FrameWriter.membership(sender, to, each.flip()))
                .collect(Collectors.toList());
    }

    /** An older version's report or leave. IGMPv1 has no leave. */
    static Optional<ByteBuffer> olderFrame(MembershipProtocol protocol, IpAddress sender, IpAddress group,
                                           boolean joins) {
        if (protocol == MembershipProtocol.IGMPV1 && !joins) {
            return Optional.empty();
        }
        int type = protocol == MembershipProtocol.IGMPV1 ? MessageReader.IGMPV1_REPORT
                : sender.isIp4() ? joins ? MessageReader.IGMPV2_REPORT : MessageReader.IGMPV2_LEAVE
                : joins ? MessageReader.MLDV1_REPORT : MessageReader.MLDV1_DONE;
        int groupAt = sender.isIp4() ? 4 : 8;
        ByteBuffer message = ByteBuffer.allocate(groupAt + IpAddress.byteLength(group.version())).put((byte) type)
                .position(groupAt).put(group.toOctets()).flip();
        return Optional.of(FrameWriter.membership(sender,
                joins ? group : sender.isIp4() ? ALL_ROUTERS : ALL_IPV6_ROUTERS, message));
    }

    /** A long list is split. One that excludes is cut short instead, as each part would replace the last (4.2.16). */
    private static List<List<IpAddress>> parts(GroupRecord record, int addressLength) {
        int most = (MOST_BYTES - MessageReader.HEADER - Integer.BYTES) / addressLength - 1;
        List<List<IpAddress>> parts = Lists.partition(record.sources, most);
        return parts.isEmpty() ? List.of(List.of()) : record.excludes() ? parts.subList(0, 1) : parts;
    }
}
