package org.espalier.app.hosts.igmp;

import com.google.common.collect.Sets;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.igmp.GroupRecord.Type;
import org.espalier.app.model.SourceFilter;
import org.onlab.packet.IpAddress;

/**
 * The host's side of one address family on a router's port (section 5), by which a proxy reports upstream (RFC 4605).
 * It answers at once, not at a random time, since it speaks for a whole network and no crowd answers with it.
 */
public final class Reporter {
    static final long REPEAT_MILLIS = 500;
    /** For each call of {@link #advance}, so that a long list does not come as one burst. */
    static final int MOST_GROUPS = 100;

    /** Between full answers, however often a router asks. */
    private static final long REST_MILLIS = 500;

    private final IpAddress.Version family;
    private final RouterSettings settings;
    private final Consumer<ByteBuffer> out;
    private final Map<IpAddress, SourceFilter> filters = new HashMap<>();
    private final Map<IpAddress, Change> changes = new LinkedHashMap<>();
    private final Set<IpAddress> asked = new LinkedHashSet<>();
    /** Until when a querier of each version is taken to be on the port. */
    private final Map<MembershipProtocol, Long> querierTimers = new EnumMap<>(MembershipProtocol.class);
    private long answeredAt;
    private boolean isAskedForAll;

    public Reporter(IpAddress.Version family, RouterSettings settings, Consumer<ByteBuffer> out, long now) {
        this.family = family;
        this.settings = settings;
        this.out = out;
        answeredAt = now;
    }

    /** From now on this is wanted of a group or, if it is empty, nothing. The next {@link #advance} says so. */
    public void want(IpAddress group, Optional<SourceFilter> filter) {
        SourceFilter before = filterOf(group);
        filters.compute(group, (key, old) -> filter.orElse(null));
        SourceFilter after = filterOf(group);
        boolean isNews = olderProtocol().isEmpty() ? !after.equals(before)
                : before.equals(SourceFilter.NONE) != after.equals(SourceFilter.NONE);
        if (isNews) {
            changes.computeIfAbsent(group, key -> new Change()).add(before, after, settings.timers().robustness);
        }
    }

    /** A query about some sources gets the group's whole state, which tells the router no less. */
    public void hear(Message message, long now) {
        if (!(message instanceof Query) || message.sender.version() != family || message.isOurs(settings)) {
            return;
        }
        Query query = (Query) message;
        if (query.group.isZero()) {
            querierTimers.put(query.protocol, now + settings.timers().adopting(query).membership());
            isAskedForAll = true;
        } else if (filters.containsKey(query.group)) {
            asked.add(query.group);
        }
    }

    /** Sends what is due. A router that never asks is told everything as often as we would ask. */
    public void advance(long now) {
        querierTimers.values().removeIf(timer -> timer <= now);
        if (asked.isEmpty() && now - answeredAt >= REST_MILLIS
                && (isAskedForAll || querierTimers.isEmpty() && now - answeredAt >= settings.timers().query)) {
            isAskedForAll = false;
            answeredAt = now;
            asked.addAll(filters.keySet());
        }
        List<GroupRecord> records = new ArrayList<>();
        List<IpAddress> changed = changes.keySet().stream().filter(group -> changes.get(group).due <= now)
                .limit(MOST_GROUPS).collect(Collectors.toList());
        for (IpAddress group : changed) {
            // To the back of the queue, so that a group which keeps changing holds up no other.
            Change change = changes.remove(group);
            records.addAll(change.records(group, filterOf(group)));
            if (change.repeatsAt(now + REPEAT_MILLIS)) {
                changes.put(group, change);
            }
        }
        List<IpAddress> answered = asked.stream().limit(MOST_GROUPS).collect(Collectors.toList());
        answered.forEach(asked::remove);
        answered.stream().filter(filters::containsKey).forEach(group ->
                records.add(whole(group, filterOf(group), Type.IS_INCLUDE, Type.IS_EXCLUDE)));
        send(records);
    }

    private void send(List<GroupRecord> records) {
        // A router may ignore a report from outside its subnet, but not one from 0.0.0.0 (4.2.13).
        IpAddress own = settings.address(family);
        IpAddress sender = own.equals(Querier.STAND_IN) ? IpAddress.valueOf(0) : own;
        olderProtocol().ifPresentOrElse(protocol -> records.stream().map(record -> record.group).distinct().forEach(
                group -> ReportWriter.olderFrame(protocol, sender, group, filters.containsKey(group)).ifPresent(out)),
                () -> ReportWriter.frames(sender, records).forEach(out));
    }

    /** That of the oldest querier, if it knows nothing of sources (7.2.1). */
    private Optional<MembershipProtocol> olderProtocol() {
        return querierTimers.keySet().stream().findFirst().filter(protocol -> !Message.filtersSources(protocol));
    }

    private SourceFilter filterOf(IpAddress group) {
        return filters.getOrDefault(group, SourceFilter.NONE);
    }

    private static GroupRecord whole(IpAddress group, SourceFilter filter, Type including, Type excluding) {
        return new GroupRecord(filter.includes() ? including : excluding, group,
                filter.sources().stream().sorted().collect(Collectors.toList()));
    }

    /** How many more times each part of a group's change is to be told (5.1). */
    private static final class Change {
        private final Map<IpAddress, Integer> sourcesLeft = new TreeMap<>();
        private int modeLeft;
        private long due;

        void add(SourceFilter before, SourceFilter after, int times) {
            due = Long.MIN_VALUE;
            if (before.includes() != after.includes() || modeLeft > 0) {
                modeLeft = times;
                sourcesLeft.clear();
            } else {
                Sets.symmetricDifference(before.sources(), after.sources())
                        .forEach(source -> sourcesLeft.put(source, times));
            }
        }

        List<GroupRecord> records(IpAddress group, SourceFilter filter) {
            if (modeLeft > 0) {
                return List.of(whole(group, filter, Type.TO_INCLUDE, Type.TO_EXCLUDE));
            }
            Map<Boolean, List<IpAddress>> byWish =
                    sourcesLeft.keySet().stream().collect(Collectors.partitioningBy(filter::passes));
            return Stream.of(new GroupRecord(Type.ALLOW, group, byWish.get(true)),
                    new GroupRecord(Type.BLOCK, group, byWish.get(false)))
                    .filter(record -> !record.sources.isEmpty()).collect(Collectors.toList());
        }

        /** It has been told once more. False if that was the last time. */
        boolean repeatsAt(long time) {
            due = time;
            modeLeft = Math.max(0, modeLeft - 1);
            sourcesLeft.replaceAll((source, left) -> left - 1);
            sourcesLeft.values().removeIf(left -> left == 0);
            return modeLeft > 0 || !sourcesLeft.isEmpty();
        }
    }
}
