package org.espalier.app.engine;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.store.Bookings;
import org.espalier.app.model.Channel;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Refusal;

/** Changes what is wanted of a channel, on today's network, and books the bandwidth for it. On the loop. */
final class Planning {
    private static final int MOST_CACHED_NETWORKS = 256;

    private final Supplier<Network> today;
    private final Bookings bookings;
    /** The network with no unheard links but these. */
    private final Map<Set<Link>, Network> trusting = new HashMap<>();
    private Network cachedFor;

    Planning(Supplier<Network> today, Bookings bookings) {
        this.today = today;
        this.bookings = bookings;
    }

    /** For rehearsals on a network that is not today's. */
    Planning supposing(Network network) {
        return new Planning(() -> network, bookings);
    }

    Network network() {
        return today.get();
    }

    Planner planner(OwnedChannel owned) {
        return new Planner(networkFor(owned), bookings.freeFor(owned.id()));
    }

    /** Whether the channel's stream crosses a link or switch of which nothing is known. */
    boolean leansOnDoubt(OwnedChannel owned) {
        return network().hasDoubts() && !unheardLinksOf(owned).isEmpty();
    }

    /** Takes and returns null for a channel that does not exist. If the change throws, nothing has changed. */
    void revise(OwnedChannel owned, BiFunction<Channel, Planner, Channel> change) {
        Planner planner = planner(owned);
        Channel next = plan(owned, change, planner);
        double mbps = next == null ? 0 : next.options().bandwidth();
        bookings.reserve(owned.id(), mbps == 0 ? Set.of() : next.layout(planner).links(), mbps);
        owned.want(next, network());
    }

    /** What {@link #revise} would have wanted. */
    Channel rehearse(OwnedChannel owned, BiFunction<Channel, Planner, Channel> change) {
        return plan(owned, change, planner(owned));
    }

    private Channel plan(OwnedChannel owned, BiFunction<Channel, Planner, Channel> change, Planner planner) {
        Channel current = current(owned, planner);
        try {
            return change.apply(current, planner);
        } catch (Refusal refusal) {
            throw obstacle(planner.network(), other -> change.apply(current, other), owned.id())
                    .map(obstacle -> new Refusal("that cannot be done while %s", obstacle)).orElse(refusal);
        }
    }

    /** What is wanted, brought up to date with the planner's network; or null. */
    Channel current(OwnedChannel owned, Planner planner) {
        Channel channel = owned.wanted();
        // A better tree could wait for ever on a switch that is out of touch, and hold up every join meanwhile.
        return channel == null || owned.isPlannedOn(network())
                || leansOnDoubt(owned) && isWhole(channel.plan(), planner) ? channel
                : channel.with(planner.adapt(channel.plan()));
    }

    /** Brings the plan up to date, and returns what it needs of the switches. */
    Layout layout(OwnedChannel owned) {
        revise(owned, (channel, planner) -> channel);
        return owned.wanted() == null ? Layout.EMPTY : owned.wanted().layout(planner(owned));
    }

    /** Has the store confirm the bandwidth for what is wanted now. */
    CompletableFuture<Void> book(OwnedChannel owned, Layout layout) {
        Channel channel = owned.wanted();
        double mbps = channel == null ? 0 : channel.options().bandwidth();
        return bookings.book(owned.id(), mbps == 0 ? Set.of() : layout.links(), mbps).thenAccept(booked -> {
            if (!booked) {
                cancelReservation(owned);
                owned.takeBackUnbooked();
                throw new Installer.LostRace("the bandwidth");
            }
            owned.markBooked(channel);
        });
    }

    void cancelReservation(OwnedChannel owned) {
        bookings.reserve(owned.id(), Set.of(), 0);
    }

    /** Gives back the bandwidth that the installed layout does not need, unless a newer plan is waiting. */
    void releaseUnused(OwnedChannel owned, Channel installed) {
        if (owned.wanted() == installed && !owned.isReleased() && !bookings.channels().isEmpty()) {
            bookings.trim(owned.id().toString(), owned.footprint.layout().links(),
                    installed == null ? 0 : installed.options().bandwidth());
        }
    }

    /** A channel gets no unheard links but its own. */
    private Network networkFor(OwnedChannel owned) {
        Network network = network();
        if (!network.hasDoubts()) {
            return network;
        }
        if (cachedFor != network || trusting.size() > MOST_CACHED_NETWORKS) {
            cachedFor = network;
            trusting.clear();
        }
        Set<Link> own = unheardLinksOf(owned);
        Network trusted = trusting(own);
        Set<Link> lifelines = lifelines(owned, trusted);
        return lifelines.isEmpty() ? trusted : trusting(Sets.union(own, lifelines).immutableCopy());
    }

    private Network trusting(Set<Link> unheard) {
        Network network = network();
        return trusting.computeIfAbsent(unheard, own -> network.retaining(
                link -> network.isHeard(link) || own.contains(link) || own.contains(link.reversed())));
    }

    /** Those of its trees, planned or installed. */
    private Set<Link> unheardLinksOf(OwnedChannel owned) {
        Set<Link> links = owned.footprint.layout().links();
        Optional.ofNullable(owned.wanted()).ifPresent(channel -> links.addAll(channel.plan().tree().links()));
        links.removeIf(network()::isHeard);
        return links;
    }

    /**
     * The unheard links that are the only way to a receiver, or from a sender, that may have the stream now: by a
     * bypass, or by flows that this node does not know. Waiting for them is better than cutting it off.
     */
    private Set<Link> lifelines(OwnedChannel owned, Network trusted) {
        Channel channel = owned.wanted();
        if (channel == null) {
            return Set.of();
        }
        Layout layout = owned.footprint.layout();
        boolean isUncertain = owned.footprint.isUncertain();
        String root = channel.plan().tree().root();
        Stream<Port> receivers = channel.interests().keySet().stream()
                .filter(port -> isUncertain || layout.receivers().contains(port));
        Stream<Port> senders = channel.origin().senders().values().stream().filter(port -> isUncertain
                || layout.senders().stream().anyMatch(each -> each.port().equals(port) && each.feed().isPresent()));
        return Stream.concat(receivers, senders).map(Port::switchId).distinct()
                .filter(id -> trusted.pathsFrom(root, Metric.HOPS).route(id).isEmpty())
                .flatMap(id -> network().pathsFrom(root, Metric.DELAY).route(id).stream())
                .flatMap(route -> route.links().stream()).filter(link -> !trusted.has(link))
                .collect(Collectors.toSet());
    }

    /** The doubt that stands in the way of a change, if it would be granted were every link heard. */
    private Optional<String> obstacle(Network trusted, Function<Planner, Channel> change, ChannelId id) {
        Planner hopeful = new Planner(network(), bookings.freeFor(id));
        try {
            return trusted == hopeful.network() ? Optional.empty() : Optional.ofNullable(change.apply(hopeful))
                    .flatMap(channel -> trusted.obstacle(channel.layout(hopeful).links()));
        } catch (Refusal anyway) {
            return Optional.empty();
        }
    }

    private static boolean isWhole(Plan plan, Planner planner) {
        return plan.receivers().stream().allMatch(receiver -> receiver.state() == Receiver.State.SERVED)
                && plan.tree().links().stream().allMatch(link -> planner.network().linkFrom(link.src())
                        .filter(today -> today.equals(link) && planner.hasRoom(plan, today)).isPresent());
    }
}
