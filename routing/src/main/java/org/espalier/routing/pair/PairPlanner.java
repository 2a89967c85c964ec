package org.espalier.routing.pair;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;

/**
 * Plans a pair of trees on one snapshot of the network. For a receiver of both copies at one switch, the routes share
 * only the switches and links that every route must cross, in whatever order the receivers join.
 */
public final class PairPlanner {
    private final Network network;
    private final SplitGraph graph;
    private final double bandwidth;
    private final PairRoom room;

    /** For copies that each book {@code bandwidth} Mb/s. An ear is used both ways, so a cable needs room both ways. */
    public PairPlanner(Network whole, FreeBandwidth free, double bandwidth) {
        this(new SplitGraph(bothWays(whole, link -> free.fits(link, bandwidth))),
                new PairRoom((copy, link) -> true, link -> free.fits(link, 2 * bandwidth)), bandwidth);
    }

    /** The graph must have both directions of each cable. */
    PairPlanner(SplitGraph graph, PairRoom room) {
        this(graph, room, 0);
    }

    private PairPlanner(SplitGraph graph, PairRoom room, double bandwidth) {
        this.network = graph.network;
        this.graph = graph;
        this.bandwidth = bandwidth;
        this.room = room;
    }

    /** The cables of which both directions pass a test. */
    static Network bothWays(Network whole, Predicate<Link> test) {
        return whole.retaining(link -> test.test(link)
                && whole.linkFrom(link.dst()).filter(back -> back.sameCable(link) && test.test(back)).isPresent());
    }

    /**
     * Adds a receiver to a plan that was made by this planner. It never moves a receiver of both copies at one switch,
     * and moves others only where they are in the way of such a one.
     *
     * @throws Refusal if no routes within the limits were found for it, or for a receiver that it would move
     */
    public PairPlan join(PairPlan plan, PairReceiver receiver) {
        if (plan.receivers().contains(receiver)) {
            return plan;
        }
        for (Copy copy : receiver.copies()) {
            if (distance(plan, receiver, copy) == Long.MAX_VALUE) {
                throw new Refusal("no route%s leads from %s to %s",
                        bandwidth == 0 ? "" : " with room for " + Words.of(bandwidth) + " Mb/s",
                        network.name(plan.tree(copy).root()), network.name(receiver.switchFor(copy).orElseThrow()));
            }
        }
        return receiver.wantsBoth() ? joinBoth(plan, receiver) : joinOne(plan, receiver, receiver.copies().get(0));
    }

    /** The least delay that a receiver could have on one copy; {@link Long#MAX_VALUE} with no route. */
    long distance(PairPlan plan, PairReceiver receiver, Copy copy) {
        return network.pathsFrom(plan.tree(copy).root(), Metric.DELAY).cost(receiver.switchFor(copy).orElseThrow());
    }

    private PairPlan joinBoth(PairPlan plan, PairReceiver receiver) {
        PairSearch search = new PairSearch(graph, plan, receiver, room);
        RoutePair routes = search.best().orElseThrow(() -> new Refusal("the trees leave no routes with room"));
        plan.limits().breach(routes).ifPresent(breach -> {
            throw new Refusal("%s", breach);
        });
        search.overbooked(routes).ifPresent(link -> {
            throw new Refusal("link %s has no room for both copies", network.name(link));
        });
        List<PairReceiver> moved = plan.inTheWayOf(routes);
        PairPlan joined = plan.without(moved).with(receiver,
                Map.of(Copy.FIRST, routes.first, Copy.SECOND, routes.second),
                receiver.wantsBothAtOneSwitch() ? plan.ears().with(routes, network) : plan.ears());
        for (PairReceiver other : moved) {
            try {
                joined = join(joined, other);
            } catch (Refusal refusal) {
                throw new Refusal("it would move %s, for which %s", other.name(network), refusal.getMessage());
            }
        }
        return joined;
    }

    private PairPlan joinOne(PairPlan plan, PairReceiver receiver, Copy copy) {
        Route route = plan.quickest(network, copy, receiver.switchFor(copy).orElseThrow(), room)
                .orElseThrow(() -> new Refusal("the other copy leaves no route with room"));
        plan.limits().breach(copy, route).ifPresent(breach -> {
            throw new Refusal("%s", breach);
        });
        return plan.with(receiver, Map.of(copy, route), plan.ears());
    }

    /** What the routes of a receiver that has joined still share, but for a common source and a common end. */
    public List<SharedPart> shared(PairPlan plan, PairReceiver receiver) {
        return !receiver.wantsBoth() ? List.of()
                : new Sharing(network).of(plan.routes(receiver), receiver.wantsBothAtOneSwitch());
    }
}
