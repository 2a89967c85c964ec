package org.espalier.routing.pair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.policy.Refusal;

/** The result of joining receivers that are all known at once, in an order that is chosen for them. */
public final class JoinBatch {
    private static final int MOST_ORDERS = 8;

    private final Map<PairReceiver, String> refusals = new HashMap<>();
    /** Those that were refused, or share something that they might not have to. */
    private final List<PairReceiver> wanting = new ArrayList<>();
    private final PairPlan plan;
    private final long[] cost;

    private JoinBatch(PairPlanner planner, PairPlan start, List<PairReceiver> order) {
        PairPlan growing = start;
        for (PairReceiver receiver : order) {
            try {
                growing = planner.join(growing, receiver);
            } catch (Refusal refusal) {
                refusals.put(receiver, refusal.getMessage());
            }
        }
        plan = growing;
        long unforced = 0;
        for (PairReceiver receiver : order) {
            long parts = refusals.containsKey(receiver) ? 0
                    : planner.shared(plan, receiver).stream().filter(part -> !part.isForced()).count();
            unforced += parts;
            if (parts > 0 || refusals.containsKey(receiver)) {
                wanting.add(receiver);
            }
        }
        cost = new long[] {refusals.size(), wanting.size(), unforced};
    }

    /**
     * Joins the nearest first, as early ears are the stems of later ones. While some receivers are left wanting, it
     * tries again with those in front, where they have the most choice, and keeps the best result.
     */
    public static JoinBatch of(PairPlanner planner, PairPlan start, Collection<PairReceiver> receivers) {
        List<PairReceiver> order = receivers.stream().distinct()
                .sorted(nearestFirst((receiver, copy) -> planner.distance(start, receiver, copy)))
                .collect(Collectors.toList());
        Set<List<PairReceiver>> tried = new HashSet<>();
        JoinBatch best = null;
        while (tried.size() < MOST_ORDERS && tried.add(order)) {
            JoinBatch batch = new JoinBatch(planner, start, order);
            if (best == null || Arrays.compare(batch.cost, best.cost) < 0) {
                best = batch;
            }
            order = Stream.concat(batch.wanting.stream(), order.stream()).distinct().collect(Collectors.toList());
        }
        return best;
    }

    /** Receivers that others could move come after those others. */
    static Comparator<PairReceiver> nearestFirst(ToLongBiFunction<PairReceiver, Copy> distance) {
        return Comparator.comparing((PairReceiver receiver) -> !receiver.wantsBothAtOneSwitch())
                .thenComparing(receiver -> !receiver.wantsBoth())
                .thenComparingDouble(receiver -> receiver.copies().stream()
                        .mapToDouble(copy -> distance.applyAsLong(receiver, copy)).sum())
                .thenComparing(receiver -> receiver.switchFor(Copy.FIRST).orElse(""))
                .thenComparing(receiver -> receiver.switchFor(Copy.SECOND).orElse(""));
    }

    public PairPlan plan() {
        return plan;
    }

    /** Why a receiver is not in the plan. */
    public Optional<String> refusal(PairReceiver receiver) {
        return Optional.ofNullable(refusals.get(receiver));
    }
}
