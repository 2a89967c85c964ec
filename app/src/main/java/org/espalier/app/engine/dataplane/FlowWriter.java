package org.espalier.app.engine.dataplane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Mark;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;

/**
 * Sends flows to the switches and reports their confirmation, on the loop. Each switch has one batch under way at a
 * time, which keeps its writes in order; whatever arrives meanwhile shares the next batch and its barrier. The writes
 * for a switch that is out of touch wait for it.
 */
final class FlowWriter {
    private static final int MOST_IN_BATCH = 1000;
    /** As long as ONOS gives a link's probes. */
    private static final long BARRIER_MILLIS = 10_000;
    /** A flow can overtake its group, and ONOS takes no batch while a switch is between masters. */
    private static final long[] RETRY_MILLIS = {2, 5, 10, 25, 50, 100, 200, 400, 400, 400, 400};
    private static final long CONTROLLER_PORT = -3;
    private static final int TRIAL_LEG = 0xfe;
    private static final int FILLER_LEG = 0xfd;
    /** Whoever waits for a trial can go on without what is tried. */
    private static final int TRIAL_RETRIES = 4;

    private final Switches switches;
    private final NetworkView view;
    private final Loop loop;
    private final BooleanSupplier missesANode;
    private final Consumer<Match> onRefusal;
    private final Map<String, Lane> lanes = new HashMap<>();

    /** {@code onRefusal} hears of each flow that a switch has refused for good, except those that only try it out. */
    FlowWriter(Switches switches, NetworkView view, Loop loop, BooleanSupplier missesANode, Consumer<Match> onRefusal) {
        this.missesANode = missesANode;
        this.onRefusal = onRefusal;
        this.switches = switches;
        this.view = view;
        this.loop = loop;
        view.onConnectionChange(id -> Optional.ofNullable(lanes.get(id)).ifPresent(Lane::connectionChanged));
    }

    /** One flow on its way into a switch, or out. */
    static final class Write {
        /** Fails with {@link EntryRefused}, and waits for as long as the switch is away. */
        final CompletableFuture<Void> done = new CompletableFuture<>();
        /** The same, but it fails with {@link Unavailable} rather than wait. The write goes on all the same. */
        final CompletableFuture<Void> prompt = new CompletableFuture<>();
        private final Switches.Rule rule;
        private final boolean adds;
        private final long decidedAt;
        private int mostRetries = RETRY_MILLIS.length;
        private int retries;
        /** A removal first goes as an addition, if ONOS may have forgotten the flow. */
        private boolean goesAsAddition;
        private boolean hasReminded;
        /** For the removal of a channel's flow: the channel and the match. */
        private List<Object> place;
        private boolean drops;

        private Write(Switches.Rule rule, boolean adds, long decidedAt) {
            this.rule = rule;
            this.adds = adds;
            this.decidedAt = decidedAt;
        }

        private void finish(Throwable error) {
            Futures.settle(done, error);
            Futures.settle(prompt, error);
        }
    }

    /** It is not sent if the process pauses after {@code decidedAt}: the channel may have another owner by then. */
    Write add(Switches.Rule rule, long decidedAt) {
        return submit(new Write(rule, true, decidedAt));
    }

    /** For a flow that does no harm however late it comes. */
    Write add(Switches.Rule rule) {
        return add(rule, Long.MAX_VALUE);
    }

    /** Adds a flow that no packet matches, and removes it again. The future tells how the switch took it. */
    CompletableFuture<Void> tryOut(String switchId, int number, List<Action> actions, ToIntFunction<Group> groupIds) {
        Flow flow = new Flow(nothing(switchId, TRIAL_LEG, number), Priorities.TRANSIT, actions);
        Switches.Rule trial = switches.rule(null, flow, groupIds);
        Write write = add(trial);
        write.mostRetries = TRIAL_RETRIES;
        return write.prompt.whenComplete((done, error) -> remove(trial));
    }

    /**
     * How many more flows a table takes, up to {@code most}. They go in one at a time, as ONOS logs each refusal, and
     * are removed again. The future fails if the switch is away.
     */
    CompletableFuture<Integer> room(String switchId, boolean inSecondTable, int most) {
        List<Switches.Rule> fillers = new ArrayList<>();
        return fill(switchId, inSecondTable, most, fillers)
                .whenComplete((room, error) -> fillers.forEach(this::remove));
    }

    private CompletableFuture<Integer> fill(String switchId, boolean inSecondTable, int most,
                                            List<Switches.Rule> sent) {
        int taken = sent.size();
        if (taken == most) {
            return CompletableFuture.completedFuture(most);
        }
        Match match = nothing(switchId, FILLER_LEG, taken);
        sent.add(switches.rule(null,
                new Flow(inSecondTable ? match.inSecondTable() : match, Priorities.TRANSIT, List.of()), group -> 0));
        Write write = add(sent.get(taken));
        write.mostRetries = 0;
        return write.prompt.handle((done, error) -> error == null ? fill(switchId, inSecondTable, most, sent)
                : error instanceof EntryRefused ? CompletableFuture.completedFuture(taken)
                : CompletableFuture.<Integer>failedFuture(error)).thenCompose(Function.identity());
    }

    private static Match nothing(String switchId, int leg, int number) {
        return new Match(switchId, CONTROLLER_PORT, Match.UNTAGGED, Mark.of(leg, number), null);
    }

    int unconfirmedWrites(String switchId) {
        return lanes.containsKey(switchId) ? lanes.get(switchId).latest.size() : 0;
    }

    /** Is never refused. */
    Write remove(Switches.Rule rule) {
        return submit(new Write(rule, false, Long.MAX_VALUE));
    }

    /** The same, but a flow that drops goes only after those that it shuts, if they are being removed too. */
    Write remove(Switches.Rule rule, ChannelId channel, Flow flow) {
        Write write = remove(rule);
        write.place = Arrays.asList(channel, flow.match());
        write.drops = flow.actions().isEmpty();
        return write;
    }

    /** For a switch that is out of touch, or has only lately got its master. */
    boolean hasAdditionsWaiting() {
        return lanes.values().stream()
                .filter(lane -> view.network().has(lane.switchId) && !view.isSteady(lane.switchId))
                .flatMap(lane -> lane.latest.values().stream()).anyMatch(write -> write.adds);
    }

    private Write submit(Write write) {
        loop.assertCurrent();
        Lane lane = lanes.computeIfAbsent(write.rule.switchId(), Lane::new);
        Write earlier = lane.latest.put(write.rule.id(), write);
        if (earlier != null) {
            // Order inside a batch is lost, so only the last word on a flow may be sent.
            lane.waiting.remove(earlier);
            if (earlier.adds && !write.adds) {
                earlier.finish(new Unavailable("the flow has been withdrawn"));
            } else {
                write.done.whenComplete((done, error) -> earlier.finish(earlier.adds ? error : null));
                write.prompt.whenComplete((done, error) -> Futures.settle(earlier.prompt, error));
            }
        }
        write.done.whenComplete((done, error) -> lane.latest.remove(write.rule.id(), write));
        lane.enqueue(List.of(write));
        return write;
    }

    private final class Lane {
        final String switchId;
        final Map<Long, Write> latest = new HashMap<>();
        final Runnable sendSoon = loop.coalescing(this::send);
        final List<Write> fresh = new ArrayList<>();
        final RecentFlows recent;
        Set<Write> waiting = new LinkedHashSet<>();
        List<Write> underWay;
        Loop.Timer timeout = Loop.Timer.NONE;

        Lane(String switchId) {
            this.switchId = switchId;
            recent = new RecentFlows(loop, missesANode, () -> view.isSteady(switchId));
        }

        void enqueue(List<Write> writes) {
            for (Write write : writes) {
                if (stands(write)) {
                    waiting.add(write);
                }
            }
            fresh.addAll(writes);
            sendSoon.run();
        }

        boolean stands(Write write) {
            return latest.get(write.rule.id()) == write;
        }

        /** The answer to a batch is lost with its connection, and a former master's writes fail without a word. */
        void connectionChanged() {
            takeBack();
            latest.values().forEach(write -> write.hasReminded = false);
            letDown(List.copyOf(waiting));
            sendSoon.run();
        }

        void takeBack() {
            if (underWay != null) {
                Set<Write> all = underWay.stream().filter(this::stands)
                        .collect(Collectors.toCollection(LinkedHashSet::new));
                all.addAll(waiting);
                waiting = all;
                underWay = null;
                timeout.cancel();
            }
        }

        void letDown(List<Write> writes) {
            if (!view.isInTouch(switchId)) {
                Unavailable away = new Unavailable(view.network().outOfTouch(switchId));
                writes.forEach(write -> write.prompt.completeExceptionally(away));
            }
        }

        void send() {
            List<Write> enqueued = List.copyOf(fresh);
            fresh.clear();
            letDown(enqueued);
            if (view.isRemoved(switchId)) {
                EntryRefused gone = refusal("has been removed");
                take(waiting.size()).forEach(write -> write.finish(write.adds ? gone : null));
            } else if (underWay == null && view.isConnected(switchId) && !waiting.isEmpty()) {
                List<Write> batch = take(MOST_IN_BATCH);
                List<Write> late = batch.stream().filter(write -> loop.hasPausedSince(write.decidedAt))
                        .collect(Collectors.toList());
                batch.removeAll(new HashSet<>(late));
                keepBackShutters(batch);
                batch.forEach(write -> write.goesAsAddition =
                        write.adds || !write.hasReminded && recent.mayBeForgotten(write.rule.id()));
                recent.sent(batch.stream().filter(write -> write.adds).map(write -> write.rule.id())
                        .collect(Collectors.toList()));
                underWay = batch;
                long sentAt = loop.now();
                timeout = loop.after(BARRIER_MILLIS, () -> timedOut(sentAt));
                loop.watch((batch.isEmpty() ? CompletableFuture.completedFuture(Set.<Long>of())
                        : switches.write(switchId, rules(batch, true), rules(batch, false)))
                        .thenAccept(refused -> answered(batch, refused)));
                late.forEach(write -> write.finish(new Unavailable("the controller was paused")));
            }
        }

        void keepBackShutters(List<Write> batch) {
            if (batch.stream().anyMatch(write -> write.drops)) {
                Map<List<Object>, Integer> lowest = batch.stream().filter(write -> write.place != null)
                        .collect(Collectors.toMap(write -> write.place, write -> write.rule.priority(), Math::min));
                batch.stream().filter(write -> write.drops && write.rule.priority() > lowest.get(write.place))
                        .forEach(waiting::add);
                batch.removeAll(waiting);
            }
        }

        List<Write> take(int most) {
            List<Write> taken = waiting.stream().limit(most).collect(Collectors.toList());
            taken.forEach(waiting::remove);
            return taken;
        }

        List<Switches.Rule> rules(List<Write> batch, boolean adds) {
            return batch.stream().filter(write -> write.goesAsAddition == adds).map(write -> write.rule)
                    .collect(Collectors.toList());
        }

        void answered(List<Write> batch, Set<Long> refusedIds) {
            view.setSilent(switchId, false);
            if (underWay != batch) {
                return;
            }
            underWay = null;
            timeout.cancel();
            sendSoon.run();
            List<Write> again = new ArrayList<>();
            for (Write write : batch) {
                if (!stands(write)) {
                    continue;
                } else if (write.goesAsAddition && !write.adds) {
                    write.hasReminded = true;
                    enqueue(List.of(write));
                } else if (!refusedIds.contains(write.rule.id())) {
                    if (!write.adds) {
                        recent.removed(write.rule.id());
                    }
                    write.finish(null);
                } else if (write.adds && write.retries >= write.mostRetries) {
                    write.finish(refusal("refuses a flow: its table may be full, or a group missing"));
                    if (write.mostRetries == RETRY_MILLIS.length) {
                        onRefusal.accept(write.rule.match());
                    }
                } else {
                    again.add(write);
                }
            }
            if (!again.isEmpty()) {
                retry(again);
            }
        }

        /** ONOS logs each refusal, so one write tries for all until it gets through or gives up. */
        void retry(List<Write> writes) {
            Write scout = writes.get(0);
            List<Write> others = writes.subList(1, writes.size());
            loop.after(RETRY_MILLIS[Math.min(scout.retries++, RETRY_MILLIS.length - 1)], () -> enqueue(List.of(scout)));
            scout.prompt.whenComplete((done, error) -> {
                others.forEach(write -> write.retries = Math.max(write.retries, error == null ? 0 : scout.retries));
                enqueue(others);
            });
        }

        void timedOut(long sentAt) {
            takeBack();
            if (!loop.hasPausedSince(sentAt)) {
                view.setSilent(switchId, true);
                letDown(List.copyOf(waiting));
            }
            sendSoon.run();
        }

        EntryRefused refusal(String why) {
            return new EntryRefused(view.network().name(switchId), why);
        }
    }
}
