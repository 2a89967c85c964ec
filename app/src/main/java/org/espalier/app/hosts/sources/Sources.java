package org.espalier.app.hosts.sources;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.espalier.api.ChannelId;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.profiles.Profile;
import org.espalier.app.hosts.profiles.Profiles;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Standby;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;

/** The rules by which discovered sources come, move and go. */
final class Sources {
    /** More than two of ONOS's flow polls. */
    private static final long GONE_MILLIS = 11_000;
    /** A port with this many of a group's sources leaves the last quarter of the group's limit to other ports. */
    private static final int MANY_SOURCES = 64;

    private final MembershipSettings settings;
    private final Supplier<Profiles> profiles;
    private final Activity activity;
    private final Predicate<Port> isUp;
    private final Predicate<ChannelId> isPairedByHand;
    private final LongSupplier clock;

    Sources(MembershipSettings settings, Supplier<Profiles> profiles, Activity activity, Predicate<Port> isUp,
            Predicate<ChannelId> isPairedByHand, LongSupplier clock) {
        this.settings = settings;
        this.profiles = profiles;
        this.activity = activity;
        this.isUp = isUp;
        this.isPairedByHand = isPairedByHand;
        this.clock = clock;
    }

    /** The channel that is to carry an inflow, given those of its group. Refuses a new source past a limit. */
    ChannelId channelFor(Inflow inflow, List<Channel> ofGroup) {
        Profile profile = profiles.get().of(inflow.group);
        ChannelId own = ChannelId.of(inflow.source, inflow.group);
        Optional<Channel> shared = ofGroup.stream().filter(channel -> channel.id().isShared()).findAny();
        boolean isKnown = shared.map(tree -> tree.origin().senders().containsKey(inflow.source))
                .orElseGet(() -> ofGroup.stream().map(Channel::id).anyMatch(own::equals));
        int sources = shared.map(tree -> tree.origin().senders().size()).orElse(ofGroup.size());
        int limit = profile.maxSources().orElse(settings.sourcesPerGroup());
        if (!isKnown && sources >= limit) {
            throw new Refusal("group %s has %d sources, which is the limit", inflow.group, sources);
        }
        if (!isKnown && sources >= limit - limit / 4 && sourcesAt(inflow.port, ofGroup) >= MANY_SOURCES) {
            throw new Refusal("port %s has its share of the sources of group %s", inflow.port, inflow.group);
        }
        if (!isKnown && activity.streamsAt(inflow.port) >= settings.streamsPerPort()) {
            throw new Refusal("port %s has as many streams as it may", inflow.port);
        }
        return shared.isPresent() || ofGroup.isEmpty() && profile.core().isPresent()
                ? ChannelId.anySource(inflow.group) : own;
    }

    /**
     * Anybody can forge an address, so a source moves only once its old port is down or has fallen silent. One that
     * entered untagged, and is seen with a priority tag, is taken in both forms from then on.
     */
    Channel admit(ChannelId id, Optional<Channel> current, Inflow inflow, Planner planner) {
        Channel channel = current.orElseGet(() -> newChannel(id, inflow.port));
        Origin origin = channel.origin();
        Standby standby = origin.standby().filter(each -> inflow.entersAt(each.port())).orElse(null);
        if (standby != null) {
            return inflow.fits(standby.port()) ? channel
                    : channel.with(new Standby(inflow.port, standby.cause().orElse(null)));
        }
        Port old = inflow.entryIn(channel).orElse(null);
        boolean stays = old != null && inflow.entersAt(old);
        if (stays && inflow.fits(old)) {
            return channel;
        }
        boolean isFixed = !id.isShared() && !channel.discovered() || origin.standby().isPresent();
        if (!stays && (isFixed || old != null && isLive(new Inflow(old, inflow.source, inflow.group)))) {
            throw new Refusal("%s sends to %s from port %s", inflow.source, inflow.group, old);
        }
        if (!id.isShared()) {
            return channel.from(Origin.source(inflow.port, origin.host().orElse(null)), planner);
        }
        Map<IpAddress, Port> senders = new HashMap<>(origin.senders());
        senders.put(inflow.source, inflow.port);
        return channel.from(Origin.senders(senders), planner);
    }

    /** Needs no planning. */
    boolean needsPruning(Channel channel) {
        List<Inflow> inflows = Inflow.discoveredIn(channel);
        return isDisposable(channel) && inflows.stream().allMatch(this::isOver)
                || channel.id().isShared() && inflows.stream().anyMatch(this::isOver);
    }

    /** Without the sources that are idle or forbidden. A disposable channel goes with its last. */
    Optional<Channel> prune(Channel channel, Planner planner) {
        Map<IpAddress, Port> left = new HashMap<>();
        Inflow.discoveredIn(channel).stream().filter(inflow -> !isOver(inflow))
                .forEach(inflow -> left.put(inflow.source, inflow.port));
        if (left.isEmpty() && isDisposable(channel)) {
            return Optional.empty();
        }
        return Optional.of(channel.id().isShared() ? channel.from(Origin.senders(left), planner) : channel);
    }

    /**
     * A discovered channel after its profile has changed. Options that were set by hand stay. With another core it is
     * removed, for its next packet to make it anew.
     */
    Optional<Channel> reprofile(Channel channel, Profile before, Planner planner) {
        Profile now = profiles.get().of(channel.id().group());
        if (!now.core().equals(before.core()) && isDisposable(channel)) {
            return Optional.empty();
        }
        return Optional.of(channel.discovered() && channel.options().equals(before.options())
                ? channel.with(planner.withOptions(channel.plan(), now.options())) : channel);
    }

    private static long sourcesAt(Port port, List<Channel> channels) {
        return channels.stream().flatMap(channel -> Inflow.discoveredIn(channel).stream())
                .filter(inflow -> inflow.port.physical().equals(port.physical())).count();
    }

    private Channel newChannel(ChannelId id, Port port) {
        Profile profile = profiles.get().of(id.group());
        return new Channel(id, true, id.isShared() ? Origin.senders(Map.of()) : Origin.source(port, null), Map.of(),
                new Plan(profile.core().filter(core -> id.isShared()).orElse(port.switchId()), profile.options()));
    }

    private boolean isDisposable(Channel channel) {
        return channel.isDisposable() && !isPairedByHand.test(channel.id());
    }

    private boolean isLive(Inflow inflow) {
        return isUp.test(inflow.port) && !activity.isSilent(inflow, GONE_MILLIS, clock.getAsLong());
    }

    private boolean isOver(Inflow inflow) {
        return activity.isSilent(inflow, settings.idleMillis(), clock.getAsLong())
                || !profiles.get().of(inflow.group).letsSend(inflow.port, inflow.source);
    }
}
