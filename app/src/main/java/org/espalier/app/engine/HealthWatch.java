package org.espalier.app.engine;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.RateInfo;
import org.espalier.app.engine.dataplane.Counter;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.health.AlarmBoard;
import org.espalier.app.engine.health.Checkup;
import org.espalier.app.engine.health.Examiner;
import org.espalier.app.engine.health.HealthReport;
import org.espalier.app.engine.health.Meter;
import org.espalier.app.engine.health.Symptom;
import org.espalier.app.engine.health.Totals;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.Topology;
import org.espalier.app.model.Channel;

/**
 * Reads the counters of this node's channels, and surveys them for alarms. Both are done in turns, and give way to a
 * burst of updates. On the loop.
 */
public final class HealthWatch {
    private static final long TICK_MILLIS = 500;
    private static final long REST_MILLIS = 1500;
    private static final long LONGEST_REST_MILLIS = 20_000;
    /** On a large network, each rests so many times as long as it took. New counters are surveyed at once. */
    private static final int READING_REST = 10;
    private static final int SURVEY_REST = 30;
    /** Covers a switch's longest wait between attempts to connect. */
    private static final long CONNECT_MILLIS = 30_000;

    private final ChannelTable table;
    private final Describer describer;
    private final Examiner examiner;
    private final Reconciler reconciler;
    private final Pairs pairs;
    private final Topology topology;
    private final Switches switches;
    private final Loop loop;
    private final AlarmBoard board = new AlarmBoard();
    private final Chore reading = new Chore(this::readAll, READING_REST);
    private final Chore surveying = new Chore(this::survey, SURVEY_REST);
    private LongSupplier timeOfDay;
    private long startedAt;
    /** When a counter or a flow was last found to be new. */
    private long newsAt;
    private boolean hasNewRates;
    private volatile HealthReport report = HealthReport.EMPTY;

    HealthWatch(ChannelTable table, Describer describer, Reconciler reconciler, Pairs pairs, Topology topology,
                Switches switches, Loop loop) {
        this.table = table;
        this.describer = describer;
        this.examiner = describer.examiner();
        this.reconciler = reconciler;
        this.pairs = pairs;
        this.topology = topology;
        this.switches = switches;
        this.loop = loop;
    }

    /** {@code clock} gives the milliseconds after the Unix epoch. It only dates the alarms. */
    public void start(LongSupplier clock) {
        timeOfDay = clock;
        startedAt = loop.now();
        newsAt = startedAt;
        reading.dueAt = startedAt;
        surveying.dueAt = startedAt;
        examiner.start(loop::now);
        loop.every(TICK_MILLIS, () -> List.of(reading, surveying).forEach(Chore::runIfDue));
    }

    /** As of the last survey. For any thread. */
    public HealthReport report() {
        return report;
    }

    /** How each of this node's channels does now. */
    public CompletableFuture<List<Checkup>> examineAll() {
        return loop.collect(table.all(),
                owned -> Optional.of(owned).filter(HealthWatch::exists).map(describer::examine));
    }

    /** Reads some channels' counters at once. The function then gives a channel's rate, if it is known. */
    public CompletableFuture<Function<ChannelId, Optional<RateInfo>>> measure(List<Channel> channels) {
        return read(channels.stream().flatMap(channel -> table.find(channel.id()).stream())
                .collect(Collectors.toList())).thenApply(done -> id -> table.find(id)
                        .filter(HealthWatch::exists).flatMap(owned -> describer.examine(owned).rate()));
    }

    /** Where ONOS polls seldom, so does this. */
    private CompletableFuture<Long> readAll() {
        return read(table.all()).thenApply(done -> {
            if (hasNewRates) {
                hasNewRates = false;
                surveying.hasten();
            }
            return (loop.now() - newsAt) / 4;
        });
    }

    private CompletableFuture<Void> read(List<OwnedChannel> channels) {
        Set<String> wanted = new HashSet<>();
        return inTurns(channels, owned -> {
            Meter meter = examiner.meter(owned.id());
            if (isSteady(owned) && meter.watch(owned.footprint.installed(), flow -> switches.idOf(owned.id(), flow))) {
                newsAt = loop.now();
            }
            meter.addSwitchesTo(wanted);
        }).thenCompose(done -> {
            wanted.removeIf(id -> !topology.isConnected(id));
            newsAt = wanted.isEmpty() ? loop.now() : newsAt;
            return wanted.isEmpty() ? Futures.done() : switches.counters(wanted).thenCompose(counters ->
                    inTurns(channels, owned -> feed(owned, counters)));
        });
    }

    private void feed(OwnedChannel owned, Map<Long, Counter> counters) {
        Meter meter = examiner.meter(owned.id());
        if (isSteady(owned)) {
            meter.watch(owned.footprint.installed(), flow -> switches.idOf(owned.id(), flow));
            if (meter.read(counters, owned.wanted().options().bandwidth(), loop.now())) {
                newsAt = loop.now();
                hasNewRates = true;
            }
        }
    }

    /** While an update is under way, or has been left halfway, the stream may be on flows that are not yet watched. */
    private static boolean isSteady(OwnedChannel owned) {
        return !owned.isUpdating() && !owned.footprint.isUncertain();
    }

    private static boolean exists(OwnedChannel owned) {
        return owned.wanted() != null && !owned.isReleased();
    }

    private CompletableFuture<Long> survey() {
        Map<Symptom, List<ChannelId>> seen = new HashMap<>();
        Totals.Sum sum = new Totals.Sum();
        return inTurns(table.all(), owned -> {
            examiner.examinePair(owned.wanted(), pairs.describe(owned.id()));
            Checkup checkup = describer.examine(owned);
            sum.add(checkup);
            checkup.symptoms().forEach(each -> seen.computeIfAbsent(each, any -> new ArrayList<>()).add(owned.id()));
        }).thenApply(done -> {
            long now = loop.now();
            examiner.tidy(table::has);
            topology.switches().forEach(id -> examiner.examineSwitch(id)
                    .ifPresent(symptom -> seen.putIfAbsent(symptom, List.of())));
            boolean isConnecting = now - startedAt < CONNECT_MILLIS || loop.hasPausedLately();
            report = new HealthReport(board.update(seen, isConnecting, now, timeOfDay.getAsLong()), sum.totals());
            return 0L;
        });
    }

    private CompletableFuture<Void> inTurns(List<OwnedChannel> channels, Consumer<OwnedChannel> work) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        loop.inTurns(channels.iterator(), owned -> {
            if (exists(owned)) {
                work.accept(owned);
            }
        }, () -> done.complete(null));
        return done;
    }

    /** Work that is repeated, with a rest in between. */
    private final class Chore {
        /** Gives the least rest that it asks for. */
        final Supplier<CompletableFuture<Long>> work;
        final int restFactor;
        long dueAt;
        boolean isRunning;

        Chore(Supplier<CompletableFuture<Long>> work, int restFactor) {
            this.work = work;
            this.restFactor = restFactor;
        }

        void runIfDue() {
            long start = loop.now();
            if (!isRunning && start >= dueAt + (reconciler.hasBacklog() ? LONGEST_REST_MILLIS : 0)) {
                isRunning = true;
                loop.watch(Futures.attempt(work).whenComplete((asked, error) -> {
                    long rest = Math.max(restFactor * (loop.now() - start), error == null ? asked : 0);
                    dueAt = loop.now() + Longs.constrainToRange(rest, REST_MILLIS, LONGEST_REST_MILLIS);
                    isRunning = false;
                }));
            }
        }

        void hasten() {
            dueAt = Math.min(dueAt, loop.now());
            runIfDue();
        }
    }
}
