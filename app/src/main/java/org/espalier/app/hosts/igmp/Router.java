package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.espalier.app.engine.request.GroupRules;
import org.espalier.app.model.SourceFilter;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;

/** The multicast router that the hosts on one port and VLAN talk to. */
public final class Router {
    private static final IpPrefix IPV4_SOURCE_SPECIFIC = IpPrefix.valueOf("232.0.0.0/8");

    /** The router's surroundings. */
    public interface Wiring {
        void send(ByteBuffer frame);

        /** The port now wants this of a group or, if it is empty, nothing. */
        void changed(IpAddress group, Optional<SourceFilter> filter);

        boolean allows(IpAddress group);

        /** What a join that names no source stands for. If empty, it stands for all. */
        List<IpAddress> sourcesOf(IpAddress group);

        /** Whether an IPv4 router is known to be on the port. */
        boolean facesRouter();

        void count(Drop reason, int times);
    }

    private final RouterSettings settings;
    private final Wiring wiring;
    private final Quota quota;
    private final Map<IpAddress.Version, Querier> queriers = new EnumMap<>(IpAddress.Version.class);
    private final Map<IpAddress, GroupState> groups = new HashMap<>();
    private long groupsDue = Long.MAX_VALUE;

    /** {@code inherited} is kept until its hosts have had time to answer. No query is sent before {@link #start}. */
    public Router(RouterSettings settings, Wiring wiring, Quota quota, Map<IpAddress, SourceFilter> inherited,
                  long now) {
        this.settings = settings;
        this.wiring = wiring;
        this.quota = quota;
        for (IpAddress.Version family : IpAddress.Version.values()) {
            queriers.put(family,
                    new Querier(family, settings, wiring::facesRouter, query -> wiring.send(QueryWriter.frame(query))));
        }
        inherited.forEach((group, filter) -> {
            GroupState state = new GroupState(group, queriers.get(group.version()), now);
            state.restore(filter);
            groups.put(group, state);
            quota.take(state);
            groupsDue = Math.min(groupsDue, state.due());
        });
    }

    /** Asks the hosts for all their groups, by this time. If hurried, they must answer as they would after a leave. */
    public void start(long at, boolean hurry) {
        queriers.values().forEach(querier -> querier.start(at, hurry));
    }

    /** Gives the hosts the full time to report again, after a spell in which they may not have been heard. */
    public void prolong(long now) {
        List.copyOf(groups.keySet()).forEach(group -> update(group, now, GroupState::prolong));
    }

    public void hear(Message message, long now) {
        if (message instanceof Report) {
            Report report = (Report) message;
            if (report.badRecords > 0) {
                wiring.count(Drop.MALFORMED, report.badRecords);
            }
            report.blocksFirst().forEach(record -> hear(report, record, now));
            return;
        }
        Query query = (Query) message;
        Querier querier = queriers.get(query.sender.version());
        querier.hear(query, now);
        if (!query.suppresses && groups.containsKey(query.group) && querier.rival().isPresent()) {
            update(query.group, now, state -> state.hear(query));
        }
    }

    /** Lets timers run out and sends the queries that are due. Cheap if there are none. */
    public void advance(long now) {
        queriers.values().forEach(querier -> querier.advance(now));
        if (groupsDue <= now) {
            groupsDue = Long.MAX_VALUE;
            List.copyOf(groups.keySet()).forEach(group -> update(group, now, state -> { }));
        }
    }

    /** Ends the memberships that are no longer allowed. */
    public void dropForbidden() {
        for (IpAddress group : List.copyOf(groups.keySet())) {
            if (!wiring.allows(group)) {
                quota.giveBack(groups.remove(group));
                wiring.changed(group, Optional.empty());
            }
        }
    }

    /** It is used no more, and tells nobody. */
    public void discard() {
        groups.values().forEach(quota::giveBack);
        groups.clear();
    }

    public Collection<GroupState> groups() {
        return groups.values();
    }

    /** The routers that have won an election. */
    public List<IpAddress> otherQueriers() {
        return queriers.values().stream().flatMap(querier -> querier.rival().stream()).collect(Collectors.toList());
    }

    private void hear(Report report, GroupRecord heard, long now) {
        IpAddress group = heard.group;
        List<IpAddress> mapped = wiring.sourcesOf(group);
        GroupRecord record = mapped.isEmpty() ? heard : heard.within(mapped);
        boolean isNew = !groups.containsKey(group);
        if (GroupRules.isLinkLocal(group) && !wiring.allows(group) || isNew && !record.asks()) {
            return;
        }
        if (mapped.isEmpty() && isSourceSpecific(group) && (record.excludes() || !report.filtersSources())) {
            wiring.count(Drop.NOT_SOURCE_SPECIFIC, 1);
        } else if (!wiring.allows(group)) {
            wiring.count(Drop.FORBIDDEN, 1);
        } else if (isNew && (groups.size() >= settings.groupsPerPort() || !quota.hasRoomForGroup(settings))) {
            wiring.count(Drop.OVER_GROUPS, 1);
        } else {
            update(group, now, state -> {
                int excess = state.hear(report, record, settings, quota.roomForSources());
                if (excess > 0) {
                    wiring.count(Drop.OVER_SOURCES, excess);
                }
            });
        }
    }

    private void update(IpAddress group, long now, Consumer<GroupState> change) {
        Optional.ofNullable(groups.get(group)).ifPresent(quota::giveBack);
        GroupState state = groups.computeIfAbsent(group, key -> new GroupState(key, queriers.get(key.version()), now));
        Optional<SourceFilter> before = state.filter();
        state.advance(now);
        change.accept(state);
        state.advance(now);
        Optional<SourceFilter> after = state.filter();
        if (after.isEmpty()) {
            groups.remove(group);
        } else {
            quota.take(state);
        }
        groupsDue = Math.min(groupsDue, state.due());
        if (!after.equals(before)) {
            wiring.changed(group, after);
        }
    }

    /** 232/8 and ff3x::/32 (RFC 4607, section 1). */
    private static boolean isSourceSpecific(IpAddress group) {
        return group.isIp4() ? IPV4_SOURCE_SPECIFIC.contains(group)
                : (ByteBuffer.wrap(group.toOctets()).getInt() & 0xfff0ffff) == 0xff300000;
    }
}
