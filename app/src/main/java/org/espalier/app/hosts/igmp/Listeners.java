package org.espalier.app.hosts.igmp;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.espalier.app.hosts.igmp.GroupRecord.Type;
import org.espalier.app.model.SourceFilter;
import org.onlab.packet.IpAddress;

/**
 * What each host on a port wants of one group, so that the last one's leave need not wait for queries to go unanswered.
 * Where a report leaves room for doubt, the host is taken to want more.
 */
final class Listeners {
    /** These two bound the memory that forged addresses can take. */
    static final int MOST_HOSTS = 32;
    private static final int MOST_SOURCES = 64;

    private final Map<IpAddress, SourceFilter> filters = new HashMap<>();
    private final Map<IpAddress, Long> timers = new HashMap<>();
    private long strangersTimer = Long.MIN_VALUE;

    /** Until then, there may be hosts that are not known one by one. */
    void expectStrangers(long until) {
        strangersTimer = Math.max(strangersTimer, until);
    }

    /** What the record asks for lasts {@code until} then. */
    void hear(IpAddress host, GroupRecord record, long until) {
        SourceFilter filter = after(filters.getOrDefault(host, SourceFilter.NONE), record);
        filters.remove(host);
        timers.remove(host);
        if (filters.size() >= MOST_HOSTS || filter.sources().size() > MOST_SOURCES) {
            expectStrangers(until);
        } else if (!filter.equals(SourceFilter.NONE)) {
            filters.put(host, filter);
            timers.put(host, until);
        }
    }

    void advance(long now) {
        timers.values().removeIf(timer -> timer <= now);
        filters.keySet().retainAll(timers.keySet());
    }

    boolean areAllKnown(long now) {
        return strangersTimer <= now;
    }

    boolean want(IpAddress source) {
        return filters.values().stream().anyMatch(filter -> filter.passes(source));
    }

    /** Whether nobody wants any source but these. */
    boolean areContentWith(Set<IpAddress> sources) {
        return filters.values().stream().allMatch(filter -> filter.includes() && sources.containsAll(filter.sources()));
    }

    /** An INCLUDE may be one part of a long list, or answer a query about a few sources, so it only adds. */
    private static SourceFilter after(SourceFilter before, GroupRecord record) {
        if (record.excludes() || record.type == Type.TO_INCLUDE && !before.includes()) {
            return new SourceFilter(!record.excludes(), new HashSet<>(record.sources));
        }
        if (record.sources.isEmpty() && (record.type == Type.TO_INCLUDE || record.type == Type.IS_INCLUDE)) {
            return SourceFilter.NONE;
        }
        Set<IpAddress> sources = new HashSet<>(before.sources());
        if (before.includes() == (record.type == Type.BLOCK)) {
            record.sources.forEach(sources::remove);
        } else {
            sources.addAll(record.sources);
        }
        return new SourceFilter(before.includes(), sources);
    }
}
