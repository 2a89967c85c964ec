package org.espalier.routing.pair;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;
import org.espalier.routing.tree.Tree;

/**
 * One search for the routes of a receiver that wants both copies. It starts from the receiver's own best pair, which
 * always gives an ear, and then moves one route at a time. Its work is bounded by counts.
 */
final class PairSearch {
    /** A shared switch or link outweighs the risk groups of any route. */
    private static final long SHARING_TOLL = 1 << 20;
    private static final int DETOUR_ROUNDS = 3;
    private static final int DETOURS_PER_ROUTE = 12;

    private final SplitGraph graph;
    private final PairPlan plan;
    private final PairReceiver receiver;
    private final PairRoom room;
    private final boolean laysAnEar;
    private final RoutePair own;
    private final int leastShared;
    private RoutePair best;
    private long[] bestCost;

    /** Each source must reach the switch where its copy is wanted. */
    PairSearch(SplitGraph graph, PairPlan plan, PairReceiver receiver, PairRoom room) {
        this.graph = graph;
        this.plan = plan;
        this.receiver = receiver;
        this.room = room;
        laysAnEar = plan.hasEars() && receiver.wantsBothAtOneSwitch();
        own = graph.mostDisjoint(plan.tree(Copy.FIRST).root(), end(Copy.FIRST), plan.tree(Copy.SECOND).root(),
                end(Copy.SECOND));
        leastShared = own.sharedSwitchesAndLinks();
    }

    /** The best that it finds, which may break a limit or lack room. */
    Optional<RoutePair> best() {
        startFrom(own);
        if (receiver.wantsBothAtOneSwitch()) {
            startFrom(own.swapped());
        }
        if (best == null || isWanting()) {
            for (Copy copy : Copy.values()) {
                route(copy, link -> 0).ifPresent(quickest -> complete(copy, quickest));
            }
        }
        RoutePair tried = null;
        for (int round = 0; round < DETOUR_ROUNDS && best != tried && isWanting(); round++) {
            tried = best;
            tryDetours(Copy.FIRST, tried);
            tryDetours(Copy.SECOND, tried);
        }
        return Optional.ofNullable(best);
    }

    /** The first link of these routes that has no room for what it would carry. */
    Optional<Link> overbooked(RoutePair routes) {
        return Arrays.stream(Copy.values()).flatMap(copy -> routes.get(copy).links().stream()
                .filter(link -> !room.takes(copy, link, plan.tree(copy.other()).contains(link)
                        || routes.get(copy.other()).links().contains(link)))).findFirst();
    }

    private boolean isWanting() {
        return breaksALimit(best) || best.sharedSwitchesAndLinks() > leastShared || !best.sharedRisks().isEmpty();
    }

    private boolean breaksALimit(RoutePair routes) {
        return plan.limits().breach(routes).isPresent() || overbooked(routes).isPresent();
    }

    /** Follows each route upstream until it meets its tree. */
    private void startFrom(RoutePair routes) {
        if (guide(Copy.FIRST).contains(routes.first.start()) && guide(Copy.SECOND).contains(routes.second.start())) {
            RoutePair merged =
                    new RoutePair(guide(Copy.FIRST).merged(routes.first), guide(Copy.SECOND).merged(routes.second));
            consider(merged);
            complete(Copy.FIRST, merged.first);
            complete(Copy.SECOND, merged.second);
        }
    }

    /** Finds the other copy's best way round a route, and then this copy's best way round that. */
    private void complete(Copy copy, Route route) {
        route(copy.other(), keepingOff(route)).ifPresent(other -> {
            consider(RoutePair.of(copy, route, other));
            route(copy, keepingOff(other)).ifPresent(again -> consider(RoutePair.of(copy, again, other)));
        });
    }

    /** Does without each of a route's links in turn, spread evenly over a long one. */
    private void tryDetours(Copy copy, RoutePair routes) {
        List<Link> links = routes.get(copy).links();
        Route other = routes.get(copy.other());
        ToLongFunction<Link> apart = keepingOff(other);
        for (int i = 0; i < links.size(); i += 1 + (links.size() - 1) / DETOURS_PER_ROUTE) {
            Link barred = links.get(i);
            route(copy, link -> link.equals(barred) ? SplitGraph.BARRED : apart.applyAsLong(link))
                    .ifPresent(detour -> consider(RoutePair.of(copy, detour, other)));
            route(copy, link -> link.equals(barred) ? SplitGraph.BARRED : 0)
                    .ifPresent(detour -> complete(copy, detour));
        }
    }

    private static ToLongFunction<Link> keepingOff(Route route) {
        Set<String> switches = new HashSet<>(route.switches());
        Set<Link> cables = new HashSet<>(route.links());
        route.links().forEach(link -> cables.add(link.reversed()));
        Set<String> risks = RoutePair.risksOf(route);
        return link -> (switches.contains(link.from()) ? SHARING_TOLL : 0) + (cables.contains(link) ? SHARING_TOLL : 0)
                + (risks.isEmpty() ? 0 : link.risks().stream().filter(risks::contains).count());
    }

    private Optional<Route> route(Copy copy, ToLongFunction<Link> toll) {
        Tree guide = guide(copy);
        return graph.cheapest(guide.root(), end(copy),
                link -> guide.agreesWith(link) && room.takes(copy, link, false) ? toll.applyAsLong(link)
                        : SplitGraph.BARRED);
    }

    private void consider(RoutePair routes) {
        int shared = routes.sharedSwitchesAndLinks();
        long[] cost = {overbooked(routes).isPresent() ? 1 : 0, plan.limits().breach(routes).isPresent() ? 1 : 0,
            plan.limits().excess(routes), shared, routes.sharedRisks().size(), plan.inTheWayOf(routes).size(),
            routes.totalDelay()};
        if ((best == null || Arrays.compare(cost, bestCost) < 0)
                && (!laysAnEar || shared == leastShared && plan.ears().admit(routes))) {
            best = routes;
            bestCost = cost;
        }
    }

    /** The tree that a copy's route must agree with. */
    private Tree guide(Copy copy) {
        return laysAnEar ? plan.ears().tree(copy) : plan.tree(copy);
    }

    private String end(Copy copy) {
        return receiver.switchFor(copy).orElseThrow();
    }
}
