package org.espalier.routing.search;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Search;

/** Finds a receiver another route, by whichever {@link Search} was asked for. */
public final class RouteSearch {
    private RouteSearch() {
    }

    /**
     * Searches once, a limited search as an expanding ring.
     *
     * @param network should still hold the links to avoid: the unicast routes that a search collects ignore congestion
     * @param current the receiver's present route from the root
     * @param avoid   links that the new route must not use in either direction
     * @param seed    chooses the switches of a random search
     */
    public static SearchResult run(Search search, Network network, Metric metric, Route current, Set<Link> avoid,
                                   long seed) {
        return run(search, network, metric, current, avoid, seed, Pace.EXPANDING_RING);
    }

    /** The same, with a limited search at the given pace. */
    public static SearchResult run(Search search, Network network, Metric metric, Route current, Set<Link> avoid,
                                   long seed, Pace pace) {
        Set<Link> barred = new HashSet<>(avoid);
        avoid.forEach(link -> barred.add(link.reversed()));
        Predicate<Link> usable = link -> !barred.contains(link);
        if (search.kind() == Search.Kind.LIMITED) {
            return new LimitedSearch(search, network, metric, current, usable, seed, pace).run();
        }
        return new SearchResult(ShortestPaths.from(network, current.start(), metric, usable).route(current.end()),
                "the whole topology", network.switches().size(), PartialMap.cables(network.links(), network), 1);
    }
}
