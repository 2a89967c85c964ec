package org.espalier.routing.pair;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.tree.Tree;

/** How well two plans solve a problem. */
final class PairScore {
    /** Moving trees is worth it for this much less delay. */
    private static final double CLEAR_GAIN = 0.02;

    final PlanPair plans;
    private final PairProblem problem;
    /** The more important first. */
    private final long[] faults;
    private final long delay;

    PairScore(PairProblem problem, PlanPair plans) {
        this.problem = problem;
        this.plans = plans;
        List<RoutePair> all = problem.receiversOfBoth().stream().map(plans::routes).collect(Collectors.toList());
        Predicate<RoutePair> isAtOneSwitch = routes -> routes.first.end().equals(routes.second.end());
        faults = new long[] {overbooked(problem, plans).count(), pastLimits(problem, plans).count(),
            sum(all.stream(), routes -> problem.limits.skewBreach(routes).isPresent() ? 1 : 0),
            sum(all.stream().filter(isAtOneSwitch), RoutePair::sharedSwitchesAndLinks),
            sum(all.stream().filter(isAtOneSwitch.negate()), RoutePair::sharedSwitchesAndLinks),
            sum(all.stream(), routes -> routes.sharedRisks().size())};
        delay = sum(problem.receivers.stream(), receiver -> sum(receiver.copies().stream(),
                copy -> plans.plan(copy).tree().routeTo(receiver.switchFor(copy).orElseThrow()).delay()));
    }

    /** This one, unless the other is clearly better. */
    PairScore or(PlanPair otherPlans) {
        PairScore other = new PairScore(problem, otherPlans);
        int order = Arrays.compare(other.faults, faults);
        return order < 0 || order == 0 && other.delay < delay * (1 - CLEAR_GAIN) ? other : this;
    }

    /** What these plans fail to give a receiver that the wanted ones serve, if anything. */
    static Optional<String> shortfall(PairProblem problem, PlanPair plans) {
        return overbooked(problem, plans).findFirst()
                .map(link -> "link " + problem.network.name(link) + " has no room for both copies")
                .or(() -> pastLimits(problem, plans).findFirst()
                        .map(receiver -> "for " + problem.network.name(receiver.port()) + " " + receiver.reason()));
    }

    private static Stream<Link> overbooked(PairProblem problem, PlanPair plans) {
        Tree second = plans.plan(Copy.SECOND).tree();
        return plans.plan(Copy.FIRST).tree().links().stream()
                .filter(link -> second.contains(link) && !problem.room.takes(Copy.FIRST, link, true));
    }

    private static Stream<Receiver> pastLimits(PairProblem problem, PlanPair plans) {
        return Stream.of(Copy.values()).flatMap(copy -> {
            Plan wanted = problem.wanted.plan(copy);
            return plans.plan(copy).receivers().stream().filter(receiver -> receiver.state() != Receiver.State.SERVED
                    && wanted.receiver(receiver.port()).orElseThrow().state() == Receiver.State.SERVED);
        });
    }

    private static <T> long sum(Stream<T> items, ToLongFunction<T> amount) {
        return items.mapToLong(amount).sum();
    }
}
