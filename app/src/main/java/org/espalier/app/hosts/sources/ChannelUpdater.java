package org.espalier.app.hosts.sources;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.espalier.api.ChannelEvent;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelListener;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.RefusedJoin;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.NotOwner;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.hosts.membership.Clock;
import org.espalier.app.hosts.membership.HostPorts;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.membership.PortTable;
import org.espalier.app.hosts.profiles.Profile;
import org.espalier.app.hosts.profiles.ProfileWatch;
import org.espalier.app.hosts.profiles.Profiles;
import org.espalier.app.hosts.routers.RouterWatch;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Ports;
import org.espalier.app.model.SourceFilter;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the channels that this node owns in step with their members, routers, sources, hosts and profiles. A
 * change has its group looked at straight away; a round of all channels every few seconds finds what is idle, what was
 * refused, and what changed while a group had no owner. On the engine's loop.
 */
public final class ChannelUpdater implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ChannelUpdater.class);
    private static final long ROUND_MILLIS = 4000;
    /** Outlasts the packets that are on their way to the controller when a tree has been installed. */
    private static final long STRAGGLER_MILLIS = 2000;

    private final MulticastTreeService trees;
    private final Engine engine;
    private final Loop loop;
    private final Loop reader;
    private final ProfileWatch profiles;
    private final PortTable<SourceFilter> members;
    private final RouterWatch routers;
    private final Activity activity;
    private final HostLocations hosts;
    private final ReceiverUpdater audience;
    private final Sources sources;
    private final Set<IpAddress> dueGroups = ConcurrentHashMap.newKeySet();
    private final Map<ChannelId, Map<Port, String>> refused = new HashMap<>();
    /** By source and group, the receivers that a stream has been admitted with, while its tree is being installed. */
    private final Map<List<IpAddress>, Set<Port>> firstReceivers = new HashMap<>();
    private final ChannelListener channelListener = this::channelChanged;
    private volatile boolean closed;

    /** {@code reader} is for reading counters, which blocks. */
    public ChannelUpdater(Engine engine, Loop loop, MulticastTreeService trees, HostLocations hosts,
                          MembershipSettings settings, ProfileWatch profiles, PortTable<SourceFilter> members,
                          RouterWatch routers, Activity activity, Loop reader) {
        this.engine = engine;
        this.loop = loop;
        this.trees = trees;
        this.activity = activity;
        this.reader = reader;
        this.profiles = profiles;
        this.members = members;
        this.routers = routers;
        this.hosts = hosts;
        audience = new ReceiverUpdater(members::of, routers::of, profiles, hosts::follow);
        sources = new Sources(settings, profiles, activity, port -> HostPorts.isHostPort(engine.view(), port),
                id -> engine.pairs().isPairedByRequest(id), Clock::now);
    }

    /** On the loop of the members and profiles, once they are loaded. */
    public void start() {
        hosts.start(loop.coalescing(this::followHosts));
        routers.onChange(loop.coalescing(this::tendAll));
        members.onChange(this::tendSoon);
        profiles.onChange(before -> loop.execute(() -> reprofile(before)));
        trees.addListener(channelListener);
        scheduleRound();
    }

    public List<RefusedJoin> refusals() {
        List<RefusedJoin> all = new ArrayList<>();
        refused.forEach((id, ports) -> ports.forEach((port, reason) -> all.add(new RefusedJoin(id.sourceText(),
                id.group(), Ports.toOnos(port), Ports.vlanOrNull(port),
                engine.view().network().name(port), reason))));
        return all;
    }

    /** Gives a stream its channel, with the members that were waiting for it, or throws a refusal. */
    public CompletableFuture<Boolean> admit(AdmitStream call) {
        Inflow inflow = call.inflow();
        ChannelId id;
        try {
            id = sources.channelFor(inflow, engine.channelsOf(inflow.group));
        } catch (Refusal overLimit) {
            return CompletableFuture.completedFuture(false);
        }
        CompletableFuture<?> installed = engine.change(id, (current, planner) ->
                Optional.of(fit(sources.admit(id, current, inflow, planner), planner)));
        activity.saw(inflow);
        List<IpAddress> stream = List.of(inflow.source, inflow.group);
        Set<Port> receivers = engine.channelsOf(inflow.group).stream().filter(channel -> channel.id().equals(id))
                .flatMap(channel -> channel.interests().keySet().stream()).collect(Collectors.toSet());
        firstReceivers.putIfAbsent(stream, receivers);
        installed.whenComplete((done, error) -> loop.after(STRAGGLER_MILLIS, () -> firstReceivers.remove(stream)));
        return installed.thenApply(done -> true);
    }

    /**
     * A port that joins while a stream's first tree is on its way is not in that tree. Were it sent first packets, it
     * would lose the stream again until the next. A receiver whose port has become a link gets nothing.
     */
    public CompletableFuture<FindAudience.Audience> audience(FindAudience call) {
        Set<Port> first = firstReceivers.get(List.of(call.source(), call.group()));
        Network network = engine.view().network();
        return CompletableFuture.completedFuture(call.answer(engine.channelsOf(call.group()),
                port -> (first == null || first.contains(port)) && network.linkFrom(port).isEmpty()));
    }

    private void channelChanged(ChannelEvent event) {
        if (event.type() == ChannelEvent.Type.CHANNEL_ADDED) {
            tendSoon(event.subject().group());
        }
    }

    /** For any thread. */
    private void tendSoon(IpAddress group) {
        if (dueGroups.add(group)) {
            loop.execute(() -> {
                dueGroups.remove(group);
                ownChannels(group).forEach(this::tend);
            });
        }
    }

    private void tend(Channel channel) {
        refused.remove(channel.id());
        if (needsTending(channel)) {
            change(channel.id(), (current, planner) -> sources.prune(current, planner).map(left -> fit(left, planner)));
        }
    }

    private boolean needsTending(Channel channel) {
        return sources.needsPruning(channel) || !audience.fits(channel);
    }

    private Channel fit(Channel channel, Planner planner) {
        Map<Port, String> reasons = new HashMap<>();
        Channel fitted = audience.fit(channel, planner, reasons);
        refused.compute(channel.id(), (id, old) -> reasons.isEmpty() ? null : reasons);
        return fitted;
    }

    /** On the reader's thread. */
    private void round(Set<Inflow> inflows) {
        try {
            Map<Inflow, Activity.Reading> readings = activity.read(inflows);
            long readAt = Clock.now();
            loop.execute(() -> activity.record(readings, readAt));
        } finally {
            loop.execute(this::tendAll);
            scheduleRound();
        }
    }

    private void scheduleRound() {
        reader.after(ROUND_MILLIS, () -> loop.execute(() -> {
            Set<Inflow> inflows = watchInflows();
            reader.execute(() -> round(inflows));
        }));
    }

    private Set<Inflow> watchInflows() {
        Set<Inflow> inflows = new HashSet<>();
        for (Channel channel : engine.channels()) {
            for (Inflow inflow : Inflow.discoveredIn(channel)) {
                inflows.add(inflow);
                if (!engine.isCounted(channel.id()) || engine.view().network().isOutOfTouch(inflow.port.switchId())) {
                    activity.saw(inflow);
                }
            }
        }
        activity.watch(inflows);
        return inflows;
    }

    private void tendAll() {
        List<Channel> channels = engine.channels();
        refused.keySet().retainAll(channels.stream().map(Channel::id).collect(Collectors.toSet()));
        loop.inTurns(channels.iterator(), channel -> {
            if (needsTending(channel) || refused.containsKey(channel.id())) {
                tendSoon(channel.id().group());
            }
        }, () -> { });
    }

    private void followHosts() {
        engine.channels().stream().filter(channel -> channel.origin().host().isPresent()
                || channel.interests().values().stream().anyMatch(interest -> !interest.hosts().isEmpty()))
                .forEach(channel -> tendSoon(channel.id().group()));
    }

    private void reprofile(Profiles before) {
        loop.inTurns(engine.channels().stream().filter(Channel::discovered).map(Channel::id).iterator(), id -> {
            Profile old = before.of(id.group());
            Profile now = profiles.get().of(id.group());
            if (!old.options().equals(now.options()) || !old.core().equals(now.core())) {
                change(id, (channel, planner) -> sources.reprofile(channel, old, planner));
            }
        }, this::tendAll);
    }

    /** The engine sees a change through, and logs what the switches refuse. */
    private void change(ChannelId id, BiFunction<Channel, Planner, Optional<Channel>> change) {
        try {
            engine.change(id, (current, planner) -> current.flatMap(channel -> change.apply(channel, planner)));
        } catch (Refusal e) {
            LOG.warn("Channel {} stays as it is: {}", id, e.getMessage());
        } catch (NotOwner e) {
            LOG.debug("Channel {} is left to its new owner", id);
        }
    }

    private List<Channel> ownChannels(IpAddress group) {
        try {
            return !closed && engine.owns(group) ? engine.channelsOf(group) : List.of();
        } catch (NotOwner e) {
            return List.of();
        }
    }

    @Override
    public void close() {
        closed = true;
        trees.removeListener(channelListener);
    }
}
