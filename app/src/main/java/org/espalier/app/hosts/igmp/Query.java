package org.espalier.app.hosts.igmp;

import java.util.List;
import java.util.Optional;
import org.espalier.api.MembershipProtocol;
import org.onlab.packet.IpAddress;

/** What a router asks: about all groups, one group, or some sources of one group (4.1). */
final class Query extends Message {
    /** All zeros in a general query. */
    final IpAddress group;
    final List<IpAddress> sources;
    final long maxResponse;
    /** The S flag: other routers are to leave their timers alone. */
    final boolean suppresses;
    /** The querier's own settings; 0 where it does not tell. */
    final int robustness;
    final long interval;

    Query(MembershipProtocol protocol, IpAddress sender, IpAddress group, List<IpAddress> sources, long maxResponse,
          boolean suppresses, int robustness, long interval) {
        super(protocol, sender);
        this.group = group;
        this.sources = List.copyOf(sources);
        this.maxResponse = maxResponse;
        this.suppresses = suppresses;
        this.robustness = robustness;
        this.interval = interval;
    }

    @Override
    public Optional<RouterSign> routerSign(RouterSettings settings) {
        return !group.isZero() || sender.isZero() || isOurs(settings) ? Optional.empty()
                : Optional.of(new RouterSign(sender, settings.timers().adopting(this).otherQuerierPresent()));
    }
}
