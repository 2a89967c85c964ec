package org.espalier.app.engine;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.Metric;

/** Which links a channel may be planned on. On the loop. */
final class Trust {
    private static final int MOST_CACHED_NETWORKS = 256;

    private final Supplier<Network> today;
    /** The network with no closed links but these. */
    private final Map<Set<Link>, Network> trusting = new HashMap<>();
    private Network cachedFor;

    Trust(Supplier<Network> today) {
        this.today = today;
    }

    /** Whether the channel's stream crosses a link or switch of which nothing is known. */
    boolean leansOnDoubt(OwnedChannel owned) {
        return today.get().hasDoubts() && !unheardLinksOf(owned).isEmpty();
    }

    /** A link can turn up on a source's port. Whoever else is on that segment has the stream from the source itself. */
    Network networkFor(List<OwnedChannel> channels) {
        Network network = openTo(channels);
        Set<Port> linked = new HashSet<>();
        for (OwnedChannel owned : channels) {
            Optional.ofNullable(owned.wanted()).flatMap(channel -> channel.origin().ingress())
                    .flatMap(network::linkFrom).ifPresent(link -> linked.add(link.src()));
        }
        return linked.isEmpty() ? network : network.retaining(link -> !linked.contains(link.src()));
    }

    /** A channel, or a pair, gets no unheard links and no full switches but its own. */
    private Network openTo(List<OwnedChannel> channels) {
        Network network = today.get();
        if (network.isAllOpen()) {
            return network;
        }
        if (cachedFor != network || trusting.size() > MOST_CACHED_NETWORKS) {
            cachedFor = network;
            trusting.clear();
        }
        Set<Link> own = new HashSet<>();
        for (OwnedChannel owned : channels) {
            unheardLinksOf(owned).forEach(link -> own.addAll(List.of(link, link.reversed())));
            fullSwitchesOf(owned).flatMap(id -> network.linksInto(id).stream()).filter(network::isHeard)
                    .forEach(own::add);
        }
        Network trusted = trusting(own);
        Set<Link> lifelines =
                channels.stream().flatMap(owned -> lifelines(owned, trusted).stream()).collect(Collectors.toSet());
        return lifelines.isEmpty() ? trusted : trusting(Sets.union(own, lifelines).immutableCopy());
    }

    private Network trusting(Set<Link> closed) {
        Network network = today.get();
        return trusting.computeIfAbsent(closed,
                own -> network.retaining(link -> network.isOpen(link) || own.contains(link)));
    }

    /** Those that it has flows in, is getting flows in, or is pinned to. */
    private Stream<String> fullSwitchesOf(OwnedChannel owned) {
        Stream<Link> pinned = Stream.ofNullable(owned.wanted()).flatMap(channel -> channel.plan().receivers().stream())
                .flatMap(receiver -> receiver.pinnedRoute().stream()).flatMap(route -> route.links().stream());
        Set<Link> used = Sets.union(owned.footprint.layout().links(), owned.underWay().links());
        return Stream.concat(Stream.concat(used.stream(), pinned).flatMap(link -> Stream.of(link.from(), link.to())),
                Stream.ofNullable(owned.wanted()).flatMap(Trust::alternativeSources)).filter(today.get()::isFull);
    }

    /** The tree of a primary or its standby may have to reach the other's switch, before either has a link. */
    private static Stream<String> alternativeSources(Channel channel) {
        Origin origin = channel.origin();
        return origin.standby().stream().flatMap(standby -> Stream.of(origin.ingress().orElseThrow(), standby.port()))
                .map(Port::switchId);
    }

    /** Those of its trees, planned or installed. */
    private Set<Link> unheardLinksOf(OwnedChannel owned) {
        Set<Link> links = owned.footprint.layout().links();
        Optional.ofNullable(owned.wanted()).ifPresent(channel -> links.addAll(channel.plan().tree().links()));
        links.removeIf(today.get()::isHeard);
        return links;
    }

    /**
     * The closed links that are the only way to a receiver, or from a sender, that may have the stream by now: by
     * a bypass, or by flows that this node does not know. Waiting for them is better than cutting it off.
     */
    private Set<Link> lifelines(OwnedChannel owned, Network trusted) {
        Channel channel = owned.wanted();
        if (channel == null) {
            return Set.of();
        }
        List<Layout> layouts = List.of(owned.footprint.layout(), owned.underWay());
        boolean isUncertain = owned.footprint.isUncertain();
        String root = channel.plan().tree().root();
        Stream<Port> receivers = channel.interests().keySet().stream()
                .filter(port -> isUncertain || layouts.stream().anyMatch(layout -> servesFromRoot(layout, port)));
        Stream<Port> senders = channel.origin().senders().values().stream().filter(port -> isUncertain
                || layouts.stream().flatMap(layout -> layout.senders().stream())
                .anyMatch(each -> each.port().equals(port) && each.feed().isPresent()));
        return Stream.concat(receivers.map(Port::switchId).distinct().flatMap(id -> lifeline(root, id, trusted)),
                        senders.map(Port::switchId).distinct().flatMap(id -> lifeline(id, root, trusted)))
                .flatMap(link -> Stream.of(link, link.reversed())).collect(Collectors.toSet());
    }

    /** A standby's tree may reach receivers that the primary's does not. */
    private static boolean servesFromRoot(Layout layout, Port receiver) {
        return layout.receivers().contains(receiver) && layout.trees().get(0).tree().contains(receiver.switchId());
    }

    /** The direction matters, as a link may have failed one way only. */
    private Stream<Link> lifeline(String from, String to, Network trusted) {
        return trusted.pathsFrom(from, Metric.HOPS).route(to).isPresent() ? Stream.empty()
                : today.get().pathsFrom(from, Metric.DELAY).route(to).stream()
                .flatMap(route -> route.links().stream()).filter(link -> !trusted.has(link));
    }
}
