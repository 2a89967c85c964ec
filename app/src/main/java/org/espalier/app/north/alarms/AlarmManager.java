package org.espalier.app.north.alarms;

import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.AlarmService;
import org.espalier.api.MembershipService;
import org.espalier.api.PortFaults;
import org.espalier.app.engine.health.HealthReport;
import org.espalier.app.engine.health.Totals;
import org.espalier.app.onos.cluster.Dispatcher;

/** Makes one alarm of what several nodes say of the same cause. */
public final class AlarmManager implements AlarmService {
    private static final Comparator<AlarmInfo> ORDER = Comparator.comparing(AlarmInfo::kind)
            .thenComparing(AlarmInfo::since).thenComparing(AlarmInfo::cause);

    private final Dispatcher dispatcher;
    private final Supplier<Optional<MembershipService>> membership;
    private final List<Supplier<List<AlarmInfo>>> local = new CopyOnWriteArrayList<>();

    /** {@code membership} gives that service while it runs. */
    public AlarmManager(Dispatcher dispatcher, Supplier<Optional<MembershipService>> membership) {
        this.membership = membership;
        this.dispatcher = dispatcher;
    }

    /** Adds alarms of this node's to those of its engine, until the result is closed. The supplier must not block. */
    public AutoCloseable include(Supplier<List<AlarmInfo>> source) {
        local.add(source);
        return () -> local.remove(source);
    }

    /** This node's part. */
    public HealthReport here(HealthReport engines) {
        List<AlarmInfo> alarms = new ArrayList<>(engines.alarms());
        local.forEach(source -> alarms.addAll(source.get()));
        return new HealthReport(alarms, engines.totals());
    }

    @Override
    public CompletableFuture<List<AlarmInfo>> alarms() {
        return report().thenApply(HealthReport::alarms);
    }

    /** Of the whole cluster. */
    public CompletableFuture<HealthReport> report() {
        CompletableFuture<PortFaults> faults = membership.get().map(MembershipService::portFaults)
                .orElseGet(() -> CompletableFuture.completedFuture(new PortFaults(List.of(), List.of())));
        return dispatcher.toAll(new ReportHealth()).thenCombine(faults, (nodes, ports) -> new HealthReport(
                merged(Stream.concat(nodes.stream().flatMap(node -> node.alarms().stream()), alarmsOf(ports))),
                nodes.stream().map(HealthReport::totals).reduce(Totals.NONE, Totals::plus)));
    }

    static Stream<AlarmInfo> alarmsOf(PortFaults faults) {
        return Stream.concat(
                faults.loops().stream().map(loop -> atPort(AlarmInfo.Kind.LOOP, loop.describe(), loop.since())),
                faults.limited().stream()
                        .map(port -> atPort(AlarmInfo.Kind.PORT_OVER_LIMIT, port.describe(), port.since())));
    }

    private static AlarmInfo atPort(AlarmInfo.Kind kind, String cause, String since) {
        return AlarmInfo.of(kind, cause, Instant.parse(since).toEpochMilli(), List.of());
    }

    static List<AlarmInfo> merged(Stream<AlarmInfo> alarms) {
        return alarms.collect(Collectors.toMap(alarm -> List.of(alarm.kind(), alarm.cause()), alarm -> alarm,
                AlarmManager::merged)).values().stream().sorted(ORDER).collect(Collectors.toList());
    }

    private static AlarmInfo merged(AlarmInfo one, AlarmInfo other) {
        return new AlarmInfo(one.id(), one.kind(), one.cause(),
                Ordering.natural().min(one.since(), other.since()).toString(), one.channels() + other.channels(),
                Ordering.natural().leastOf(Sets.union(Set.copyOf(one.examples()), Set.copyOf(other.examples())),
                        AlarmInfo.MOST_EXAMPLES));
    }
}
