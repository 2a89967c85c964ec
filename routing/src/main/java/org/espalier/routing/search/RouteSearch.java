package org.espalier.routing.search;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.policy.Search;
import org.espalier.routing.scout.ScoutPaths;

/** Finds a receiver another route, by whichever {@link Search} was asked for. */
public final class RouteSearch {
    private static final int SCOUT_PATHS = 8;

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
        switch (search.kind()) {
            case LIMITED:
                return new LimitedSearch(search, network, metric, current, usable, seed, pace).run();
            case SCOUT:
                return scout(network, metric, current, usable);
            default:
                return global(network, metric, current, usable);
        }
    }

    /** The best route over all the usable links. */
    public static SearchResult global(Network network, Metric metric, Route current, Predicate<Link> usable) {
        return ofWhole(network, ShortestPaths.from(network, current.start(), metric, usable).route(current.end()),
                "the whole topology", 1);
    }

    /** The best few paths may all share the bad link, and then a disjoint one is the way round it. */
    private static SearchResult scout(Network network, Metric metric, Route current, Predicate<Link> usable) {
        Function<ScoutForm, Optional<Route>> firstUsable = form -> ScoutPaths.between(network, current.start(),
                current.end(), metric, new ScoutSettings(form, SCOUT_PATHS, Double.POSITIVE_INFINITY))
                .stream().filter(route -> route.allLinks(usable)).findFirst();
        Optional<Route> route = firstUsable.apply(ScoutForm.MULTIPATH);
        return route.isPresent() ? ofWhole(network, route, "Scout's " + SCOUT_PATHS + " best paths", 1)
                : ofWhole(network, firstUsable.apply(ScoutForm.LINK_DISJOINT), "Scout's link-disjoint paths", 2);
    }

    private static SearchResult ofWhole(Network network, Optional<Route> route, String step, int rounds) {
        return new SearchResult(route, step, network.switches().size(), network.cables(), rounds);
    }
}
