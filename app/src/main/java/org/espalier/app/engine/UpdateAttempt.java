package org.espalier.app.engine;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.dataplane.EntryRefused;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Channel;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.Remains;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.layout.HeadStart;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Protector;
import org.espalier.routing.layout.Update;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Protection;

/**
 * One try at one {@link Update}. It claims bypasses and groups, stores the record while it adds the flows that nothing
 * depends on, and overrides those in use only once both are done. So an owner that has been deposed changes nothing
 * that matters. An attempt that fails before that is undone, and leaves the earlier update running. On the loop.
 */
final class UpdateAttempt {
    /** A software switch applies a confirmed flow in its own time, and later still if more flows keep coming. */
    private static final long SETTLE_MILLIS = 5;
    private static final long LOOK_MILLIS = 100;
    /** Unshared, their groups would be a third of what channels take of the heap, and slow to look up. */
    private static final Interner<List<Action>> ACTIONS = Interners.newWeakInterner();

    private final OwnedChannel owned;
    private final Footprint footprint;
    private final Dataplane dataplane;
    private final Bypasses.Lease lease;
    private final JoinBurst burst;
    private final NetworkView view;
    private final Loop loop;
    private final Runnable onEmpty;
    private final long startedAt;
    private final long revisionBefore;
    private final List<Flow> prepared = new ArrayList<>();
    private final List<Flow> overriding = new ArrayList<>();
    private final List<Flow> overridden = new ArrayList<>();
    private final List<Flow> shields = new ArrayList<>();
    private final Map<Flow, Flow> standIns = new HashMap<>();
    private List<Flow> reserved;
    private Layout next = Layout.EMPTY;
    private Remains remains;
    private Premises premises = Premises.NONE;
    /** Null unless it has been withdrawn. Tells whether its head start has gone. */
    private CompletableFuture<Boolean> withdrawal;
    private int activated;
    private boolean activatesEpoch;
    private boolean stored;

    UpdateAttempt(OwnedChannel owned, Dataplane dataplane, Bypasses.Lease lease, JoinBurst burst, NetworkView view,
                  Loop loop, Runnable onEmpty) {
        this.owned = owned;
        this.footprint = owned.footprint;
        this.dataplane = dataplane;
        this.lease = lease;
        this.burst = burst;
        this.view = view;
        this.loop = loop;
        this.onEmpty = onEmpty;
        startedAt = loop.now();
        revisionBefore = footprint.revision();
    }

    /** Goes as far as can be undone. {@code channel} is null for one that has been removed. */
    CompletableFuture<Update> run(Channel channel, Layout bare, Planner planner, boolean isAsked,
                                  Installer.Pace pace) {
        Network network = view.network();
        // Saves the work below after a restart, when every channel waits for its switches.
        Optional<String> absent = absentAmong(bare.legs().stream().filter(leg -> footprint.isUncertain())
                .flatMap(leg -> leg.tree().switches().stream()));
        if (absent.isPresent()) {
            return postpone(channel, isAsked, absent.get());
        }
        return startAhead(bare, pace).thenCompose(done -> {
            premises = Premises.of(owned, channel, bare, network);
            owned.onOutdated(this::withdrawIfOvertaken);
            requireNotWithdrawn();
            next = new Protector(network, link -> planner.hasRoom(channel.plan(), link), lease, footprint.layout())
                    .protect(bare, channel == null ? Protection.NONE : channel.options().protection());
            Update update = Update.between(footprint.installed(), next, footprint.nextRevision(), view::mayCarry,
                    network::isOutOfTouch);
            if (footprint.isUncertain() || !footprint.mayEdit() && !update.changesNothing()) {
                update = Update.byEpoch(footprint.installed(), next, footprint.nextRevision());
            }
            return carryOut(channel, update.sharing(ACTIONS::intern), isAsked);
        });
    }

    boolean hasStored() {
        return stored;
    }

    Footprint.Retired commit(Installation result, List<Flow> draining, long drainedAt) {
        footprint.arriving().clear();
        endReservation();
        footprint.setFormerLinks(remains == null ? Set.of() : remains.links());
        return footprint.install(result, lease.held(), draining, List.copyOf(shields), drainedAt);
    }

    /**
     * Waits for a switch that is out of touch only if packets would otherwise go on taking the old flow. The next
     * update need not wait for flows that all lie under their successors, as each switch takes its writes in order.
     */
    CompletableFuture<Void> removeOverridden(Update update) {
        List<Flow> inForce = stayingInForce(update);
        overridden.removeAll(inForce);
        Map<Boolean, List<Flow>> muted = inForce.stream().collect(Collectors.partitioningBy(update::mutes));
        // A node that lets the channel go waits no longer, but it still unmutes only after it has muted.
        CompletableFuture<Void> removed = Futures.all(List.of(remove(overridden), untilDoneOr(owned::isReleased,
                removeInForce(muted.get(true)).thenCompose(done -> removeInForce(muted.get(false))))));
        owned.onOutdated(() -> {
            if (inForce.isEmpty() && areCovered(overridden, update.result())) {
                loop.execute(() -> removed.complete(null));
            }
        });
        return removed;
    }

    private static boolean areCovered(List<Flow> flows, Installation result) {
        Map<Match, Integer> priorities = result.flows().stream().collect(Collectors.toMap(Flow::match, Flow::priority));
        return flows.stream().allMatch(flow -> priorities.getOrDefault(flow.match(), 0) > flow.priority());
    }

    private CompletableFuture<Void> removeInForce(List<Flow> flows) {
        return Futures.all(flows.stream().map(flow ->
                untilDoneOr(() -> !view.network().has(flow.switchId()), track(List.of(flow)).done()))
                .collect(Collectors.toList()));
    }

    /** Tells whether all have gone. It waits for no switch that is out of touch, or cut off and so probably dead. */
    CompletableFuture<Boolean> remove(List<Flow> flows) {
        if (flows.isEmpty()) {
            return CompletableFuture.completedFuture(true);
        }
        Predicate<Flow> awaited = flow -> flow.match().isIngress()
                || !view.physical().linksFrom(flow.switchId()).isEmpty();
        boolean awaitsAll = flows.stream().allMatch(awaited);
        return track(flows).confirms(awaited).thenApply(confirmed -> confirmed && awaitsAll);
    }

    /**
     * Overriding flows that may have taken effect stay, as they may have brought a receiver back. Refusals must not
     * pile such flows up, though. And what an unconfirmed flow leads to stays until that is certainly gone.
     */
    CompletableFuture<Void> undo(Throwable error) {
        endReservation();
        premises = Premises.NONE;
        boolean isRefused = Futures.cause(error) instanceof EntryRefused;
        if (activated > 0 && (!isRefused || activated > 1 && !footprint.hasAbandonedFlows())) {
            abandon(List.copyOf(footprint.arriving()));
            return CompletableFuture.failedFuture(error);
        }
        return (withdrawal != null ? withdrawal : removeOverriding()).thenCompose(confirmed -> {
            if (!confirmed) {
                abandon(prepared);
                return Futures.done();
            }
            return (overriding.isEmpty() || withdrawal != null ? Futures.done()
                    : loop.delay(Installer.drainMillis(next))).thenCompose(drained -> removePrepared());
        }).thenCompose(done -> CompletableFuture.failedFuture(error));
    }

    private CompletableFuture<Boolean> removeOverriding() {
        footprint.arriving().removeAll(overriding);
        return remove(overriding);
    }

    /** What it has let through stops now, whatever the store and the groups are still busy with. */
    private void withdrawIfOvertaken() {
        if (!premises.hold(owned.wanted(), view.network())) {
            premises = Premises.NONE;
            withdrawal = removeOverriding();
        }
    }

    private void requireNotWithdrawn() {
        if (withdrawal != null) {
            throw new Installer.LostRace("its premises no longer hold");
        }
    }

    private void abandon(List<Flow> flows) {
        footprint.arriving().clear();
        footprint.abandon(new Footprint.Retired(footprint.installed().epoch(), flows, lease.held()),
                activatesEpoch || overriding.stream().anyMatch(this::dropsOutputs));
    }

    private CompletableFuture<Void> removePrepared() {
        footprint.arriving().clear();
        return remove(prepared).thenCompose(confirmed -> {
            if (!confirmed) {
                footprint.abandon(new Footprint.Retired(footprint.installed().epoch(), List.of(), Set.of()), false);
            }
            return lease.release();
        });
    }

    private CompletableFuture<Void> startAhead(Layout bare, Installer.Pace pace) {
        List<Flow> flows = pace == Installer.Pace.PLAIN || !footprint.allowsHeadStart()
                || Priorities.next(footprint.nextRevision(), true) != footprint.revision() + 2 ? List.of()
                : HeadStart.of(footprint.installed(), bare, footprint.nextRevision());
        if (flows.isEmpty()) {
            return Futures.done();
        }
        footprint.useRevision(footprint.nextRevision());
        overridden.addAll(flows);
        return add(flows, overriding).thenCompose(done -> loop.delay(SETTLE_MILLIS))
                .thenCompose(done -> pace == Installer.Pace.AHEAD ? Futures.done() : giveWayToBurst());
    }

    /** The channel's own next change does not wait for that. */
    private CompletableFuture<Void> giveWayToBurst() {
        CompletableFuture<Void> over = burst.hold();
        owned.onOutdated(() -> loop.execute(() -> over.complete(null)));
        return over;
    }

    private CompletableFuture<Update> carryOut(Channel channel, Update update, boolean isAsked) {
        overridden.addAll(update.overridden());
        overridden.addAll(footprint.abandonedIngresses());
        List<Flow> newShields = chooseShields(update.result());
        List<Flow> added = new ArrayList<>(update.prepared());
        added.addAll(update.activating());
        Optional<String> absent = absentAmong(Stream.of(added.stream(), newShields.stream(),
                stayingInForce(update).stream()).flatMap(flows -> flows).map(Flow::switchId));
        if (absent.isPresent()) {
            return postpone(channel, isAsked, absent.get());
        }
        if (!update.changesNothing() || !newShields.isEmpty() || footprint.isUncertain()) {
            footprint.useRevision(footprint.nextRevision());
        }
        // Until its first write has succeeded, a node may be choosing the same revisions as another.
        boolean isClaimed = owned.slot.isClaimed();
        CompletableFuture<Void> saved = store(channel, update.result(), isAsked);
        reserved = added;
        CompletableFuture<Void> firstGroups = dataplane.reserve(update.prepared());
        CompletableFuture<Void> lastGroups = dataplane.reserve(update.activating());
        CompletableFuture<Void> ready = Futures.all(List.of(lease.confirm(), isClaimed ? Futures.done() : saved))
                .thenCompose(done -> Futures.all(List.of(lease.install(),
                        firstGroups.thenCompose(sent -> add(usingReadyGroups(update.prepared()), prepared)))))
                .thenCompose(done -> lastGroups);
        // If both fail, the store's failure is the one that counts.
        return Futures.all(List.of(saved, ready)).handle((done, error) -> saved).thenCompose(outcome -> outcome)
                .thenCompose(done -> ready).thenCompose(done -> activate(update, newShields))
                .thenApply(done -> standIns.isEmpty() ? update : update.adding(standIns));
    }

    private CompletableFuture<Void> activate(Update update, List<Flow> newShields) {
        requireNotWithdrawn();
        premises = premises.whileActivating();
        List<Flow> flows = new ArrayList<>(newShields);
        flows.addAll(usingReadyGroups(update.activating()));
        activated = flows.size();
        activatesEpoch = update.result().epoch() != footprint.installed().epoch();
        List<Flow> muting = flows.stream().filter(update::mutes).collect(Collectors.toList());
        flows.removeAll(muting);
        return muting.isEmpty() ? add(flows, overriding) : add(muting, overriding)
                .thenCompose(done -> loop.delay(SETTLE_MILLIS)).thenCompose(done -> add(flows, overriding));
    }

    /** Gives those that have to be added. */
    private List<Flow> chooseShields(Installation result) {
        Set<Match> exposed = new LinkedHashSet<>();
        footprint.inheritance().ifPresent(inheritance -> {
            exposed.addAll(inheritance.ingresses);
            result.flows().forEach(flow -> exposed.remove(flow.match()));
        });
        footprint.shields().forEach(shield -> (exposed.remove(shield.match()) ? shields : overridden).add(shield));
        // A live channel does not wait for a switch that it has left.
        List<Flow> added = exposed.stream().filter(match -> view.network().has(match.switchId())
                        && (next.trees().isEmpty() || !view.network().isOutOfTouch(match.switchId())))
                .map(match -> new Flow(match, Priorities.of(match, result.revision()), List.of()))
                .collect(Collectors.toCollection(ArrayList::new));
        shields.addAll(added);
        return added;
    }

    private List<Flow> stayingInForce(Update update) {
        return overridden.stream().filter(flow -> update.staysInForce(flow)
                && shields.stream().noneMatch(shield -> shield.match().equals(flow.match())))
                .collect(Collectors.toList());
    }

    private Optional<String> absentAmong(Stream<String> switches) {
        Network network = view.network();
        return !network.hasDoubts() ? Optional.empty()
                : switches.filter(network::isOutOfTouch).findFirst().map(network::outOfTouch);
    }

    /** The request is kept, so it is stored. */
    private CompletableFuture<Update> postpone(Channel channel, boolean isAsked, String why) {
        return (isAsked ? store(channel, footprint.installed(), true) : Futures.done())
                .thenCompose(done -> CompletableFuture.failedFuture(new Installer.Postponed(why)));
    }

    private CompletableFuture<Void> store(Channel channel, Installation result, boolean isAsked) {
        // A removed channel's record keeps the layout that it had, as that is where flows may be left.
        boolean isOver = channel == null && (owned.lastWanted() == null
                || owned.slot.isClaimed() && footprint.layout().trees().isEmpty() && shields.isEmpty());
        String text = isOver ? null : record(channel, channel == null ? footprint.installed() : result).toJson();
        if (isOver || owned.slot.holds(text)) {
            return isAsked ? owned.slot.requireCurrent() : Futures.done();
        }
        stored = true;
        return owned.slot.save(text);
    }

    private ChannelRecord record(Channel channel, Installation result) {
        remains = footprint.remains(result, footprint.revision() != revisionBefore);
        return new ChannelRecord(channel == null ? owned.lastWanted() : channel, channel == null,
                new Installation(result.layout(), result.epoch(), footprint.revision()), remains);
    }

    private CompletableFuture<Void> add(List<Flow> flows, List<Flow> toUndo) {
        toUndo.addAll(flows);
        footprint.arriving().addAll(flows);
        return dataplane.add(owned.id(), flows, startedAt);
    }

    private Dataplane.Removal track(List<Flow> flows) {
        Dataplane.Removal removal = dataplane.remove(owned.id(), flows);
        footprint.countRemovals(1);
        loop.watch(removal.done().thenRun(() -> {
            footprint.countRemovals(-1);
            if (owned.wanted() == null && footprint.isEmpty()) {
                onEmpty.run();
            }
        }));
        return removal;
    }

    private CompletableFuture<Void> untilDoneOr(BooleanSupplier isPointless, CompletableFuture<Void> work) {
        return work.isDone() || isPointless.getAsBoolean() ? Futures.done()
                : CompletableFuture.anyOf(work, loop.delay(LOOK_MILLIS))
                .thenCompose(any -> untilDoneOr(isPointless, work));
    }

    private boolean dropsOutputs(Flow flow) {
        return footprint.installed().flows().stream()
                .anyMatch(old -> old.match().equals(flow.match()) && !flow.outputs().containsAll(old.outputs()));
    }

    private List<Flow> usingReadyGroups(List<Flow> flows) {
        List<Flow> usable = new ArrayList<>(flows.size());
        for (Flow flow : flows) {
            Flow standIn = dataplane.usingReadyGroups(flow);
            usable.add(standIn);
            if (standIn != flow) {
                standIns.put(flow, standIn);
            }
        }
        return usable;
    }

    /** Groups that were not ready are worked on meanwhile, so that a later update finds them so. */
    private void endReservation() {
        if (reserved != null) {
            Map<Boolean, List<Flow>> late = reserved.stream().collect(
                    Collectors.partitioningBy(flow -> standIns.containsKey(flow) || !dataplane.hasGroupsFor(flow)));
            dataplane.unreserve(footprint.awaitGroups(late.get(true)));
            dataplane.unreserve(late.get(false));
        }
    }
}
