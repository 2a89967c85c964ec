package org.espalier.offline.topology;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.jgrapht.alg.util.UnionFind;

/** What hangs together in a network whose links all go both ways. */
public final class Connectivity {
    private Connectivity() {
    }

    /** The largest connected part. */
    public static Network mainland(Network network) {
        UnionFind<String> parts = new UnionFind<>(Set.copyOf(network.switches()));
        network.links().forEach(link -> parts.union(link.from(), link.to()));
        List<String> largest = network.switches().stream()
                .collect(Collectors.groupingBy(parts::find, LinkedHashMap::new, Collectors.toList()))
                .values().stream().max(Comparator.comparingInt(List::size)).orElseThrow();
        Network.Builder builder = Network.builder();
        for (String id : largest) {
            builder.addSwitch(id).name(id, network.name(id));
            network.domain(id).ifPresent(domain -> builder.domain(id, domain));
            network.linksFrom(id).forEach(builder::addLink);
        }
        return builder.build();
    }

    public static boolean hasWayRound(Network network, Link link) {
        return ShortestPaths.from(network, link.from(), Metric.HOPS, other -> !other.sameCable(link))
                .route(link.to()).isPresent();
    }

    /** One direction of each cable. */
    public static List<Link> cables(Network network) {
        return network.links().stream().filter(link -> link.src().compareTo(link.dst()) < 0).toList();
    }
}
