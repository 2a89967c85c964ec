package org.espalier.routing.pair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;

/** What two routes share, and what they must, found the slow and obvious way. */
final class Forced {
    private Forced() {
    }

    static Set<String> common(RoutePair routes) {
        Set<String> common = partsOf(routes.first);
        common.retainAll(partsOf(routes.second));
        return common;
    }

    private static Set<String> partsOf(Route route) {
        Set<String> parts = new HashSet<>(route.switches());
        route.links().forEach(link -> parts.add(cable(link)));
        return parts;
    }

    private static String cable(Link link) {
        return (link.src().compareTo(link.dst()) < 0 ? link : link.reversed()).toString();
    }

    /** The parts without which neither source reaches the end. Any one route has them all. */
    static Set<String> parts(Network network, RoutePair routes) {
        return partsOf(routes.first).stream().filter(part -> {
            List<String> reached = new ArrayList<>(List.of(routes.first.start(), routes.second.start()));
            reached.removeIf(part::equals);
            Predicate<Link> leadsOn = link -> !reached.contains(link.to()) && !part.equals(link.to())
                    && !part.equals(cable(link));
            for (int i = 0; i < reached.size(); i++) {
                network.linksFrom(reached.get(i)).stream().filter(leadsOn).forEach(link -> reached.add(link.to()));
            }
            return !reached.contains(routes.first.end());
        }).collect(Collectors.toSet());
    }
}
