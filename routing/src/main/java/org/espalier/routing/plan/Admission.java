package org.espalier.routing.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Words;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/**
 * Finds a place within a channel's limits for a receiver that its strategy could not place, or says why there is none.
 *
 * <p>With one limit this is exact. Take the best route that enters pinned switches only by their pinned links. Each
 * switch on it is then as well off as any tree could make it, so moving those switches onto it harms nobody; and if
 * that route breaks the limit, every tree does. With both limits, each route that is best in some mix of the two is
 * tried, and a join that needs other branches to move as well is missed.
 */
final class Admission {
    private final Network network;
    private final Network roomy;
    private final FreeBandwidth room;
    private final ChannelOptions options;
    private final Limits limits;

    /** {@code roomy} is the part of the network that has room for the channel. */
    Admission(Network network, Network roomy, FreeBandwidth room, ChannelOptions options) {
        this.network = network;
        this.roomy = roomy;
        this.room = room;
        this.options = options;
        this.limits = options.limits();
    }

    /** A route from the root to impose on the tree: if possible, one that is not drained and moves nobody. */
    Optional<Route> routeWithinLimits(Tree tree, Tree pinned, String switchId) {

        return routeWithinLimits(tree, pinned, switchId, network.drained()
                .avoidedWhile(usable -> routeWithinLimits(tree, pinned, switchId, usable).isPresent()));
    }

    private Optional<Route> routeWithinLimits(Tree tree, Tree pinned, String switchId, Predicate<Link> usable) {
        return routes(tree, switchId, limits, usable).stream().findFirst()
                .or(() -> routes(pinned, switchId, limits, usable).stream().filter(route -> harmsNobody(tree, route))
                        .findFirst());
    }

    /** The quickest way to add a switch to the tree as it is, whatever the limits. */
    Optional<Route> bestEffort(Tree tree, String switchId) {
        Function<Predicate<Link>, Optional<Route>> over = usable ->
                ShortestPaths.from(roomy, tree.root(), Metric.DELAY, usable.and(tree::agreesWith)).route(switchId);
        return over.apply(network.drained().avoidedWhile(usable -> over.apply(usable).isPresent()));
    }

    /** Names the limit that a reachable switch cannot be served within, and the best value on offer. */
    String shortfall(Tree pinned, String switchId) {
        Optional<Route> quickest =
                ShortestPaths.from(roomy, pinned.root(), Metric.DELAY, pinned::agreesWith).route(switchId);
        if (quickest.isEmpty()) {
            return "no route has room for --bandwidth " + Words.of(options.bandwidth()) + " Mb/s; the best on offer is "
                    + Words.of(widest(pinned, switchId)) + " Mb/s";
        }
        String routes = options.bandwidth() == 0 ? "no route" : "no route with room for the channel";
        if (quickest.get().delay() > limits.maxDelay()) {
            return routes + " is within --max-delay " + Words.millis(limits.maxDelay()) + "; the best on offer is "
                    + Words.millis(quickest.get().delay());
        }
        double leastLoss = routes(pinned, switchId, new Limits(limits.maxDelay(), 100), link -> true).stream()
                .mapToDouble(Route::loss).min().orElseThrow();
        String maxLoss = "--max-loss " + Words.of(limits.maxLoss()) + " %";
        return limits.allow(0, leastLoss)
                ? "each route within " + maxLoss + " and --max-delay would take another receiver past them"
                : routes + " is within " + maxLoss + "; the best on offer is " + Words.of(leastLoss) + " %";
    }

    private List<Route> routes(Tree fixed, String switchId, Limits within, Predicate<Link> usable) {
        return ParetoRoutes.between(roomy, fixed.root(), switchId, within, usable.and(fixed::agreesWith));
    }

    private boolean harmsNobody(Tree tree, Route route) {
        TreeDraft moved = new TreeDraft(tree);
        moved.impose(route);
        return tree.switches().stream().filter(id -> tree.receiversAt(id) > 0)
                .allMatch(id -> moved.routeTo(id).meets(limits) || !tree.routeTo(id).meets(limits));
    }

    private double widest(Tree pinned, String switchId) {
        Network.Builder free = Network.builder();
        Predicate<Link> usable = pinned::agreesWith;
        network.links().stream().filter(usable.and(link -> room.on(link) > 0))
                .forEach(link -> free.addLink(new Link(link.src(), link.dst(), 0, room.on(link), 0)));
        return free.build().pathsFrom(pinned.root(), Metric.BANDWIDTH).route(switchId)
                .map(route -> route.links().stream().mapToDouble(Link::bandwidth).min().orElse(0)).orElse(0.0);
    }
}
