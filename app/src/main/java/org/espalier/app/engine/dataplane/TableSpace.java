package org.espalier.app.engine.dataplane;

import com.google.common.collect.Sets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;

/**
 * Tells the network's view which switches are full: those with less than a tenth of their flow table left, which is
 * kept for moves and repairs. A limit is configured, or measured after a refusal. On the loop.
 */
public final class TableSpace {
    private static final double FULL = 0.9;
    /** Every channel is planned again when a switch has room again, so that must not happen with each flow. */
    private static final double ROOMY = 0.85;
    private static final long COUNT_MILLIS = 5000;
    private static final long FIRST_RECHECK_MILLIS = 2000;
    private static final long LAST_RECHECK_MILLIS = 64_000;
    /** A switch that takes so many more after a refusal had another reason for it. */
    private static final int LEAST_TRIALS = 32;

    private final Switches switches;
    private final FlowWriter writer;
    private final NetworkView view;
    private final Loop loop;
    private final Map<String, Table> tables = new HashMap<>();
    private final Map<String, Integer> measuredLimits = new ConcurrentHashMap<>();
    /** Counted already, though not yet added: a burst of updates is planned before any of it is sent. */
    private final Set<Flow> expected = Sets.newIdentityHashSet();

    TableSpace(Switches switches, FlowWriter writer, NetworkView view, Loop loop) {
        this.switches = switches;
        this.writer = writer;
        this.view = view;
        this.loop = loop;
    }

    void start() {
        view.onRefresh(this::readLimits);
        loop.every(COUNT_MILLIS, () -> tables.values().stream().filter(table -> table.limit != Integer.MAX_VALUE)
                .forEach(table -> loop.watch(table.count())));
    }

    /** The lower of the configured one and the measured. For any thread. */
    public Optional<Integer> limit(String switchId) {
        return Stream.of(view.flowLimit(switchId), Optional.ofNullable(measuredLimits.get(switchId)))
                .flatMap(Optional::stream).min(Comparator.naturalOrder());
    }

    void expect(Flow flow) {
        expected.add(flow);
        table(flow.switchId()).change(1);
    }

    void stopExpecting(Flow flow) {
        if (expected.remove(flow)) {
            removed(flow);
        }
    }

    void added(Flow flow) {
        if (!expected.remove(flow)) {
            table(flow.switchId()).change(1);
        }
    }

    void removed(Flow flow) {
        table(flow.switchId()).change(-1);
    }

    /** ONOS does not say why a switch has refused a flow, so flows that no packet matches find out if it is full. */
    void refused(Match match) {
        Table table = table(match.switchId());
        table.hasRefused = true;
        table.refusedInSecond = match.isInSecondTable();
        if (!table.isMeasured) {
            table.isMeasured = true;
            table.measure(FIRST_RECHECK_MILLIS);
        }
    }

    private void readLimits() {
        view.physical().switches().forEach(id -> table(id).readLimit());
    }

    private Table table(String switchId) {
        return tables.computeIfAbsent(switchId, Table::new);
    }

    private final class Table {
        final String id;
        int limit = Integer.MAX_VALUE;
        /** The flows of this node's channels, and all the rest as last counted. */
        int own;
        int others;
        boolean hasChanged;
        boolean isFull;
        boolean isMeasured;
        boolean hasRefused;
        boolean refusedInSecond;

        Table(String id) {
            this.id = id;
        }

        void change(int flows) {
            own += flows;
            hasChanged = true;
            judge();
        }

        void readLimit() {
            int before = limit;
            limit = limit(id).orElse(Integer.MAX_VALUE);
            if (limit != before) {
                isFull = false;
                judge();
                view.setFull(id, isFull);
                loop.watch(count());
            }
        }

        void judge() {
            if (isFull != own + others >= limit * (isFull ? ROOMY : FULL)) {
                isFull = !isFull;
                view.setFull(id, isFull);
            }
        }

        /** Gives how many flows the switch surely has. While updates are under way, ONOS lacks some of this node's. */
        CompletableFuture<Integer> count() {
            hasChanged = false;
            int unsure = writer.unconfirmedWrites(id);
            return switches.flowCount(id).thenApply(all -> {
                others = Math.max(all - own, hasChanged ? others : 0);
                judge();
                return Math.max(0, all - unsure);
            });
        }

        /** Goes on for as long as there is a limit, since it may be raised, or others' flows may go. */
        void measure(long restMillis) {
            hasRefused = false;
            count().thenCompose(had -> {
                int trials = Math.max(LEAST_TRIALS, measuredLimits.getOrDefault(id, 0) - had + 1);
                return writer.room(id, refusedInSecond, trials).thenAccept(room ->
                        measuredLimits.compute(id, (same, before) -> room < trials ? had + room : null));
            }).whenComplete((done, error) -> {
                if (view.isRemoved(id)) {
                    measuredLimits.remove(id);
                }
                readLimit();
                isMeasured = measuredLimits.containsKey(id);
                if (isMeasured) {
                    recheck(restMillis);
                }
            });
        }

        /** A limit that neither keeps channels out nor has proved too high is left as it is. */
        void recheck(long restMillis) {
            loop.after(restMillis, () -> {
                if (isFull || hasRefused || view.isRemoved(id)) {
                    measure(Math.min(2 * restMillis, LAST_RECHECK_MILLIS));
                } else {
                    recheck(restMillis);
                }
            });
        }
    }
}
