package org.espalier.routing.pair;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.tree.Tree;

/**
 * Keeps the plans of two channels apart, on one snapshot of the network. Every method is a pure function, and a copy
 * for which nothing changes keeps its very plan. Plans from an earlier snapshot need {@link #adapt} first.
 *
 * <p>Pinned routes never move. With no pin, limit or lack of room in the way, the two routes to a switch share only
 * what every route must cross: after {@link #pair} and {@link #separate}, and from then on after every change.
 */
public final class Pairing {
    private static final Set<Copy> BOTH = EnumSet.allOf(Copy.class);

    private final Network network;
    private final Map<Copy, FreeBandwidth> free;
    private final PairTerms terms;

    /** In each copy's free bandwidth, what the other has booked for its present plan counts as used. */
    public Pairing(Network network, FreeBandwidth first, FreeBandwidth second, PairTerms terms) {
        this.network = network;
        this.free = Map.of(Copy.FIRST, first, Copy.SECOND, second);
        this.terms = terms;
    }

    /**
     * Parts two plans that have just been paired, or been given new terms.
     *
     * @throws Refusal if the limits or pins leave no way to
     */
    public PlanPair pair(PlanPair now) {
        BOTH.forEach(copy -> requireOneTree(now.plan(copy)));
        PairProblem problem = problem(now, now);
        PlanPair parted = improved(problem, now);
        List<PairReceiver> all = problem.receiversOfBoth();
        breach(problem, parted, all).or(() -> needlessSharing(problem, parted, all).flatMap(sharing ->
                cause(problem).map(cause -> sharing + cause))).ifPresent(why -> {
                    throw new Refusal("the two cannot be kept apart: %s", why);
                });
        return parted;
    }

    /**
     * Takes over the receivers, pins, options and root of what {@link Planner} has made of one copy's plan. The other
     * copy may move too, but not for a pin.
     *
     * @throws Refusal if a receiver would be past a limit, or a new pin would bring the two together
     */
    public PlanPair change(PlanPair now, Copy copy, Plan asked) {
        if (asked == now.plan(copy)) {
            return now;
        }
        requireOneTree(asked);
        PairProblem problem = problem(now, now.with(copy, asked));
        if (!asked.tree().root().equals(now.plan(copy).tree().root())) {
            return improved(problem, repaired(problem, now, copy));
        }
        if (asked.receivers().stream().anyMatch(receiver -> receiver.pinnedRoute().isPresent() && !receiver
                .pinnedRoute().equals(now.plan(copy).receiver(receiver.port()).flatMap(old -> old.pinnedRoute())))) {
            return pinned(problem, now, copy);
        }
        boolean asksForMore = !asked.options().equals(now.plan(copy).options())
                || asked.receivers().stream().anyMatch(receiver -> now.plan(copy).receiver(receiver.port()).isEmpty());
        return alongEars(problem, now)
                .orElseGet(() -> asksForMore ? grown(problem, now) : repaired(problem, now, copy));
    }

    /** Repairs what went dark, as far from the other copy as can be. No route that works is moved, if limits allow. */
    public PlanPair adapt(PlanPair now) {
        PlanPair adapted = now;
        for (Copy copy : Copy.values()) {
            Map<Copy, Planner> planners = planners();
            planners.put(copy, new Planner(network, beside(copy, now, adapted)));
            PairProblem problem = new PairProblem(now, adapted.with(copy, planners.get(copy).adapt(now.plan(copy))),
                    planners, link -> true, terms);
            adapted = repaired(problem, adapted, copy);
        }
        return adapted.plan(Copy.FIRST) == now.plan(Copy.FIRST) && adapted.plan(Copy.SECOND) == now.plan(Copy.SECOND)
                ? now : adapted;
    }

    /**
     * Plans again, after a repair or after joins in a poor order. Returns the same object unless less is shared, or the
     * delay is clearly better. It costs a few joins for each switch that has receivers.
     */
    public PlanPair separate(PlanPair now) {
        return improved(problem(now, now), now);
    }

    /** One for each switch that gets both copies, and one for each device with two legs that does. */
    public List<Separation> shared(PlanPair now) {
        PairProblem problem = problem(now, now);
        Sharing sharing = new Sharing(problem.usable());
        return problem.receiversOfBoth().stream().map(receiver -> {
            RoutePair routes = now.routes(receiver);
            return new Separation(receiver, sharing.of(routes, false), routes.skew());
        }).collect(Collectors.toList());
    }

    /** The usual join or leave, which costs no more than its own search. */
    private Optional<PlanPair> alongEars(PairProblem problem, PlanPair now) {
        SplitGraph graph = now.basis().map(basis -> basis.graph).orElse(null);
        if (graph == null || graph != problem.graphForEars() || !problem.pins().isEmpty() || BOTH.stream()
                .anyMatch(copy -> !now.plan(copy).options().equals(problem.wanted.plan(copy).options()))) {
            return Optional.empty();
        }
        PairPlan plan = now.basis().orElseThrow().plan;
        Set<PairReceiver> wanted = new HashSet<>(problem.receivers);
        Set<PairReceiver> present = new HashSet<>(plan.receivers());
        plan = plan.without(plan.receivers().stream().filter(each -> !wanted.contains(each))
                .collect(Collectors.toList())).under(problem.limits);
        PairPlanner planner = new PairPlanner(graph, problem.room);
        try {
            for (PairReceiver receiver : problem.receivers) {
                plan = present.contains(receiver) ? plan : planner.join(plan, receiver);
            }
        } catch (Refusal notInThisOrder) {
            return Optional.empty();
        }
        return Optional.of(withTreesOf(problem, plan));
    }

    /** Adds to the trees as they are, and plans everything again only if that falls short. */
    private PlanPair grown(PairProblem problem, PlanPair now) {
        PlanPair kept = new PairGrower(problem, trees(now, BOTH)).complete(BOTH);
        List<PairReceiver> concerned = concerned(problem, now, kept);
        if (breach(problem, kept, concerned).isEmpty() && needlessSharing(problem, kept, concerned).isEmpty()) {
            return kept;
        }
        PlanPair best = improved(problem, kept);
        // A pin is the operator's choice, and no reason to turn a host away.
        breach(problem, best, concerned(problem, now, best)).or(() -> needlessSharing(problem, best, concerned)
                .filter(any -> problem.pins().isEmpty()).flatMap(sharing -> cause(problem).map(why -> sharing + why)))
                .ifPresent(why -> {
                    throw new Refusal("the pair does not allow that: %s", why);
                });
        return best;
    }

    private PlanPair pinned(PairProblem problem, PlanPair now, Copy copy) {
        Optional<String> first = Optional.empty();
        for (Set<Copy> kept : List.of(BOTH, Set.of(copy.other()))) {
            PlanPair plans = new PairGrower(problem, trees(now, kept)).complete(Set.of(copy));
            List<PairReceiver> concerned = concerned(problem, now, plans);
            Optional<String> objection = concerned.stream().filter(now::reaches)
                    .flatMap(receiver -> newlyShared(problem, receiver, now, plans).stream()).findFirst()
                    .or(() -> breach(problem, plans, concerned));
            if (objection.isEmpty()) {
                return plans;
            }
            first = first.or(() -> objection);
        }
        throw new Refusal("the pair does not allow that route: %s", first.orElseThrow());
    }

    /** Being served comes before being apart, so the plan that the channel would have alone is the last resort. */
    private static PlanPair repaired(PairProblem problem, PlanPair now, Copy copy) {
        PlanPair repaired = new PairGrower(problem, trees(now, BOTH)).complete(Set.of(copy));
        return PairScore.shortfall(problem, repaired).isEmpty() ? repaired : problem.wanted;
    }

    /** Of equally good ways, the one that moves less comes first. */
    private PlanPair improved(PairProblem problem, PlanPair start) {
        PairScore best = new PairScore(problem, start);
        for (Copy copy : List.of(Copy.SECOND, Copy.FIRST)) {
            best = best.or(new PairGrower(problem, trees(start, Set.of(copy.other()))).complete(Set.of(copy)));
        }
        PairPlan fresh = JoinBatch.of(new PairPlanner(problem.graphForEars(), problem.room),
                new PairPlan(problem.root(Copy.FIRST), problem.root(Copy.SECOND), problem.limits), problem.receivers)
                .plan();
        if (problem.pins().isEmpty() && fresh.receivers().size() == problem.receivers.size()) {
            return best.or(withTreesOf(problem, fresh)).plans;
        }
        return best.or(new PairGrower(problem, Map.of(Copy.FIRST, fresh.tree(Copy.FIRST), Copy.SECOND,
                fresh.tree(Copy.SECOND))).complete(BOTH)).or(new PairGrower(problem, Map.of()).complete(BOTH)).plans;
    }

    private static PlanPair withTreesOf(PairProblem problem, PairPlan plan) {
        return new PlanPair(problem.planWith(Copy.FIRST, plan.tree(Copy.FIRST)),
                problem.planWith(Copy.SECOND, plan.tree(Copy.SECOND))).basedOn(problem.graphForEars(), plan);
    }

    /** The receivers of both copies that are new, or have a new route. The others' faults are not this change's. */
    private List<PairReceiver> concerned(PairProblem problem, PlanPair now, PlanPair next) {
        Set<PairReceiver> before = new HashSet<>(problem(now, now).receivers);
        return problem.receiversOfBoth().stream().filter(receiver -> !before.contains(receiver) || !BOTH.stream()
                .allMatch(copy -> now.routes(receiver).get(copy).equals(next.routes(receiver).get(copy))))
                .collect(Collectors.toList());
    }

    private Optional<String> breach(PairProblem problem, PlanPair plans, List<PairReceiver> concerned) {
        return PairScore.shortfall(problem, plans).or(() -> concerned.stream().flatMap(receiver -> problem.limits
                .skewBreach(plans.routes(receiver)).map(why -> "for " + receiver.name(network) + " " + why).stream())
                .findFirst());
    }

    private Optional<String> needlessSharing(PairProblem problem, PlanPair plans, List<PairReceiver> concerned) {
        Sharing sharing = new Sharing(problem.usable());
        return concerned.stream().filter(PairReceiver::wantsBothAtOneSwitch).flatMap(receiver -> sharing
                .of(plans.routes(receiver), false).stream()
                .filter(part -> !part.isForced() && part.kind() != SharedPart.Kind.RISK)
                .map(part -> describe(receiver, part))).findFirst();
    }

    private Optional<String> newlyShared(PairProblem problem, PairReceiver receiver, PlanPair now, PlanPair next) {
        Sharing sharing = new Sharing(problem.usable());
        Set<String> before = sharing.of(now.routes(receiver), false).stream().map(SharedPart::toString)
                .collect(Collectors.toSet());
        return sharing.of(next.routes(receiver), false).stream().filter(part -> !before.contains(part.toString()))
                .findFirst().map(part -> describe(receiver, part));
    }

    private String describe(PairReceiver receiver, SharedPart part) {
        return "both routes to " + receiver.name(network) + " would cross " + part;
    }

    /** What an operator could change. Empty where only others' bookings are in the way, which is reported instead. */
    private static Optional<String> cause(PairProblem problem) {
        return !problem.pins().isEmpty()
                ? Optional.of(", as " + String.join(", ", problem.pins()) + " must stay pinned")
                : Optional.of(", to stay within the limits").filter(any -> !problem.limits.isNone());
    }

    private static void requireOneTree(Plan plan) {
        if (plan.options().multipath()) {
            throw new Refusal("a channel with --multipath cannot be one of a pair");
        }
    }

    private PairProblem problem(PlanPair now, PlanPair wanted) {
        double both = mbps(wanted, Copy.FIRST) + mbps(wanted, Copy.SECOND);
        boolean booksBoth = mbps(wanted, Copy.FIRST) > 0 && mbps(wanted, Copy.SECOND) > 0;
        return new PairProblem(now, wanted, planners(), link -> !booksBoth || Stream.of(Copy.values())
                .allMatch(copy -> free.get(copy).on(link) + booked(now, copy.other(), link) >= both), terms);
    }

    /** A copy's room, once the other has moved and has yet to give back what it leaves. */
    private FreeBandwidth beside(Copy copy, PlanPair now, PlanPair moved) {
        return link -> free.get(copy).on(link)
                - Math.max(0, booked(moved, copy.other(), link) - booked(now, copy.other(), link));
    }

    private Map<Copy, Planner> planners() {
        Map<Copy, Planner> planners = new EnumMap<>(Copy.class);
        free.forEach((copy, room) -> planners.put(copy, new Planner(network, room)));
        return planners;
    }

    private static double booked(PlanPair plans, Copy copy, Link link) {
        return plans.plan(copy).tree().contains(link) ? mbps(plans, copy) : 0;
    }

    private static double mbps(PlanPair plans, Copy copy) {
        return plans.plan(copy).options().bandwidth();
    }

    private static Map<Copy, Tree> trees(PlanPair plans, Set<Copy> copies) {
        return copies.stream().collect(Collectors.toMap(copy -> copy, copy -> plans.plan(copy).tree()));
    }
}
