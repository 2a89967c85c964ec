package org.espalier.app.hosts.sources;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.hosts.profiles.Profile;
import org.espalier.app.hosts.profiles.Profiles;
import org.espalier.app.hosts.routers.RouterPorts;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.app.model.Origin;
import org.espalier.app.model.SourceFilter;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;
import org.onosproject.net.HostId;

/**
 * Fits a channel to what hosts and routers are to get, and to where hosts are now. What commands have asked for stays,
 * whatever its VLAN.
 */
final class ReceiverUpdater {
    private final Function<IpAddress, Map<Port, SourceFilter>> members;
    private final Function<IpAddress.Version, RouterPorts> routers;
    private final Supplier<Profiles> profiles;
    private final BiFunction<HostId, Port, Port> locations;

    /** {@code locations} tells where a host is, given where it was. */
    ReceiverUpdater(Function<IpAddress, Map<Port, SourceFilter>> members,
                    Function<IpAddress.Version, RouterPorts> routers, Supplier<Profiles> profiles,
                    BiFunction<HostId, Port, Port> locations) {
        this.members = members;
        this.routers = routers;
        this.profiles = profiles;
        this.locations = locations;
    }

    /** Needs no planning. */
    boolean fits(Channel channel) {
        return movedOrigin(channel).isEmpty() && interests(channel, Set.of()).equals(channel.interests());
    }

    /** Puts in {@code refused} each port that cannot be admitted, with the reason. A host then stays where it was. */
    Channel fit(Channel channel, Planner planner, Map<Port, String> refused) {
        Channel next = movedOrigin(channel).map(origin -> channel.from(origin, planner)).orElse(channel);
        Map<Port, Interest> wanted = interests(next, refused.keySet());
        for (Port port : channel.interests().keySet()) {
            next = wanted.containsKey(port) ? next : next.with(port, Interest.NONE, planner);
        }
        for (Map.Entry<Port, Interest> entry : new TreeMap<>(wanted).entrySet()) {
            try {
                if (!entry.getValue().equals(next.interest(entry.getKey()))) {
                    next = next.with(entry.getKey(), entry.getValue(), planner);
                }
            } catch (Refusal refusal) {
                if (refused.put(entry.getKey(), refusal.getMessage()) == null && !entry.getValue().hosts().isEmpty()) {
                    return fit(channel, planner, refused);
                }
            }
        }
        return next;
    }

    private Optional<Origin> movedOrigin(Channel channel) {
        Origin origin = channel.origin();
        return origin.host().flatMap(host -> origin.ingress().flatMap(old -> Optional.of(locations.apply(host, old))
                .filter(port -> !port.equals(old))).map(port -> Origin.source(port, host)));
    }

    private Map<Port, Interest> interests(Channel channel, Set<Port> barred) {
        Map<Port, Interest> wanted = new HashMap<>();
        channel.interests().forEach((port, interest) -> {
            if (interest.asPort()) {
                add(wanted, port, Interest::withPort);
            }
            for (HostId host : interest.hosts()) {
                Port at = locations.apply(host, port).asReceiver();
                add(wanted, barred.contains(at) ? port : at, old -> old.withHost(host));
            }
        });
        if (channel.id().group().isMulticast()) {
            new Policy(channel.id().group()).filters(channel)
                    .forEach((port, filter) -> add(wanted, port, old -> old.withMembership(filter)));
        }
        return wanted;
    }

    private static void add(Map<Port, Interest> wanted, Port port, UnaryOperator<Interest> reason) {
        wanted.put(port, reason.apply(wanted.getOrDefault(port, Interest.NONE)));
    }

    /** Who gets which source's packets to one group, without a command. */
    private final class Policy {
        private final Map<Port, SourceFilter> joined;
        private final RouterPorts routerPorts;
        private final Profile profile;

        Policy(IpAddress group) {
            joined = members.apply(group);
            routerPorts = routers.apply(group.version());
            profile = profiles.get().of(group);
        }

        Map<Port, SourceFilter> filters(Channel channel) {
            return channel.id().source().map(source -> ofSource(source, channel.origin().ingress().orElseThrow()))
                    .orElseGet(() -> ofSenders(channel.origin().senders()));
        }

        /** What a port wants of other sources is no concern of this channel. */
        private Map<Port, SourceFilter> ofSource(IpAddress source, Port entry) {
            Map<Port, SourceFilter> filters = new HashMap<>();
            joined.forEach((port, filter) -> {
                if (filter.passes(source) && mayGet(port, entry) && !port.equals(entry.asReceiver())) {
                    filters.put(port, SourceFilter.ALL);
                }
            });
            routersFor(entry).forEach(port -> filters.put(port, SourceFilter.ALL));
            return filters;
        }

        /** All VLANs share the tree, so each port's filter also bars the senders that it may not get. */
        private Map<Port, SourceFilter> ofSenders(Map<IpAddress, Port> senders) {
            Map<Port, Set<IpAddress>> byEntry = new HashMap<>();
            senders.forEach((sender, entry) -> byEntry.computeIfAbsent(entry, key -> new HashSet<>()).add(sender));
            Map<Port, SourceFilter> filters = new HashMap<>();
            joined.forEach((port, filter) -> filters.put(port, filter.without(byEntry.keySet().stream()
                    .filter(entry -> !mayGet(port, entry)).flatMap(entry -> byEntry.get(entry).stream())
                    .collect(Collectors.toSet()))));
            byEntry.forEach((entry, local) -> routersFor(entry)
                    .forEach(port -> filters.merge(port, new SourceFilter(true, local), SourceFilter::or)));
            return filters;
        }

        /** Ports that lead to the same routers are one link, to which nothing goes twice and nothing goes back. */
        private boolean mayGet(Port member, Port entry) {
            Port from = entry.asReceiver();
            return profile.letsCross(entry, member) && !routerPorts.isStandby(member)
                    && !(routerPorts.isStandby(from) && routerPorts.inPlaceOf(from).equals(member));
        }

        private Stream<Port> routersFor(Port entry) {
            return routerPorts.audienceOf(entry).stream().filter(profile::letsJoin);
        }
    }
}
