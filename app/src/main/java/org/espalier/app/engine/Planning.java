package org.espalier.app.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.store.Bookings;
import org.espalier.app.model.Channel;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Network;
import org.espalier.routing.pair.Copy;
import org.espalier.routing.pair.Pairing;
import org.espalier.routing.pair.PlanPair;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Refusal;

/** Changes what is wanted of a channel, on today's network, and books the bandwidth for it. On the loop. */
final class Planning {
    private final Supplier<Network> today;
    private final Bookings bookings;
    private final OwnedPairs pairs;
    private final Consumer<OwnedChannel> onMoved;
    private final Trust trust;

    /** {@code onMoved} is told of a channel whose plan has changed for the sake of the other of its pair. */
    Planning(Supplier<Network> today, Bookings bookings, OwnedPairs pairs, Consumer<OwnedChannel> onMoved) {
        this.today = today;
        this.bookings = bookings;
        this.pairs = pairs;
        this.onMoved = onMoved;
        trust = new Trust(today);
    }

    /** For rehearsals on a network that is not today's. */
    Planning supposing(Network network) {
        return new Planning(() -> network, bookings, pairs, onMoved);
    }

    Network network() {
        return today.get();
    }

    Planner planner(OwnedChannel owned) {
        return new Planner(trust.networkFor(List.of(owned)), bookings.freeFor(owned.id()));
    }

    Pairing pairing(OwnedPair both) {
        return new Pairing(trust.networkFor(both.channels()), bookings.freeFor(both.first.id()),
                bookings.freeFor(both.second.id()), both.pair.terms());
    }

    boolean leansOnDoubt(OwnedChannel owned) {
        return trust.leansOnDoubt(owned);
    }

    /** Takes and returns null for a channel that does not exist. If the change throws, nothing has changed. */
    void revise(OwnedChannel owned, BiFunction<Channel, Planner, Channel> change) {
        OwnedPair both = pairs.of(owned).orElse(null);
        Revision revision = plan(owned, both, change);
        want(owned, revision.channel);
        if (revision.plans != null) {
            both.keep(revision.plans);
            Copy other = both.copyOf(owned).other();
            if (wantPlan(both.channel(other), revision.plans.plan(other))) {
                onMoved.accept(both.channel(other));
            }
        }
    }

    /** Changes a pair as a whole, and gives the channels whose plans have changed. */
    List<OwnedChannel> revise(OwnedPair both, BiFunction<Pairing, PlanPair, PlanPair> change) {
        PlanPair plans = rehearse(both, change);
        if (!isTrusted(both, plans)) {
            return List.of();
        }
        both.keep(plans);
        return both.channels().stream().filter(owned -> wantPlan(owned, plans.plan(both.copyOf(owned))))
                .collect(Collectors.toList());
    }

    /** What {@link #revise} would have wanted, as is the next. */
    Channel rehearse(OwnedChannel owned, BiFunction<Channel, Planner, Channel> change) {
        return plan(owned, pairs.of(owned).orElse(null), change).channel;
    }

    PlanPair rehearse(OwnedPair both, BiFunction<Pairing, PlanPair, PlanPair> change) {
        Pairing pairing = pairing(both);
        return change.apply(pairing, current(both, pairing));
    }

    /** {@code both} is null for a channel that is not paired. */
    private Revision plan(OwnedChannel owned, OwnedPair both, BiFunction<Channel, Planner, Channel> change) {
        if (both != null) {
            Pairing pairing = pairing(both);
            PlanPair now = current(both, pairing);
            Copy copy = both.copyOf(owned);
            CopyPlanner planner = new CopyPlanner(trust.networkFor(both.channels()), bookings.freeFor(owned.id()),
                    pairing, copy, now);
            Channel next = apply(change, owned, owned.wanted().with(now.plan(copy)), planner);
            PlanPair plans = next == null ? null : planner.with(next.plan());
            // To be served comes before being apart, and one copy must not come to lean on the other's doubts.
            if (plans == null || isTrusted(both, plans)) {
                return new Revision(next, plans);
            }
        }
        Planner planner = planner(owned);
        return new Revision(apply(change, owned, current(owned, planner), planner), null);
    }

    private Channel apply(BiFunction<Channel, Planner, Channel> change, OwnedChannel owned, Channel current,
                          Planner planner) {
        try {
            return change.apply(current, planner);
        } catch (Refusal refusal) {
            throw obstacle(planner.network(), other -> change.apply(current, other), owned.id())
                    .map(obstacle -> new Refusal("that cannot be done while %s", obstacle)).orElse(refusal);
        }
    }

    private boolean isTrusted(OwnedPair both, PlanPair plans) {
        return network().isAllOpen() || both.channels().stream().allMatch(owned -> plans.plan(both.copyOf(owned))
                .tree().links().stream().allMatch(trust.networkFor(List.of(owned))::has));
    }

    /** Tells whether that is another plan. */
    private boolean wantPlan(OwnedChannel owned, Plan plan) {
        boolean isNew = plan != owned.wanted().plan();
        want(owned, owned.wanted().with(plan));
        return isNew;
    }

    private void want(OwnedChannel owned, Channel next) {
        double mbps = next == null ? 0 : next.options().bandwidth();
        bookings.reserve(owned.id(), mbps == 0 ? Set.of() : next.layout(planner(owned)).links(), mbps);
        owned.want(next, network());
    }

    private PlanPair current(OwnedPair both, Pairing pairing) {
        List<OwnedChannel> channels = both.channels();
        return channels.stream().allMatch(owned -> owned.isPlannedOn(network()))
                || channels.stream().anyMatch(this::leansOnDoubt)
                && channels.stream().allMatch(owned -> isWhole(owned.wanted().plan(), planner(owned)))
                ? both.plans() : pairing.adapt(both.plans());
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
                throw new Installer.LostRace("another node has taken the bandwidth");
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

    /** What stands in the way of a change, if it would be granted were every link open. */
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

    /** What is to be wanted of a channel and, if it has been planned with another, of both. */
    private static final class Revision {
        final Channel channel;
        final PlanPair plans;

        Revision(Channel channel, PlanPair plans) {
            this.channel = channel;
            this.plans = plans;
        }
    }
}
