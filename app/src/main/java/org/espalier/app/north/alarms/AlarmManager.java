package org.espalier.app.north.alarms;

import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.AlarmService;
import org.espalier.app.engine.health.HealthReport;
import org.espalier.app.engine.health.Totals;
import org.espalier.app.onos.cluster.Dispatcher;

/** Makes one alarm of what several nodes say of the same cause. */
public final class AlarmManager implements AlarmService {
    private static final Comparator<AlarmInfo> ORDER = Comparator.comparing(AlarmInfo::kind)
            .thenComparing(AlarmInfo::since).thenComparing(AlarmInfo::cause);

    private final Dispatcher dispatcher;
    private final List<Supplier<List<AlarmInfo>>> local = new CopyOnWriteArrayList<>();

    public AlarmManager(Dispatcher dispatcher) {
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
        return dispatcher.toAll(new ReportHealth()).thenApply(nodes -> new HealthReport(
                merged(nodes.stream().flatMap(node -> node.alarms().stream())),
                nodes.stream().map(HealthReport::totals).reduce(Totals.NONE, Totals::plus)));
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
