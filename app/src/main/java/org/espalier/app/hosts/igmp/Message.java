package org.espalier.app.hosts.igmp;

import java.util.Optional;
import org.espalier.api.MembershipProtocol;
import org.onlab.packet.IpAddress;

/** A report or a query. Immutable. */
public abstract class Message {
    final MembershipProtocol protocol;
    final IpAddress sender;

    Message(MembershipProtocol protocol, IpAddress sender) {
        this.protocol = protocol;
        this.sender = sender;
    }

    public final boolean isReport() {
        return this instanceof Report;
    }

    /** A general query shows a router, unless it is from a switch that has no address (RFC 4541, 2.1.1). */
    public Optional<RouterSign> routerSign(RouterSettings settings) {
        return Optional.empty();
    }

    /** Whether it is from our own address, as when two ports are joined outside. */
    final boolean isOurs(RouterSettings settings) {
        return !sender.isZero() && sender.equals(settings.address(sender.version()));
    }

    /** Whether its version knows of sources. */
    final boolean filtersSources() {
        return filtersSources(protocol);
    }

    static boolean filtersSources(MembershipProtocol protocol) {
        return protocol == MembershipProtocol.IGMPV3 || protocol == MembershipProtocol.MLDV2;
    }
}
