package org.espalier.app.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.api.ChannelEvent;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Unconfirmed;
import org.espalier.app.channel.Channel;
import org.espalier.app.dataplane.Dataplane;
import org.espalier.app.store.Bookings;
import org.espalier.app.store.ChannelStore;
import org.espalier.app.store.TagRegistry;
import org.espalier.app.support.Loop;
import org.espalier.app.support.Settings;
import org.espalier.app.topology.NetworkView;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Refusal;
import org.onlab.osgi.ServiceDirectory;
import org.onlab.packet.IpAddress;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.NodeId;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.intent.WorkPartitionEventListener;
import org.onosproject.net.intent.WorkPartitionService;
import org.onosproject.store.service.StorageService;

/**
 * Owns this node's share of the channels: takes changes to them, and turns whatever happens in the network or the
 * cluster into channels marked dirty. Every method is for the loop.
 */
public final class Engine implements AutoCloseable {
    /** Long enough for ONOS's first group poll of a switch that has just connected. */
    public static final long CONFIRM_MILLIS = 15_000;

    private static final long TICK_MILLIS = 1000;
    private static final long SWEEP_MILLIS = 30_000;

    private final ServiceDirectory onos;
    private final Loop loop;
    private final Settings settings;
    private final NetworkView view;
    private final Shards shards;
    private final ChannelStore store;
    private final Bookings bookings;
    private final TagRegistry tags;
    private final Dataplane dataplane;
    private final Roster roster;
    private final Planning planning;
    private final Describer describer;
    private final Reconciler reconciler;
    private final Bypasses bypasses;
    private final Restorer restorer;
    private final Sweeper sweeper;
    private final WorkPartitionEventListener partitionListener;
    private final Map<Class<?>, Object> parts = new ConcurrentHashMap<>();
    private long ticks;
    private long othersChannels;

    public Engine(ServiceDirectory onos, ApplicationId app, Loop loop, Settings settings,
                  Consumer<ChannelEvent> events) {
        StorageService storage = onos.get(StorageService.class);
        NodeId node = onos.get(ClusterService.class).getLocalNode().id();
        this.onos = onos;
        this.loop = loop;
        this.settings = settings;
        view = new NetworkView(onos, loop, settings);
        shards = new Shards(onos.get(WorkPartitionService.class), node);
        store = new ChannelStore(storage);
        bookings = new Bookings(storage);
        tags = new TagRegistry(storage);
        dataplane = new Dataplane(onos, app, view, loop);
        roster = new Roster(store, shards);
        planning = new Planning(view, bookings);
        describer = new Describer(view, dataplane);
        bypasses = new Bypasses(tags, dataplane, settings, node.id());
        reconciler = new Reconciler(new Installer(dataplane, bypasses, planning, loop), describer, view, loop,
                new Departures(), events);
        restorer = new Restorer(loop, roster, dataplane, bypasses);
        sweeper = new Sweeper(onos, loop, roster, dataplane, bypasses, bookings);
        Runnable syncSoon = loop.coalescing(this::sync);
        partitionListener = event -> syncSoon.run();
    }

    public void start() {
        bookings.start(loop, loop.coalescing(() -> review(owned -> owned.wanted.options().bandwidth() > 0)));
        tags.start(loop, () -> {
            if (bypasses.ranOutOfTags()) {
                review(owned -> true);
            }
        });
        view.start();
        view.onChange(this::networkChanged);
        view.onConnectionChange(switchId -> {
            if (view.isConnected(switchId)) {
                restorer.restore(switchId);
                sweeper.sweepSoon();
            }
        });
        onos.get(WorkPartitionService.class).addListener(partitionListener);
        onos.get(FlowRuleService.class).addListener(restorer);
        loop.every(SWEEP_MILLIS, sweeper::sweepSoon);
        loop.every(TICK_MILLIS, this::tick);
        sync();
    }

    /**
     * Changes a channel of a group that this node owns. The future gives the channel once the switches have confirmed
     * it, or as it last was if it has been removed; it is empty if there was none and still is none.
     */
    public CompletableFuture<Optional<ChannelInfo>> change(ChannelId id, Change change) {
        requireOwnership(id.group());
        Optional<OwnedChannel> known = roster.find(id);
        OwnedChannel owned = known.orElseGet(() -> new OwnedChannel(store.vacancy(id)));
        planning.revise(owned, (current, planner) -> {
            Channel next = change.apply(Optional.ofNullable(current), planner).orElse(null);
            if (current == null && next != null) {
                admit(id);
            } else if (current != null && next == null) {
                owned.lastSeen = describer.describe(owned);
            }
            return next;
        });
        if (known.isEmpty() && owned.wanted == null) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        roster.add(owned);
        CompletableFuture<ChannelInfo> confirmed = new CompletableFuture<>();
        Future<?> timeout = loop.after(CONFIRM_MILLIS, () -> {
            owned.waiters.remove(confirmed);
            confirmed.completeExceptionally(new Unconfirmed("the switches have not confirmed channel " + id + ": "
                    + describer.problem(owned).orElse("they are slow") + "; the request is kept"));
        });
        owned.waiters.add(confirmed);
        reconciler.markDirty(owned);
        return confirmed.whenComplete((info, error) -> timeout.cancel(false)).thenApply(Optional::ofNullable);
    }

    public Optional<ChannelInfo> describe(ChannelId id) {
        requireOwnership(id.group());
        return roster.find(id).filter(owned -> owned.wanted != null).map(describer::describe);
    }

    public CompletableFuture<List<ChannelInfo>> describeAll() {
        sync();
        List<ChannelInfo> described = new ArrayList<>();
        CompletableFuture<List<ChannelInfo>> all = new CompletableFuture<>();
        loop.inTurns(roster.all().iterator(), owned -> {
            if (owned.wanted != null) {
                described.add(describer.describe(owned));
            }
        }, () -> all.complete(described));
        return all;
    }

    /** The channels of a group that this node owns. */
    public List<Channel> channelsOf(IpAddress group) {
        requireOwnership(group);
        return wanted(roster.of(group));
    }

    /** All of this node's channels. */
    public List<Channel> channels() {
        return wanted(roster.all());
    }

    /** Those of this node's channels whose stream crosses a link. */
    public List<Channel> channelsOn(Link link) {
        return wanted(reconciler.relyingOn(link).stream().filter(owned -> owned.installed.layout().carries(link))
                .collect(Collectors.toList()));
    }

    /** Why the switches do not have a channel. */
    public Optional<String> problem(ChannelId id) {
        return roster.find(id).flatMap(describer::problem);
    }

    /** A channel's ingress flows as ONOS holds them, with their counters. */
    public List<FlowEntry> ingressEntries(ChannelId id) {
        return roster.find(id).stream().flatMap(owned -> owned.installed.flows().stream())
                .filter(flow -> flow.match().isIngress()).flatMap(flow -> dataplane.entryOf(id, flow).stream())
                .collect(Collectors.toList());
    }

    /** The channels whose records this release leaves untouched, with the reason. */
    public Map<ChannelId, String> unreadable() {
        return Map.copyOf(roster.unreadable());
    }

    /** Sets or, with null, clears what the congestion monitor has to say of a channel. */
    public void explainCongestion(ChannelId id, String explanation) {
        roster.find(id).ifPresent(owned -> owned.congestion = explanation);
    }

    /** Whether ONOS has been given every flow that this node's stored channels have in the switches. */
    public boolean hasClaimedAll() {
        return shards.areAllOwned() && !view.awaitsRediscovery()
                && roster.all().stream().allMatch(owned -> owned.inherited == null);
    }

    public boolean isIdle() {
        return reconciler.isIdle() && dataplane.isIdle();
    }

    /** Plans every channel again, after a setting has changed. */
    public void reviewAll() {
        view.refresh();
        review(owned -> true);
    }

    /** Lets calls reach another component on the node where they run, until the result is closed. For any thread. */
    public <T> AutoCloseable attach(Class<T> type, T part) {
        parts.put(type, part);
        return () -> parts.remove(type, part);
    }

    /** A call that comes before its component has attached is tried again. */
    public <T> T part(Class<T> type) {
        return type.cast(Optional.ofNullable(parts.get(type)).orElseThrow(NotOwner::new));
    }

    public NetworkView view() {
        return view;
    }

    public Shards shards() {
        return shards;
    }

    public Bookings bookings() {
        return bookings;
    }

    public Settings settings() {
        return settings;
    }

    private void admit(ChannelId id) {
        for (Channel other : wanted(roster.of(id.group()))) {
            if (other.id().isShared() || id.isShared()) {
                throw new Refusal("a group has one shared tree or a tree for each source, and channel %s exists",
                        other.id());
            }
        }
        int most = settings.get(Settings.Key.MAX_CHANNELS);
        if (roster.size() + othersChannels >= most) {
            throw new Refusal("there are %d channels already, which is the limit (maxChannels)", most);
        }
    }

    private void requireOwnership(IpAddress group) {
        if (!roster.covers(group)) {
            sync();
            if (!roster.covers(group)) {
                throw new NotOwner();
            }
        }
    }

    private void sync() {
        List<OwnedChannel> gained = roster.sync(reconciler::release);
        if (gained.isEmpty()) {
            return;
        }
        Set<Link> links = new HashSet<>();
        Set<String> switches = new HashSet<>();
        for (OwnedChannel owned : gained) {
            links.addAll(owned.inherited.layout().linksReliedOn());
            owned.inherited.layout().legs().forEach(leg -> switches.addAll(leg.tree().switches()));
        }
        dataplane.inheritGroups(switches);
        view.presumeUp(links, switches);
        gained.forEach(reconciler::markDirty);
        sweeper.sweepSoon();
    }

    private void networkChanged(Network before, Network after) {
        before.links().stream().filter(link -> !after.has(link))
                .forEach(link -> reconciler.relyingOn(link).forEach(reconciler::markDirty));
        if (!after.isPartOf(before) || !after.switches().equals(before.switches())) {
            existing(roster.all()).forEach(reconciler::markForReview);
        }
    }

    private void review(Predicate<OwnedChannel> concerned) {
        existing(roster.all()).stream().filter(concerned).forEach(owned -> {
            owned.plannedOn = null;
            reconciler.markForReview(owned);
        });
    }

    private void tick() {
        sync();
        if (onos.get(ClusterService.class).getNodes().size() > 1) {
            store.size().thenAcceptAsync(all -> othersChannels = Math.max(0, all - roster.size()), loop);
        }
        if (++ticks % settings.get(Settings.Key.RESHAPE_SECONDS) == 0) {
            existing(roster.all()).stream().filter(owned -> owned.wanted.options().reshapes() && !owned.reshaped)
                    .forEach(owned -> loop.execute(() -> reshape(owned)));
        }
    }

    /** SMRP's condition II. */
    private void reshape(OwnedChannel owned) {
        Channel before = owned.wanted;
        if (before != null && !owned.released) {
            planning.revise(owned, (channel, planner) -> channel.with(planner.reshape(channel.plan())));
            owned.reshaped = true;
            if (owned.wanted != before) {
                reconciler.markForReview(owned);
            }
        }
    }

    private static List<OwnedChannel> existing(Collection<OwnedChannel> owned) {
        return owned.stream().filter(each -> each.wanted != null).collect(Collectors.toList());
    }

    private static List<Channel> wanted(Collection<OwnedChannel> owned) {
        return existing(owned).stream().map(each -> each.wanted).collect(Collectors.toList());
    }

    /** Leaves every flow in the switches: streams run on while the application is inactive. */
    @Override
    public void close() {
        onos.get(WorkPartitionService.class).removeListener(partitionListener);
        onos.get(FlowRuleService.class).removeListener(restorer);
        sweeper.close();
        view.close();
        dataplane.close();
        tags.close();
        bookings.close();
    }

    private final class Departures implements Reconciler.Owner {
        @Override
        public void forget(OwnedChannel owned) {
            owned.released = true;
            roster.remove(owned);
        }

        @Override
        public void lose(OwnedChannel owned) {
            roster.remove(owned);
            roster.distrust(owned.id().group());
            reconciler.release(owned);
        }
    }
}
