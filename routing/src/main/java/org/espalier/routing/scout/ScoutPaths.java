package org.espalier.routing.scout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.protocol.Timeline;

/**
 * Scout's paths between two switches, from a flood played among the {@link ScoutRouters}. Each Scout takes as long as
 * its link costs, so routers hear of their paths cheapest first and one interval finds them all. A flood takes
 * O(K links) Scouts.
 */
public final class ScoutPaths {
    /** Link-disjoint paths get past one more shared switch in each interval, and the tables may never settle. */
    private static final int LINK_DISJOINT_INTERVALS = 8;

    private ScoutPaths() {
    }

    /** Loop-free routes, the cheapest first; none if {@code to} cannot be reached. */
    public static List<Route> between(Network network, String from, String to, Metric metric, ScoutSettings settings) {
        if (from.equals(to)) {
            return List.of(Route.at(from));
        }
        ToLongFunction<Link> cost = link -> cost(link, metric);
        ScoutRouters routers = new ScoutRouters(network, to, settings, cost);
        List<Route> most = List.of();
        for (int i = 0; i < (settings.form() == ScoutForm.LINK_DISJOINT ? LINK_DISJOINT_INTERVALS : 1); i++) {
            flood(routers, cost);
            List<Route> routes = routesFrom(from, routers, settings.form());
            most = routes.size() > most.size() ? routes : most;
        }
        return most;
    }

    /** What Scout takes a route to cost. Its costs must add up, so a link's bandwidth counts inversely, as in OSPF. */
    public static long cost(Route route, Metric metric) {
        return route.links().stream().mapToLong(link -> cost(link, metric)).sum();
    }

    private static long cost(Link link, Metric metric) {
        switch (metric) {
            case HOPS:
                return 1;
            case BANDWIDTH:
                return 1 + Math.round(1e9 / Math.max(link.bandwidth(), 1e-3));
            default:
                return Math.max(1, link.delay());
        }
    }

    private static void flood(ScoutRouters routers, ToLongFunction<Link> cost) {
        Timeline<Scout> timeline = new Timeline<>();
        for (List<Scout> sent = routers.broadcast(); !sent.isEmpty() || !timeline.isEmpty(); ) {
            sent.forEach(scout -> timeline.schedule(cost.applyAsLong(scout.nextHop()), scout));
            sent = routers.receive(timeline.next());
        }
    }

    private static List<Route> routesFrom(String from, ScoutRouters routers, ScoutForm form) {
        List<Route> routes = new ArrayList<>();
        for (Scout path : routers.paths(from)) {
            Optional<Route> walked = routers.follow(path).filter(route -> !route.hasLoop() && !routes.contains(route));
            // Path IDs cannot show that two paths use one cable in opposite directions.
            walked.filter(route -> form != ScoutForm.LINK_DISJOINT
                    || routes.stream().noneMatch(other -> shareCable(route, other))).ifPresent(routes::add);
        }
        return routes;
    }

    private static boolean shareCable(Route one, Route other) {
        return one.links().stream().anyMatch(link -> other.links().stream().anyMatch(link::sameCable));
    }
}
