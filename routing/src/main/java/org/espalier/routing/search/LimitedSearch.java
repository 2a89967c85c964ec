package org.espalier.routing.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Search;

/**
 * The limited search of Zappala's "Alternate Path Routing for Multicast", section V-A. One end of the route asks some
 * switches for their unicast routes to both ends, draws those on a partial map, and looks on that map for a way round
 * the links to avoid. If the receiver's end finds none, the sender's end may try, with a map of its own.
 *
 * <p>The unicast routes come from two shortest-path trees. The root's is shared by all who search on the same network;
 * the receiver's grows only as far as the farthest switch asked. The rest costs in proportion to the map.
 */
final class LimitedSearch {
    private final Search search;
    private final Network network;
    private final Metric metric;
    private final Route current;
    private final Predicate<Link> usable;
    private final SplittableRandom random;
    private final Pace pace;
    private final ShortestPaths fromRoot;
    private final ShortestPaths intoReceiver;

    private final Set<String> asked = new HashSet<>();
    private final Set<Link> seen = new HashSet<>();
    private String step;
    private int rounds;

    LimitedSearch(Search search, Network network, Metric metric, Route current, Predicate<Link> usable, long seed,
                  Pace pace) {
        this.search = search;
        this.network = network;
        this.metric = metric;
        this.current = current;
        this.usable = usable;
        this.random = new SplittableRandom(seed);
        this.pace = pace;
        fromRoot = network.pathsFrom(current.start(), metric);
        intoReceiver = ShortestPaths.into(network, current.end(), metric, link -> true);
    }

    SearchResult run() {
        Optional<Route> route = new End("the receiver's end",
                ShortestPaths.into(network, current.end(), Metric.HOPS, link -> true), fromRoot).search();
        if (route.isEmpty() && search.asksSender()) {
            route = new End("the sender's end",
                    ShortestPaths.from(network, current.start(), Metric.HOPS, link -> true), intoReceiver).search();
        }
        return new SearchResult(route, step, asked.size(), network.cablesAmong(seen), rounds);
    }

    /** The search as one end runs it. */
    private final class End {
        private final String name;
        private final ShortestPaths neighbourhood;
        private final ShortestPaths farEnd;
        private final PartialMap map = new PartialMap(network);
        private final Set<String> taken = new HashSet<>();
        private final List<Route> awaited = new ArrayList<>();

        End(String name, ShortestPaths neighbourhood, ShortestPaths farEnd) {
            this.name = name;
            this.neighbourhood = neighbourhood;
            this.farEnd = farEnd;
        }

        Optional<Route> search() {
            map.add(current);
            neighbourhood.next().ifPresent(taken::add);
            Optional<Route> route = askRings();
            if (route.isEmpty() && search.random() > 0) {
                step = search.random() + " random at " + name;
                route = ask(strangers(), fromRoot, intoReceiver);
            }
            if (pace == Pace.PARALLEL) {
                route = consultMap();
            }
            seen.addAll(map.links());
            return route;
        }

        private Optional<Route> askRings() {
            Optional<Route> route = Optional.empty();
            Optional<String> next = neighbourhood.next();
            for (int radius = 1; radius <= search.hops() && route.isEmpty(); radius++) {
                List<String> ring = new ArrayList<>();
                for (; next.isPresent() && neighbourhood.cost(next.get()) == radius; next = neighbourhood.next()) {
                    ring.add(next.get());
                }
                if (ring.isEmpty() && radius > 1) {
                    break;
                }
                taken.addAll(ring);
                step = "ring " + radius + " at " + name;
                route = ask(ring, neighbourhood, farEnd);
            }
            return route;
        }

        /** Switches chosen at random from those outside the rings. */
        private List<String> strangers() {
            List<String> others = new ArrayList<>(network.switches());
            others.removeIf(taken::contains);
            int count = Math.min(search.random(), others.size());
            for (int i = 0; i < count; i++) {
                Collections.swap(others, i, random.nextInt(i, others.size()));
            }
            return others.subList(0, count);
        }

        /** Asks each switch for its routes to the two ends, at the search's pace. */
        private Optional<Route> ask(List<String> switches, ShortestPaths oneEnd, ShortestPaths otherEnd) {
            for (String id : switches) {
                asked.add(id);
                oneEnd.route(id).ifPresent(awaited::add);
                otherEnd.route(id).ifPresent(awaited::add);
                Optional<Route> route = pace == Pace.CONSECUTIVE ? consultMap() : Optional.empty();
                if (route.isPresent()) {
                    return route;
                }
            }
            return pace == Pace.EXPANDING_RING ? consultMap() : Optional.empty();
        }

        /** Waits for the outstanding answers, then looks for a route on the map. */
        private Optional<Route> consultMap() {
            rounds += awaited.isEmpty() ? 0 : 1;
            awaited.forEach(map::add);
            awaited.clear();
            return ShortestPaths.from(network, current.start(), metric, usable.and(map.links()::contains))
                    .route(current.end());
        }
    }
}
