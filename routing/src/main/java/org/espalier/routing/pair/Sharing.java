package org.espalier.routing.pair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.pair.SharedPart.Kind;
import org.espalier.routing.policy.Metric;

/** Lists what two routes share, and finds out for each part whether the network forces that. */
final class Sharing {
    private final Network network;
    /** By source and part: switches that the part is known to cut off. Most receivers lie behind the same few. */
    private final Map<List<Object>, Set<String>> cutOff = new HashMap<>();

    Sharing(Network network) {
        this.network = network;
    }

    /** All but a common source and a common end. Routes along ears share no switch or link that they need not. */
    List<SharedPart> of(RoutePair routes, boolean areAlongEars) {
        List<SharedPart> parts = new ArrayList<>();
        routes.sharedSwitches().stream().filter(id -> !isCommonEnd(routes, id)).forEach(id -> parts.add(new SharedPart(
                Kind.SWITCH, network.name(id), areAlongEars || cutsBoth(routes, id, link -> link.touches(id)))));
        routes.sharedLinks().forEach(cable -> parts.add(new SharedPart(
                Kind.LINK, network.name(cable), areAlongEars || cutsBoth(routes, cable, cable::sameCable))));
        routes.sharedRisks().forEach(risk -> parts.add(new SharedPart(
                Kind.RISK, risk, cutsBoth(routes, List.of(risk), link -> link.risks().contains(risk)))));
        return parts;
    }

    private static boolean isCommonEnd(RoutePair routes, String id) {
        return id.equals(routes.first.start()) && id.equals(routes.second.start())
                || id.equals(routes.first.end()) && id.equals(routes.second.end());
    }

    private boolean cutsBoth(RoutePair routes, Object part, Predicate<Link> failed) {
        return cuts(routes.first, part, failed) && cuts(routes.second, part, failed);
    }

    /** A route of no links is asked about only for its own switch. */
    private boolean cuts(Route route, Object part, Predicate<Link> failed) {
        Set<String> known = cutOff.computeIfAbsent(List.of(route.start(), part), key -> new HashSet<>());
        if (route.hops() == 0 || known.contains(route.end())) {
            return true;
        }
        ShortestPaths upstream = ShortestPaths.into(network, route.end(), Metric.HOPS, failed.negate());
        List<String> met = new ArrayList<>();
        for (Optional<String> next = upstream.next(); next.isPresent(); next = upstream.next()) {
            if (next.get().equals(route.start())) {
                return false;
            }
            met.add(next.get());
        }
        known.addAll(met);
        return true;
    }
}
