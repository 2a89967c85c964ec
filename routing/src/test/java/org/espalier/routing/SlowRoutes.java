package org.espalier.routing;

import java.util.ArrayList;
import java.util.List;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;

/** Every loop-free route, by brute force, to check the real algorithms against. */
public final class SlowRoutes {
    private SlowRoutes() {
    }

    public static List<Route> between(Network network, String from, String to) {
        List<Route> found = new ArrayList<>();
        extend(network, Route.at(from), to, found);
        return found;
    }

    private static void extend(Network network, Route route, String to, List<Route> found) {
        if (route.end().equals(to)) {
            found.add(route);
            return;
        }
        for (Link link : network.linksFrom(route.end())) {
            if (!route.switches().contains(link.to())) {
                extend(network, route.then(link), to, found);
            }
        }
    }
}
