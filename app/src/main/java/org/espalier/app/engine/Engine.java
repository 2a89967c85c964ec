package org.espalier.app.engine;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.dataplane.Taps;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.store.Bookings;
import org.espalier.app.engine.store.ChannelStore;
import org.espalier.app.engine.store.Drains;
import org.espalier.app.engine.store.PairRegistry;
import org.espalier.app.engine.store.RecordMap;
import org.espalier.app.engine.store.TagRegistry;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.engine.topology.Topology;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Pair;
import org.espalier.app.model.Settings;
import org.espalier.app.model.record.BookingRecord;
import org.espalier.app.model.record.BypassRecord;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.DrainRecord;
import org.espalier.app.model.record.PairRecord;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;

/** This node's share of the channels: takes changes to them, and tells how they stand. On the loop. */
public final class Engine {
    /** Long enough to find out that a switch has stopped answering. */
    public static final long CONFIRM_MILLIS = 15_000;
    private static final long SECOND = 1000;
    private static final long SWEEP_MILLIS = 30_000;

    private final Loop loop;
    private final Settings settings;
    private final Cluster cluster;
    private final Switches switches;
    private final NetworkView view;
    private final ChannelStore store;
    private final Bookings bookings;
    private final TagRegistry tags;
    private final Drains drains;
    private final PairRegistry registry;
    private final Dataplane dataplane;
    private final Bypasses bypasses;
    private final ChannelTable table;
    private final Planning planning;
    private final Describer describer;
    private final Installer installer;
    private final Reconciler reconciler;
    private final Restorer restorer;
    private final PurgeGate purge;
    private final Sweeper sweeper;
    private final Triggers triggers;
    private final Maintenance maintenance;
    private final StandbyWatch standbys;
    private final Pairs pairs;
    private final HealthWatch health;
    private boolean isStarted;
    private long othersChannels;

    /** {@code maps} opens a stored map by its name. */
    public Engine(Loop loop, Settings settings, Cluster cluster, Topology topology, Switches switches, Taps taps,
                  Function<String, RecordMap> maps) {
        this.loop = loop;
        this.settings = settings;
        this.cluster = cluster;
        this.switches = switches;
        view = new NetworkView(topology, loop, settings);
        store = new ChannelStore(maps.apply(ChannelRecord.MAP));
        bookings = new Bookings(maps.apply(BookingRecord.MAP), loop.coalescing(this::bandwidthFreed));
        tags = new TagRegistry(maps.apply(BypassRecord.MAP), loop.coalescing(this::tagFreed));
        drains = new Drains(maps.apply(DrainRecord.MAP), view::drain);
        registry = new PairRegistry(maps.apply(PairRecord.MAP), this::pairChanged);
        purge = new PurgeGate(cluster, switches, loop);
        dataplane = new Dataplane(switches, view, loop, cluster.localNode(), purge::isOpen, purge::missesANode,
                this::sweepSoon);
        bypasses = new Bypasses(tags, dataplane, settings, loop, cluster.localNode(), this::sweepSoon);
        table = new ChannelTable(store, cluster.shards(),
                shard -> cluster.owner(shard).equals(Optional.of(cluster.localNode())));
        OwnedPairs ownedPairs = new OwnedPairs(registry, table);
        planning = new Planning(view::network, bookings, ownedPairs, this::partnerMoved);
        describer = new Describer(view, dataplane, planning);
        installer = new Installer(dataplane, bypasses, planning, view, loop);
        reconciler = new Reconciler(installer, describer, view, loop, table, cluster::post);
        restorer = new Restorer(loop, table, reconciler, dataplane, bypasses);

        sweeper = new Sweeper(switches, loop, table, reconciler,
                new FlowAudit(table, reconciler, restorer, dataplane, view, purge, loop),
                new SharedAudit(cluster, dataplane, bypasses, tags, view, purge,
                        new BookingAudit(bookings, table, store, reconciler, loop)));
        pairs = new Pairs(registry, ownedPairs, table, store, planning, reconciler, loop);
        triggers = new Triggers(loop, settings, view, table, planning, reconciler, dataplane, sweeper, pairs);
        maintenance = new Maintenance(drains, table, planning, installer, reconciler, view, loop);
        standbys = new StandbyWatch(table, planning, reconciler, view, taps, loop);
        health = new HealthWatch(table, describer, reconciler, pairs, topology, switches, loop);
    }

    /** Until it has read the store, the engine owns nothing. */
    public void start() {
        loop.assertCurrent();
        view.start();
        view.onChange(triggers::networkChanged);
        view.onConnectionChange(this::connectionChanged);
        dataplane.start(restorer::flowRemoved);
        cluster.onOwnershipChange(loop.coalescing(this::followOwnership));
        new SilentLinkWatch(view, reconciler, switches, loop).start();
        new StreamWatch(view, reconciler, switches, loop).start();
        standbys.start();
        purge.start(sweeper::sweepSoon);
        loop.every(SWEEP_MILLIS, sweeper::sweepSoon);
        loop.every(SECOND, this::everySecond);
        readSharedState();
    }

    /**
     * Changes a channel of a group that this node owns, or throws a refusal. The future gives the channel once the
     * switches have confirmed it, or as it last was if it has been removed; it is empty if there was none and still is.
     */
    public CompletableFuture<Optional<ChannelInfo>> change(ChannelId id, Change change) {
        OwnedChannel owned = find(id).orElseGet(() -> new OwnedChannel(store.vacancy(id)));
        Channel before = owned.wanted();
        planning.revise(owned, (current, planner) -> {
            Channel next = admitted(id, current, change, planner);
            if (current != null && next == null) {
                owned.setFarewell(describer.describe(owned));
            }
            return next;
        });
        if (owned.lastWanted() == null && !table.has(id)) {
            return confirmAbsence(id);
        }
        boolean isNothing = before == null && owned.wanted() == null;
        table.add(owned);
        return reconciler.confirm(owned)
                .thenCompose(info -> owned.wanted() != null ? requireRoom(owned, before).thenApply(done -> info)
                        : pairs.channelRemoved(id).thenApply(done -> info))
                .thenApply(info -> Optional.ofNullable(info).filter(any -> !isNothing));
    }

    /** The answer that {@link #change} would give, or its refusal. It keeps nothing. */
    public Optional<ChannelInfo> preview(ChannelId id, Change change) {
        OwnedChannel owned = find(id).orElseGet(() -> new OwnedChannel(store.vacancy(id)));
        Channel next = planning.rehearse(owned, (current, planner) -> admitted(id, current, change, planner));
        return next == null ? describe(id)
                : Optional.of(describer.describe(owned, next, installer.rehearse(owned, next, planning)));
    }

    /**
     * Plans a change as {@link #change} would, and keeps nothing.
     *
     * @param free turns the bandwidth that is free into that which the plan may count on
     */
    public <T> T rehearse(ChannelId id, UnaryOperator<FreeBandwidth> free,
                          BiFunction<Optional<Channel>, Planner, T> change) {
        OwnedChannel owned = find(id).orElseGet(() -> new OwnedChannel(store.vacancy(id)));
        Planner planner = new Planner(planning.planner(owned).network(), free.apply(bookings.freeFor(id)));
        return change.apply(Optional.ofNullable(planning.current(owned, planner)), planner);
    }

    public Optional<ChannelInfo> describe(ChannelId id) {
        return find(id).filter(owned -> owned.wanted() != null).map(describer::describe);
    }

    public CompletableFuture<List<ChannelInfo>> describeAll() {
        requireAllRead();
        return loop.collect(table.all(), owned -> Optional.ofNullable(owned.wanted())
                .map(wanted -> describer.describe(owned)));
    }

    /** Whether this node owns the group, and has read its records. */
    public boolean owns(IpAddress group) {
        loop.assertCurrent();
        return table.covers(group);
    }

    /** The channels of a group that this node owns. */
    public List<Channel> channelsOf(IpAddress group) {
        requireOwnership(group);
        return wanted(table.of(group));
    }

    /** All of this node's channels. */
    public List<Channel> channels() {
        loop.assertCurrent();
        return wanted(table.all());
    }

    /** How many of them have a standby. */
    public int standbys() {
        return table.withStandby().size();
    }

    /** Those of this node's channels whose stream crosses a link. */
    public List<Channel> channelsOn(Link link) {
        loop.assertCurrent();
        return wanted(reconciler.relyingOn(link).stream().filter(owned -> owned.footprint.layout().carries(link))
                .collect(Collectors.toList()));
    }

    /** Whether ONOS has counters for the channel's flows: not while it runs on those of an earlier run. */
    public boolean isCounted(ChannelId id) {
        loop.assertCurrent();
        return table.find(id).filter(owned -> !owned.footprint.isUncertain()).isPresent();
    }

    /** The rates, the health and the alarms of this node's channels. */
    public HealthWatch health() {
        return health;
    }

    /** The channels whose records this release leaves untouched, with the reason. */
    public CompletableFuture<Map<ChannelId, String>> unreadable() {
        requireAllRead();
        return table.recheckUnreadable().thenApply(done -> Map.copyOf(table.unreadable()));
    }

    /** Sets or, with null, clears what the congestion monitor has to say of a channel. */
    public void explainCongestion(ChannelId id, String explanation) {
        loop.assertCurrent();
        table.find(id).ifPresent(owned -> owned.setCongestion(explanation));
    }

    /** This node's shards in which no stream depends any more on flows that ONOS may not know. */
    public BitSet claimedShards() {
        loop.assertCurrent();
        BitSet claimed = purge.missesANode() || dataplane.hasAdditionsWaiting() ? new BitSet() : table.loadedShards();
        table.all().stream().filter(owned -> owned.wanted() != null && owned.footprint.needsInheritance(loop.now()))
                .forEach(owned -> claimed.clear(cluster.shards().of(owned.id().group())));
        return claimed;
    }

    /** Plans every channel again, after a setting has changed. */
    public void reviewAll() {
        view.refresh();
        triggers.review(channel -> true);
    }

    /** Throws {@link NotOwner} while this node has shards whose records it has yet to read. */
    public void requireAllRead() {
        loop.assertCurrent();
        followOwnership();
        if (!table.coversAllItOwns()) {
            throw new NotOwner();
        }
    }

    public Pairs pairs() {
        return pairs;
    }

    /** The same, for a group that this node must own. */
    public Pairs pairsOf(IpAddress group) {
        requireOwnership(group);
        return pairs;
    }

    /** Throws {@link NotOwner} until this node has read all its channels. */
    public Maintenance maintenance() {
        requireAllRead();
        return maintenance;
    }

    /** For any thread, as are the next three. */
    public NetworkView view() {
        return view;
    }

    /** How many flows a switch takes, if that is known. */
    public Optional<Integer> flowLimit(String switchId) {
        return dataplane.space().limit(switchId);
    }

    /** In Mb/s. */
    public double booked(Link link) {
        return bookings.booked(link);
    }

    public Settings settings() {
        return settings;
    }

    private Optional<OwnedChannel> find(ChannelId id) {
        requireOwnership(id.group());
        return table.findReadable(id);
    }

    private CompletableFuture<Optional<ChannelInfo>> confirmAbsence(ChannelId id) {
        return table.isAsWeLeftIt(id).thenApply(absent -> {
            if (!absent) {
                throw new NotOwner();
            }
            return Optional.empty();
        });
    }

    /** A switch can fill up between a request's plan and its update. The tree then leaves it out: no success. */
    private CompletableFuture<Void> requireRoom(OwnedChannel owned, Channel before) {
        if (view.network().isAllOpen()) {
            return Futures.done();
        }
        Network open = planning.planner(owned).network();
        Plan plan = owned.wanted().plan();
        return plan.receivers().stream().filter(receiver -> receiver.state() == Receiver.State.UNREACHABLE
                        && (before == null || !before.interests().containsKey(receiver.port())))
                .flatMap(receiver -> open.obstacle(plan.tree().root(), receiver.switchId()).stream()).findFirst()
                .map(why -> CompletableFuture.<Void>failedFuture(Reconciler.unconfirmed(owned, why)))
                .orElseGet(Futures::done);
    }

    private Channel admitted(ChannelId id, Channel current, Change change, Planner planner) {
        Channel next = change.apply(Optional.ofNullable(current), planner).orElse(null);
        if (current == null && next != null) {
            admit(id, next.plan().tree().root());
        }
        return next;
    }

    private void admit(ChannelId id, String root) {
        if (view.network().isFull(root)) {
            throw new Refusal("channel %s cannot be added: %s", id, view.network().full(root));
        }
        for (Channel other : wanted(table.of(id.group()))) {
            if (other.id().isShared() || id.isShared()) {
                throw new Refusal("a group has one shared tree or a tree for each source, and channel %s exists",
                        other.id());
            }
        }
        int most = settings.maxChannels();
        if (table.size() + othersChannels >= most) {
            throw new Refusal("there are %d channels already, which is the limit (maxChannels)", most);
        }
    }

    private void requireOwnership(IpAddress group) {
        if (!owns(group)) {
            followOwnership();
            throw new NotOwner();
        }
    }

    private void readSharedState() {
        Futures.all(List.of(bookings.load(), tags.load(), drains.load(), registry.load()))
                .whenComplete((done, error) -> {
                    isStarted = error == null;
                    loop.after(isStarted ? 0 : SECOND, isStarted ? this::followOwnership : this::readSharedState);
                });
    }

    private void followOwnership() {
        if (isStarted) {
            triggers.followOwnership();
        }
    }

    private void everySecond() {
        followOwnership();
        triggers.everySecond();
        reconciler.retryLateGroups();
        reconciler.readAhead();
        if (table.loadedShards().cardinality() == Shards.COUNT) {
            othersChannels = 0;
        } else {
            store.size().thenAccept(all -> othersChannels = Math.max(0, all - table.size()));
        }
    }

    private void connectionChanged(String switchId) {
        if (view.isInTouch(switchId)) {
            restorer.restore(switchId);
            sweeper.sweepSoon();
        } else if (view.isRemoved(switchId)) {
            triggers.switchRemoved();
        }
    }

    private void bandwidthFreed() {
        triggers.review(channel -> channel.options().bandwidth() > 0);
    }

    private void pairChanged(Pair pair) {
        pairs.changed(pair);
        loop.execute(this::followOwnership);
    }

    private void partnerMoved(OwnedChannel owned) {
        reconciler.markDirty(owned);
    }

    private void tagFreed() {
        if (bypasses.ranOutOfTags()) {
            triggers.review(channel -> true);
        }
    }

    private void sweepSoon() {
        sweeper.sweepSoon();
    }

    private static List<Channel> wanted(Collection<OwnedChannel> owned) {
        return owned.stream().map(OwnedChannel::wanted).filter(Objects::nonNull).collect(Collectors.toList());
    }
}
