package org.espalier.app.hosts.igmp;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.igmp.GroupRecord.Type;
import org.espalier.app.model.SourceFilter;
import org.onlab.packet.IpAddress;

/**
 * What the hosts on one port want of one group: the tables of 6.4, the switch of mode of 6.5, the queries of 6.6.3 and
 * the older hosts of 7.3.2. A timer is the time at which it runs out. In EXCLUDE mode, a source whose timer has run
 * out is one that every host excludes.
 */
public final class GroupState {
    private static final long NEVER = Long.MAX_VALUE;
    private static final long LONG_AGO = Long.MIN_VALUE;
    private static final Set<Type> GIVING_UP = Set.of(Type.TO_INCLUDE, Type.TO_EXCLUDE, Type.BLOCK);

    private final IpAddress group;
    private final Querier querier;
    /** In the order of their coming. Those past the limit wait for the places of sources that are being left. */
    private final Map<IpAddress, Long> sourceTimers = new LinkedHashMap<>();
    private final Map<IpAddress, Integer> sourceQueriesLeft = new TreeMap<>();
    private final Listeners listeners = new Listeners();
    private int sourceLimit = Integer.MAX_VALUE;
    private boolean excluding;
    private long groupTimer = LONG_AGO;
    private int groupQueriesLeft;
    private long nextQuery = NEVER;
    /** The latest time that a timer was lowered to. */
    private long leaveDeadline = LONG_AGO;
    private long igmpv1HostTimer = LONG_AGO;
    /** For IGMPv2 and MLDv1. */
    private long olderHostTimer = LONG_AGO;
    private IpAddress reporter;
    private long now;

    GroupState(IpAddress group, Querier querier, long now) {
        this.group = group;
        this.querier = querier;
        this.now = now;
    }

    public IpAddress group() {
        return group;
    }

    /** Empty if nobody wants anything. */
    public Optional<SourceFilter> filter() {
        return !excluding && sourceTimers.isEmpty() ? Optional.empty()
                : Optional.of(new SourceFilter(!excluding,
                        sources(!excluding).stream().limit(sourceLimit).collect(Collectors.toSet())));
    }

    /** The last host to have asked for something. */
    public Optional<IpAddress> reporter() {
        return Optional.ofNullable(reporter);
    }

    /** The oldest version that is in use. */
    public Optional<MembershipProtocol> protocol() {
        boolean older = olderHostTimer > now;
        return reporter().map(host -> group.isIp6() ? older ? MembershipProtocol.MLDV1 : MembershipProtocol.MLDV2
                : igmpv1HostTimer > now ? MembershipProtocol.IGMPV1
                : older ? MembershipProtocol.IGMPV2 : MembershipProtocol.IGMPV3);
    }

    /** When nothing will be left, if nobody reports. */
    public long expiry() {
        return sourceTimers.values().stream().reduce(groupTimer, Math::max);
    }

    int sourceCount() {
        return sourceTimers.size();
    }

    /** Takes over what another controller had learnt. */
    void restore(SourceFilter filter) {
        excluding = !filter.includes();
        groupTimer = excluding ? now + 1 : LONG_AGO;
        filter.sources().forEach(source -> sourceTimers.put(source, excluding ? LONG_AGO : now + 1));
        prolong();
    }

    /** Gives the hosts the full time to report again, unless one has left. */
    void prolong() {
        long until = now + querier.timers().patientMembership();
        listeners.expectStrangers(until);
        long spared = Math.max(now, leaveDeadline);
        groupTimer = groupTimer > spared ? Math.max(groupTimer, until) : groupTimer;
        sourceTimers.replaceAll((source, timer) -> timer > spared ? Math.max(timer, until) : timer);
    }

    /** Acts on a record, and tells how many of its sources there was no room for, in the group or in the port. */
    int hear(Report report, GroupRecord record, RouterSettings settings, int roomInPort) {
        sourceLimit = settings.sourcesPerGroup();
        int mostSources = Math.min(sourceLimit, roomInPort);
        noteHost(report, record);
        track(report, record, settings.tracksOlderHosts());
        boolean olderHosts = Math.max(igmpv1HostTimer, olderHostTimer) > now;
        Type type = record.type == Type.IS_INCLUDE && record.sources.isEmpty() ? Type.TO_INCLUDE : record.type;
        if (olderHosts && type == Type.BLOCK || igmpv1HostTimer > now && type == Type.TO_INCLUDE) {
            return 0;
        }
        Set<IpAddress> named = new LinkedHashSet<>(olderHosts && type == Type.TO_EXCLUDE ? List.of() : record.sources);
        if (record.excludes()) {
            sourceTimers.keySet().retainAll(named);
        } else if (type == Type.BLOCK && !excluding) {
            named.retainAll(sourceTimers.keySet());
        }
        // Another host may still want a source that is being left, so the one that is to replace it has to wait.
        long leaving = sourceTimers.values().stream().filter(timer -> timer > now && timer <= leaveDeadline).count();
        long room = mostSources + Math.min(mostSources, leaving) - sourceTimers.size();
        List<IpAddress> excess = named.stream().filter(source -> !sourceTimers.containsKey(source))
                .skip(Math.max(0, room)).collect(Collectors.toList());
        excess.forEach(named::remove);
        apply(type, named);
        if (GIVING_UP.contains(type)) {
            stopUnwanted();
        }
        return excess.size();
    }

    /** Another router has asked (6.6.1). */
    void hear(Query query) {
        long deadline = now + querier.timers().robustness * Timers.responseTo(query);
        leaveDeadline = deadline;
        if (query.sources.isEmpty()) {
            groupTimer = Math.min(groupTimer, deadline);
        }
        query.sources.forEach(source -> sourceTimers.computeIfPresent(source, (key, at) -> Math.min(at, deadline)));
    }

    /** Lets timers run out and sends the queries that are due. */
    void advance(long time) {
        now = time;
        listeners.advance(now);
        excluding &= groupTimer > now;
        if (!excluding) {
            sourceTimers.values().removeIf(timer -> timer <= now);
        }
        if (leaveDeadline <= now && sourceTimers.size() > sourceLimit) {
            sourceTimers.keySet().stream().skip(sourceLimit).collect(Collectors.toList()).forEach(sourceTimers::remove);
        }
        if (nextQuery <= now) {
            sendQueries();
        }
    }

    /** When {@link #advance} next has something to do. */
    long due() {
        return LongStream.concat(LongStream.of(groupTimer, nextQuery), sourceTimers.values().stream().mapToLong(t -> t))
                .filter(timer -> timer > now).min().orElse(NEVER);
    }

    private void noteHost(Report report, GroupRecord record) {
        if (!record.asks()) {
            return;
        }
        reporter = report.sender;
        if (report.protocol == MembershipProtocol.IGMPV1) {
            igmpv1HostTimer = now + querier.timers().patientMembership();
        } else if (!report.filtersSources()) {
            olderHostTimer = now + querier.timers().membership();
        }
    }

    /** An older host keeps quiet when it hears another's report, and hosts with no address cannot be told apart. */
    private void track(Report report, GroupRecord record, boolean tracksOlderHosts) {
        long until = now + querier.timers().patientMembership();
        if (!report.sender.isZero()
                && (report.filtersSources() || tracksOlderHosts && report.protocol != MembershipProtocol.IGMPV1)) {
            listeners.hear(report.sender, record, until);
        } else if (record.asks()) {
            listeners.expectStrangers(until);
        }
    }

    /** Ends at once what no host wants any more. The port is still asked first, in case a join was lost. */
    private void stopUnwanted() {
        if (!querier.checksLeaves() || !listeners.areAllKnown(now)) {
            return;
        }
        advance(now);
        sourceTimers.replaceAll((source, timer) -> timer > now && !listeners.want(source) ? now : timer);
        if (listeners.areContentWith(sources(true))) {
            groupTimer = Math.min(groupTimer, now);
        }
    }

    private void apply(Type type, Set<IpAddress> named) {
        long fresh = now + querier.timers().membership();
        switch (type) {
            case IS_EXCLUDE:
                exclude(named, fresh, fresh);
                break;
            case TO_EXCLUDE:
                exclude(named, groupTimer, fresh);
                doubt(false, named);
                break;
            case BLOCK:
                named.forEach(source -> sourceTimers.putIfAbsent(source, groupTimer));
                doubt(false, named);
                break;
            case TO_INCLUDE:
                Set<IpAddress> others = sources(true);
                others.removeAll(named);
                named.forEach(source -> sourceTimers.put(source, fresh));
                doubt(excluding, others);
                break;
            default:
                named.forEach(source -> sourceTimers.put(source, fresh));
        }
    }

    /** A newly named source is blocked at once only if no other host can be listening to it. */
    private void exclude(Set<IpAddress> named, long timerOfNewSources, long fresh) {
        named.forEach(source -> sourceTimers.putIfAbsent(source, excluding ? timerOfNewSources : LONG_AGO));
        excluding = true;
        groupTimer = Math.max(fresh, igmpv1HostTimer);
    }

    /** Asks whether anybody still wants these. Timers only fall, so repeating a leave gains nothing. */
    private void doubt(boolean wholeGroup, Collection<IpAddress> sources) {
        if (!querier.checksLeaves()) {
            return;
        }
        Timers timers = querier.timers();
        long deadline = now + timers.lastMemberTime();
        if (wholeGroup && groupTimer > deadline) {
            groupTimer = deadline;
            groupQueriesLeft = timers.robustness;
            nextQuery = now;
        }
        for (IpAddress source : sources) {
            if (sourceTimers.get(source) > deadline) {
                sourceTimers.put(source, deadline);
                sourceQueriesLeft.put(source, timers.robustness);
                nextQuery = now;
            }
        }
        leaveDeadline = nextQuery == now ? deadline : leaveDeadline;
    }

    private void sendQueries() {
        long deadline = now + querier.timers().lastMemberTime();
        if (groupQueriesLeft > 0) {
            groupQueriesLeft--;
            querier.ask(group, List.of(), groupTimer > deadline);
        }
        sourceQueriesLeft.keySet().retainAll(sources(true));
        sourceQueriesLeft.keySet().stream()
                .collect(Collectors.partitioningBy(source -> sourceTimers.get(source) > deadline))
                .forEach((answered, sources) -> Lists.partition(sources, QueryWriter.MOST_SOURCES)
                        .forEach(some -> querier.ask(group, some, answered)));
        sourceQueriesLeft.replaceAll((source, left) -> left - 1);
        sourceQueriesLeft.values().removeIf(left -> left == 0);
        nextQuery = groupQueriesLeft > 0 || !sourceQueriesLeft.isEmpty() ? now + querier.timers().lastMember : NEVER;
    }

    private Set<IpAddress> sources(boolean running) {
        return sourceTimers.keySet().stream().filter(source -> sourceTimers.get(source) > now == running)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
