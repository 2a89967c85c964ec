package org.espalier.routing.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Refusal;

/**
 * The switches that an operator wants a route to pass, in order. A list that begins with the root and ends with the
 * receiver's switch is strict: each must be linked to the next. Any other is loose: best paths fill its gaps.
 */
public final class Waypoints {
    private final List<String> switches = new ArrayList<>();
    private final Map<String, Port> exits = new HashMap<>();

    public Waypoints through(String switchId) {
        switches.add(switchId);
        return this;
    }

    /** Through a switch and out of one of its ports, to choose among parallel links. */
    public Waypoints outOf(Port port) {
        exits.put(port.switchId(), port);
        return through(port.switchId());
    }

    /** The strict route that these waypoints, at least one, stand for. */
    public Route route(Network network, Metric metric, String root, String end) {
        List<String> stops = new ArrayList<>(switches);
        if (!stops.get(0).equals(root)) {
            stops.add(0, root);
        }
        if (!stops.get(stops.size() - 1).equals(end)) {
            stops.add(end);
        }
        boolean strict = stops.size() == switches.size();
        Set<String> taken = new HashSet<>();
        for (String stop : stops) {
            if (!network.has(stop)) {
                throw new Refusal("switch %s is down", network.name(stop));
            }
            if (!taken.add(stop)) {
                throw loopAt(network, stop);
            }
        }
        Route route = Route.at(root);
        for (String stop : stops.subList(1, stops.size())) {
            Route hop = exit(network, route.end(), stop, taken);
            if (strict && hop.hops() > 0 && !hop.end().equals(stop)) {
                throw new Refusal("port %s does not lead to %s", network.name(exits.get(hop.start())),
                        network.name(stop));
            }
            Route leg = hop.end().equals(stop) ? hop : hop.then(leg(network, metric, hop.end(), stop, taken, strict));
            taken.addAll(leg.switches());
            route = route.then(leg);
        }
        return route;
    }

    /** The link that was chosen out of a switch, if one was. */
    private Route exit(Network network, String from, String nextStop, Set<String> taken) {
        Port port = exits.get(from);
        if (port == null) {
            return Route.at(from);
        }
        Link link = network.linkFrom(port)
                .orElseThrow(() -> new Refusal("no link leaves port %s", network.name(port)));
        if (!link.to().equals(nextStop) && !taken.add(link.to())) {
            throw loopAt(network, link.to());
        }
        return Route.at(from).then(link);
    }

    private static Route leg(Network network, Metric metric, String from, String to, Set<String> taken,
                             boolean strict) {
        Optional<Link> direct = network.linksBetween(from, to).stream().findFirst();
        if (direct.isPresent()) {
            return Route.at(from).then(direct.get());
        }
        if (strict) {
            throw new Refusal("there is no link %s-%s; for a loose route, leave out the source's and receiver's "
                    + "switches", network.name(from), network.name(to));
        }
        return ShortestPaths.from(network, from, metric, link -> link.to().equals(to) || !taken.contains(link.to()))
                .route(to).orElseThrow(() -> new Refusal("no route leads from %s to %s without a loop",
                        network.name(from), network.name(to)));
    }

    private static Refusal loopAt(Network network, String switchId) {
        return new Refusal("the route has a loop: it passes %s twice", network.name(switchId));
    }
}
