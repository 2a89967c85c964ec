package org.espalier.app.hosts.igmp;

import static org.espalier.app.hosts.igmp.Octets.u16;
import static org.espalier.app.hosts.igmp.Octets.u8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.igmp.GroupRecord.Type;
import org.espalier.app.model.Addresses;
import org.onlab.packet.IpAddress;

/** Parses IGMP and MLD. ONOS's own parser rejects some valid reports and skips the checksum of others. */
public final class MessageReader {
    static final int IGMP_QUERY = 0x11;
    static final int MLD_QUERY = 130;
    static final int IGMPV1_REPORT = 0x12;
    static final int IGMPV2_REPORT = 0x16;
    static final int IGMPV2_LEAVE = 0x17;
    static final int IGMPV3_REPORT = 0x22;
    static final int MLDV1_REPORT = 131;
    static final int MLDV1_DONE = 132;
    static final int MLDV2_REPORT = 143;
    static final int HEADER = 8;

    /** The ICMPv6 types that are MLD. */
    public static final Set<Integer> MLD_TYPES = Set.of(MLD_QUERY, MLDV1_REPORT, MLDV1_DONE, MLDV2_REPORT);

    private final ByteBuffer bytes;
    private final IpAddress sender;
    private final int addressLength;
    /** Where a query, or an older version's report, has its group. */
    private final int groupAt;

    private MessageReader(ByteBuffer bytes, IpAddress sender) {
        this.bytes = bytes;
        this.sender = sender;
        addressLength = IpAddress.byteLength(sender.version());
        groupAt = sender.isIp4() ? 4 : 8;
    }

    /** For a datagram that {@link Datagram#isMembership is membership}. Empty for what routers ignore. */
    public static Optional<Message> read(Datagram datagram) throws Malformed {
        ByteBuffer bytes = datagram.payload();
        IpAddress sender = datagram.source();
        Malformed.unless(bytes.limit() >= HEADER, "too short");
        Malformed.unless(Octets.checksum(sender, datagram.destination(), bytes) == 0, "wrong checksum");
        Malformed.unless(!sender.isMulticast(), "sent from a group");
        MessageReader reader = new MessageReader(bytes, sender);
        if (sender.isIp4()) {
            return Optional.ofNullable(reader.igmp());
        }
        // A host reports from :: until it has an address. That is no fault, but is ignored (RFC 9777, 5.2.14).
        Malformed.unless(datagram.isForThisLink()
                && (sender.isLinkLocal() || sender.isZero() && u8(bytes, 0) != MLD_QUERY), "not from this link");
        return sender.isZero() ? Optional.empty() : Optional.of(reader.mld());
    }

    private Message igmp() throws Malformed {
        switch (u8(bytes, 0)) {
            case IGMP_QUERY:
                return igmpQuery();
            case IGMPV1_REPORT:
                return olderReport(MembershipProtocol.IGMPV1, Type.IS_EXCLUDE);
            case IGMPV2_REPORT:
                return olderReport(MembershipProtocol.IGMPV2, Type.IS_EXCLUDE);
            case IGMPV2_LEAVE:
                return olderReport(MembershipProtocol.IGMPV2, Type.TO_INCLUDE);
            case IGMPV3_REPORT:
                return report(MembershipProtocol.IGMPV3);
            default:
                return null;
        }
    }

    private Message mld() throws Malformed {
        switch (u8(bytes, 0)) {
            case MLD_QUERY:
                return isOlderQuery() ? olderQuery(MembershipProtocol.MLDV1, u16(bytes, 4))
                        : query(MembershipProtocol.MLDV2, Octets.decodeTime(u16(bytes, 4), Octets.LONG_CODE));
            case MLDV1_REPORT:
                return olderReport(MembershipProtocol.MLDV1, Type.IS_EXCLUDE);
            case MLDV1_DONE:
                return olderReport(MembershipProtocol.MLDV1, Type.TO_INCLUDE);
            default:
                return report(MembershipProtocol.MLDV2);
        }
    }

    private Query igmpQuery() throws Malformed {
        int code = u8(bytes, 1);
        if (!isOlderQuery()) {
            return query(MembershipProtocol.IGMPV3, 100L * Octets.decodeTime(code, Octets.SHORT_CODE));
        }
        return code != 0 ? olderQuery(MembershipProtocol.IGMPV2, 100L * code) : new Query(MembershipProtocol.IGMPV1,
                sender, IpAddress.valueOf(0), List.of(), Timers.IGMPV1_RESPONSE, false, 0, 0);
    }

    /** Section 7.1: the length tells the version. */
    private boolean isOlderQuery() {
        return bytes.limit() == groupAt + addressLength;
    }

    private Query olderQuery(MembershipProtocol protocol, long maxResponse) throws Malformed {
        return new Query(protocol, sender, queriedGroup(), List.of(), maxResponse, false, 0, 0);
    }

    private Query query(MembershipProtocol protocol, long maxResponse) throws Malformed {
        int at = groupAt + addressLength;
        require(at + 4);
        int flags = u8(bytes, at);
        return new Query(protocol, sender, queriedGroup(), addresses(at + 4, u16(bytes, at + 2)), maxResponse,
                (flags & 8) != 0, flags & 7, 1000L * Octets.decodeTime(u8(bytes, at + 1), Octets.SHORT_CODE));
    }

    private Report olderReport(MembershipProtocol protocol, Type meaning) throws Malformed {
        return new Report(protocol, sender, List.of(new GroupRecord(meaning, group(groupAt), List.of())));
    }

    /** Skips auxiliary data, records of unknown types and whatever follows the last record (4.2.10 to 4.2.12). */
    private Report report(MembershipProtocol protocol) throws Malformed {
        List<GroupRecord> records = new ArrayList<>();
        int badRecords = 0;
        int at = HEADER;
        for (int left = u16(bytes, 6); left > 0; left--) {
            int sourcesAt = at + 4 + addressLength;
            require(sourcesAt);
            int type = u8(bytes, at);
            int count = u16(bytes, at + 2);
            boolean isKnown = type >= 1 && type <= Type.values().length;
            IpAddress group = address(at + 4);
            if (isKnown && group.isMulticast()) {
                records.add(new GroupRecord(Type.values()[type - 1], group, addresses(sourcesAt, count)));
            } else if (isKnown) {
                badRecords++;
            }
            at = sourcesAt + count * addressLength + Integer.BYTES * u8(bytes, at + 1);
            require(at);
        }
        return new Report(protocol, sender, records, badRecords);
    }

    private IpAddress queriedGroup() throws Malformed {
        IpAddress group = address(groupAt);
        return group.isZero() ? group : group(groupAt);
    }

    private IpAddress group(int at) throws Malformed {
        IpAddress group = address(at);
        Malformed.unless(group.isMulticast(), "not a group");
        return group;
    }

    private IpAddress address(int at) throws Malformed {
        require(at + addressLength);
        return Octets.address(bytes, at, sender.version());
    }

    private List<IpAddress> addresses(int at, int count) throws Malformed {
        require(at + count * addressLength);
        List<IpAddress> addresses = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            addresses.add(address(at + i * addressLength));
        }
        // Such a source can send nothing, and would not be stored as itself.
        addresses.removeIf(Addresses::isMapped);
        return addresses;
    }

    private void require(int length) throws Malformed {
        Malformed.unless(length <= bytes.limit(), "too short");
    }
}
