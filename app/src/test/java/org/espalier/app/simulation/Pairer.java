package org.espalier.app.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.app.engine.request.PairChannels;
import org.espalier.app.engine.request.Unpair;
import org.espalier.app.model.Pair;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;

/** Pairs and unpairs two channels, and in the end holds their trees against what the network allows. */
final class Pairer {
    private final Timeline time;
    private final SimCluster cluster;
    private final Promises first;
    private final Promises second;

    Pairer(Timeline time, SimCluster cluster, Promises first, Promises second) {
        this.time = time;
        this.cluster = cluster;
        this.first = first;
        this.second = second;
    }

    void act() {
        boolean isDryRun = time.oneIn(6);
        cluster.supposedOwnerOf(first.id).ifPresent(node -> node.ask(time.oneIn(5) ? new Unpair(first.id, isDryRun)
                : new PairChannels(new Pair(first.id, second.id, Pair.ANY_SKEW, List.of(), false), isDryRun)));
    }

    /** Pins and bookings may hold the two together. Otherwise they must share only what every route does. */
    Optional<String> complaint(Function<ChannelId, Optional<ChannelInfo>> describe) {
        List<ChannelInfo> channels = Stream.of(first, second).flatMap(each -> describe.apply(each.id).stream())
                .collect(Collectors.toList());
        SimNode owner = cluster.ownerOf(first.id).orElse(null);
        if (owner == null || owner.engine.pairs().pairOf(first.id).isEmpty()) {
            return Optional.empty();
        } else if (channels.size() < 2 || cluster.ownerOf(second.id).orElse(null) != owner) {
            return Optional.of("the pair has not got both its channels on one node");
        } else if (first.booksBandwidth || second.booksBandwidth || channels.stream()
                .flatMap(channel -> channel.receivers().stream()).anyMatch(receiver -> receiver.pin().isPresent())) {
            return Optional.empty();
        }
        Network network = owner.engine.view().network();
        for (ReceiverInfo one : channels.get(0).receivers()) {
            for (ReceiverInfo other : channels.get(1).receivers()) {
                if (network.drained().isEmpty() && one.port().deviceId().equals(other.port().deviceId())
                        && sharesNeedlessly(network, channels, one, other)) {
                    return Optional.of("the routes to " + one.name() + " are " + one.route() + " and " + other.route());
                }
            }
        }
        return Optional.empty();
    }

    private static boolean sharesNeedlessly(Network network, List<ChannelInfo> channels, ReceiverInfo one,
                                            ReceiverInfo other) {
        String end = Ports.of(one.port().deviceId());
        Predicate<Predicate<Link>> remains = failed -> channels.stream().anyMatch(channel -> ShortestPaths
                .from(network, Ports.of(channel.root()), Metric.HOPS, failed.negate()).route(end).isPresent());
        return one.exits().stream().filter(other.exits()::contains).map(Ports::of)
                .flatMap(exit -> network.linkFrom(exit).stream()).anyMatch(link -> remains.test(link::sameCable))
                || one.route().orElseThrow().stream().filter(other.route().orElseThrow()::contains)
                .anyMatch(id -> !id.equals(end) && remains.test(link -> link.touches(id)));
    }
}
