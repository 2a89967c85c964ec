package org.espalier.routing.strategy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.tree.Tree;

/**
 * SMRP's repair (Wu and Shin, sections 3.1 and 3.3.3): a receiver that went dark joins the nearest switch that still
 * has the stream. Where the failed link lies in a recovery domain, the detour stays inside that domain if it can, and
 * the route below the domain is left as it was.
 */
public final class LocalDetour implements Strategy {
    private final Tree broken;

    /** Repairs the receivers of a tree from which a link or switch is now missing. */
    public LocalDetour(Tree broken) {
        this.broken = broken;
    }

    @Override
    public Optional<Branch> join(Network network, Tree tree, String switchId) {
        return insideDomain(network, tree, switchId).or(() -> nearest(network, tree, switchId, link -> true)
                .map(route -> new Branch(route, "repaired by a local detour from " + network.name(route.start()))));
    }

    private Optional<Branch> insideDomain(Network network, Tree tree, String switchId) {
        Route old = broken.routeTo(switchId);
        int lastFailure = old.hops() - 1;
        while (lastFailure >= 0 && network.has(old.links().get(lastFailure))) {
            lastFailure--;
        }
        if (lastFailure < 0 || !network.has(switchId)) {
            return Optional.empty();
        }
        Link failed = old.links().get(lastFailure);
        Set<String> domains = Stream.of(failed.from(), failed.to()).flatMap(id -> network.domain(id).stream())
                .collect(Collectors.toSet());
        Predicate<String> inside = id -> network.domain(id).filter(domains::contains).isPresent();
        Route intact = network.current(old.after(lastFailure + 1)).orElseThrow();
        if (!inside.test(intact.start())) {
            return Optional.empty();
        }
        int exit = (int) intact.switches().stream().takeWhile(inside).count() - 1;
        Route below = intact.after(exit);
        List<String> kept = below.switches();
        Optional<Route> detour = kept.stream().anyMatch(tree::contains) ? Optional.of(tree.branchOf(below))
                : nearest(network, tree, below.start(), link -> inside.test(link.from()) && !kept.contains(link.from()))
                        .map(route -> route.then(below));
        return detour.map(route -> new Branch(route, "repaired inside domain " + network.domain(intact.start()).get()
                + " by a local detour from " + network.name(route.start())));
    }

    private static Optional<Route> nearest(Network network, Tree tree, String switchId, Predicate<Link> usable) {
        return ShortestPaths.into(network, switchId, Metric.DELAY, usable).nearest(tree::contains);
    }
}
