package org.espalier.routing.pair;

import java.util.Optional;
import org.espalier.routing.plan.Plan;

/** The plans of the two channels of a pair. Immutable; see {@link Pairing}. */
public final class PlanPair {
    private final Plan first;
    private final Plan second;
    private final Basis basis;

    /** With any two trees, such as those that were stored, or those of two channels that are about to be paired. */
    public PlanPair(Plan first, Plan second) {
        this(first, second, null);
    }

    private PlanPair(Plan first, Plan second, Basis basis) {
        this.first = first;
        this.second = second;
        this.basis = basis;
    }

    public Plan plan(Copy copy) {
        return copy == Copy.FIRST ? first : second;
    }

    PlanPair with(Copy copy, Plan plan) {
        return copy == Copy.FIRST ? new PlanPair(plan, second) : new PlanPair(first, plan);
    }

    PlanPair basedOn(SplitGraph graph, PairPlan byEars) {
        return new PlanPair(first, second, new Basis(graph, byEars));
    }

    /** Empty unless these trees were laid along ears, which the next join can then add to. */
    Optional<Basis> basis() {
        return Optional.ofNullable(basis);
    }

    /** The route of each copy to a receiver that gets both. */
    RoutePair routes(PairReceiver receiver) {
        return new RoutePair(first.tree().routeTo(receiver.switchFor(Copy.FIRST).orElseThrow()),
                second.tree().routeTo(receiver.switchFor(Copy.SECOND).orElseThrow()));
    }

    boolean reaches(PairReceiver receiver) {
        return receiver.copies().stream()
                .allMatch(copy -> plan(copy).tree().contains(receiver.switchFor(copy).orElseThrow()));
    }

    /** The same trees with their ears, and the network for which those hold. */
    static final class Basis {
        final SplitGraph graph;
        final PairPlan plan;

        Basis(SplitGraph graph, PairPlan plan) {
            this.graph = graph;
            this.plan = plan;
        }
    }
}
