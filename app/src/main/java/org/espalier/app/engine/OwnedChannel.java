package org.espalier.app.engine;

import com.google.common.base.Preconditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.app.engine.store.ChannelStore;
import org.espalier.app.model.Channel;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;

/** A channel that this node owns: what is wanted of it, how far the switches are with that, and who waits for them. */
final class OwnedChannel {
    /**
     * How far the switches are. The methods below are the only transitions.
     *
     * <pre>
     *  SETTLED, STUCK --markDirty--&gt; QUEUED --begin--&gt; UPDATING --end--&gt; SETTLED, or with a problem STUCK
     *                                  ^                  | markDirty
     *                                  `------ end ---- OUTDATED
     *
     *  UPDATING, OUTDATED --release--&gt; RELEASING --end--&gt; RELEASED &lt;--release-- any other
     * </pre>
     */
    enum State {
        /** The switches have what is wanted. */
        SETTLED,
        QUEUED,
        UPDATING,
        /** It has changed again while an update is under way. */
        OUTDATED,
        /** The last update has failed, or cannot start. The one before it runs on. */
        STUCK,
        /** It has passed to another node while an update is under way. */
        RELEASING,
        RELEASED
    }

    final ChannelStore.Slot slot;
    final Footprint footprint;
    private final List<CompletableFuture<ChannelInfo>> waiters = new ArrayList<>(0);
    private State state = State.SETTLED;
    private Channel wanted;
    private Channel lastWanted;
    private Channel booked;
    private Network plannedOn;
    private Layout underWay = Layout.EMPTY;
    private boolean reshaped;
    private Throwable failure;
    private int failures;
    private long changedAt;
    private ChannelInfo farewell;
    private boolean announced;
    private String congestion;
    private Runnable onOutdated;

    /** One that does not exist yet. */
    OwnedChannel(ChannelStore.Slot slot) {
        this.slot = slot;
        footprint = new Footprint();
    }

    /** One that an earlier owner, or an earlier run, has left. */
    OwnedChannel(ChannelStore.Slot slot, ChannelRecord record) {
        this.slot = slot;
        footprint = new Footprint(record);
        lastWanted = record.channel();
        announced = !record.isRemoved();
        wanted = announced ? record.channel() : null;
        booked = wanted;
    }

    ChannelId id() {
        return slot.id();
    }

    /** False if there is nothing to queue, because it has been released. */
    boolean markDirty() {
        if (state == State.SETTLED || state == State.STUCK) {
            state = State.QUEUED;
        } else if (state == State.UPDATING) {
            state = State.OUTDATED;
        }
        if (state == State.OUTDATED && onOutdated != null) {
            onOutdated.run();
        }
        return !isReleased();
    }

    /** For the update under way, in place of its last task. Runs at each change, and now if there has been one. */
    void onOutdated(Runnable task) {
        onOutdated = task;
        if (state == State.OUTDATED) {
            task.run();
        }
    }

    /** Gives the waiters whom this update serves. */
    List<CompletableFuture<ChannelInfo>> begin() {
        Preconditions.checkState(state == State.QUEUED, state);
        state = State.UPDATING;
        return List.copyOf(waiters);
    }

    /** What the update is installing. Changes that are planned meanwhile build on it. */
    Layout underWay() {
        return underWay;
    }

    void setUnderWay(Layout layout) {
        underWay = layout;
    }

    /** {@code problem} is null after a success. */
    void end(Throwable problem, long now) {
        Preconditions.checkState(isUpdating(), state);
        if (problem != null && state == State.OUTDATED) {
            doubtPlan();
        }
        underWay = Layout.EMPTY;
        state = state == State.RELEASING ? State.RELEASED : state == State.OUTDATED ? State.QUEUED
                : problem == null ? State.SETTLED : State.STUCK;
        onOutdated = null;
        failure = problem;
        failures = problem == null ? 0 : failures + 1;
        changedAt = now;
    }

    void release() {
        state = isUpdating() ? State.RELEASING : State.RELEASED;
        failWaiters(new NotOwner());
    }

    State state() {
        return state;
    }

    boolean isUpdating() {
        return state == State.UPDATING || state == State.OUTDATED || state == State.RELEASING;
    }

    boolean isReleased() {
        return state == State.RELEASING || state == State.RELEASED;
    }

    /** Whether its flows may have changed since then. */
    boolean hasChangedSince(long millis) {
        return isUpdating() || changedAt >= millis;
    }

    /** Why the last update did not succeed. */
    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** How many updates in a row have not. */
    int failures() {
        return failures;
    }

    /** Null once it has been removed. */
    Channel wanted() {
        return wanted;
    }

    /** What is wanted or, once it has been removed, what was. Null if it never existed. */
    Channel lastWanted() {
        return lastWanted;
    }

    /** {@code next} is null to remove it. */
    void want(Channel next, Network network) {
        reshaped &= next == wanted;
        wanted = next;
        lastWanted = next == null ? lastWanted : next;
        plannedOn = network;
    }

    boolean isPlannedOn(Network network) {
        return plannedOn == network;
    }

    /** Has it planned again, whatever the network. */
    void doubtPlan() {
        plannedOn = null;
        reshaped = false;
    }

    /** Whether its strategy has found nothing to improve since the last change. */
    boolean isReshaped() {
        return reshaped;
    }

    void markReshaped() {
        reshaped = true;
    }

    /** The store has confirmed the bandwidth for this. */
    void markBooked(Channel channel) {
        booked = channel;
    }

    /** Whether the port was a receiver already when the last update began. */
    boolean hadReceiver(Port port) {
        return booked != null && booked.interests().containsKey(port);
    }

    /** Takes back the changes whose bandwidth has gone to another node, and has their requests made again. */
    void takeBackUnbooked() {
        want(booked, null);
        failWaiters(new NotOwner("other nodes keep booking the same links"));
    }

    boolean isAwaited() {
        return !waiters.isEmpty();
    }

    void addWaiter(CompletableFuture<ChannelInfo> waiter) {
        waiters.add(waiter);
        waiter.whenComplete((info, error) -> waiters.remove(waiter));
    }

    /** The channel as it was when its removal was asked for; null if an earlier owner removed it. */
    ChannelInfo farewell() {
        return farewell;
    }

    void setFarewell(ChannelInfo info) {
        farewell = info;
    }

    /** Notes whether listeners now take it to exist, and tells whether they did before. */
    boolean announce(boolean exists) {
        boolean before = announced;
        announced = exists;
        return before;
    }

    /** What the congestion monitor has to say of it, or null. */
    String congestion() {
        return congestion;
    }

    void setCongestion(String explanation) {
        congestion = explanation;
    }

    private void failWaiters(NotOwner cause) {
        List.copyOf(waiters).forEach(waiter -> waiter.completeExceptionally(cause));
    }
}
