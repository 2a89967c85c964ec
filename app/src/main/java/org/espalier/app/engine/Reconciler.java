package org.espalier.app.engine;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.espalier.api.ChannelEvent;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.store.ChannelStore;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Protection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one path from what is installed to what is wanted. Joins, failures, restarts and takeovers only mark a channel
 * dirty; each dirty channel then gets one update at a time, until it is settled. On the loop.
 */
final class Reconciler {
    private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);
    private static final int READS_AT_ONCE = 1000;
    private static final long FIRST_RETRY_MILLIS = 25;
    private static final int MOST_RETRY_DOUBLINGS = 8;

    private final Installer installer;
    private final Describer describer;
    private final NetworkView view;
    private final Loop loop;
    private final ChannelTable table;
    private final Consumer<ChannelEvent> events;
    private final LinkIndex index = new LinkIndex();
    private final UpdateQueue queue;
    private final Set<OwnedChannel> unfinished = new LinkedHashSet<>();
    /** Those whose next write would first have to read their record's version. */
    private final Set<OwnedChannel> unread = new LinkedHashSet<>();

    Reconciler(Installer installer, Describer describer, NetworkView view, Loop loop, ChannelTable table,
               Consumer<ChannelEvent> events) {
        this.installer = installer;
        this.describer = describer;
        this.view = view;
        this.loop = loop;
        this.table = table;
        this.events = events;
        queue = new UpdateQueue(loop, table::size, this::start);
    }

    /** For a channel that has just been read from the store. */
    void takeOver(OwnedChannel owned) {
        index.move(owned, Layout.EMPTY, owned.footprint.layout());
        markByNeed(owned);
    }

    /** For a request or a failure. */
    void markDirty(OwnedChannel owned) {
        queue.add(owned, true);
    }

    /** Gives the channel once the switches have what is wanted of it now, or as it last was if it has been removed. */
    CompletableFuture<ChannelInfo> confirm(OwnedChannel owned) {
        if (owned.isReleased()) {
            return CompletableFuture.failedFuture(new NotOwner());
        }
        CompletableFuture<ChannelInfo> confirmed = new CompletableFuture<>();
        Loop.Timer timeout = loop.after(Engine.CONFIRM_MILLIS, () -> confirmed.completeExceptionally(
                unconfirmed(owned, describer.problem(owned).orElse("they are slow"))));
        owned.addWaiter(confirmed);
        markDirty(owned);
        return confirmed.whenComplete((info, error) -> timeout.cancel());
    }

    static Unconfirmed unconfirmed(OwnedChannel owned, String why) {
        return new Unconfirmed(
                "the switches have not confirmed channel " + owned.id() + ": " + why + "; the request is kept");
    }

    /** For a chance to do better, which can wait for all that is urgent. */
    void markForReview(OwnedChannel owned) {
        queue.add(owned, false);
    }

    boolean hasBacklog() {
        return queue.hasBacklog();
    }

    boolean isReliedOn(Link link) {
        return index.isReliedOn(link);
    }

    Collection<OwnedChannel> relyingOn(Link link) {
        return index.relyingOn(link);
    }

    /** The channels that are stuck, or that run without some of their groups. */
    List<OwnedChannel> unfinished() {
        return List.copyOf(unfinished);
    }

    void retryLateGroups() {
        unfinished().stream().filter(owned -> !owned.isUpdating() && installer.hasLateGroupsFor(owned))
                .forEach(this::markForReview);
    }

    /** Makes up for some of the reads that a burst of updates has put off. */
    void readAhead() {
        if (!hasBacklog()) {
            unread.stream().limit(READS_AT_ONCE).collect(Collectors.toList()).forEach(this::readAhead);
        }
    }

    private void readAhead(OwnedChannel owned) {
        unread.remove(owned);
        owned.slot.readAhead();
    }

    /** Stops reconciling a channel, and leaves its flows for its next owner. */
    void release(OwnedChannel owned) {
        table.remove(owned);
        owned.release();
        if (!owned.isUpdating()) {
            unfinished.remove(owned);
            unread.remove(owned);
            index.move(owned, owned.footprint.layout(), Layout.EMPTY);
            installer.disown(owned);
        }
    }

    /** Lets go of a channel whose record is not as this node left it, and has that read again. */
    void reload(OwnedChannel owned) {
        release(owned);
        table.distrust(owned.id().group());
    }

    /** A takeover can wait its turn if nobody waits for it, and the stream runs. */
    private void markByNeed(OwnedChannel owned) {
        Footprint footprint = owned.footprint;
        Network network = view.network();
        boolean canWait = footprint.hasOnlyInheritedFlows() && owned.wanted() != null && !owned.isAwaited()
                && owned.wanted().origin().standby().isEmpty()
                && footprint.layout().links().stream().allMatch(network::has)
                // A repair may have been stored, and never carried out.
                && (owned.wanted().options().protection() != Protection.NONE
                        || footprint.formerLinks().stream().allMatch(network::has));
        queue.add(owned, !canWait);
    }

    private void start(OwnedChannel owned) {
        Installer.Pace pace = queue.isAlone() ? Installer.Pace.AHEAD
                : !isSending(owned) ? Installer.Pace.PLAIN
                : hasBacklog() ? Installer.Pace.AHEAD_OF_BURST : Installer.Pace.AHEAD;
        Layout before = owned.footprint.layout();
        Optional<String> problemBefore = shownProblem(owned);
        List<CompletableFuture<ChannelInfo>> served = owned.begin();
        boolean removes = owned.wanted() == null;
        Runnable onEmpty = () -> loop.execute(() -> markForReview(owned));
        Futures.attempt(() -> installer.update(owned, !served.isEmpty(), pace, onEmpty))
                .whenComplete((changed, error) -> loop.execute(() -> {
                    queue.ended(owned, before);
                    index.move(owned, before, owned.footprint.layout());
                    owned.end(Futures.cause(error), loop.now());
                    if (owned.isReleased()) {
                        release(owned);
                    } else if (Futures.cause(error) instanceof ChannelStore.Deposed) {
                        LOG.info("Letting go of channel {}: {}", owned.id(), Futures.cause(error).getMessage());
                        reload(owned);
                    } else {
                        carryOn(owned);
                        unread.add(owned);
                        if (!hasBacklog()) {
                            readAhead(owned);
                        }
                        boolean isNews = !shownProblem(owned).equals(problemBefore);
                        if (error == null) {
                            succeeded(owned, served, removes, changed || isNews);
                        } else if (isNews) {
                            failed(owned, Futures.cause(error));
                        }
                        if (isGone(owned)) {
                            release(owned);
                        }
                    }
                }));
    }

    private boolean isSending(OwnedChannel owned) {
        return owned.wanted() != null
                && (owned.wanted().discovered() || describer.examiner().meter(owned.id()).packetsPerSecond() > 0);
    }

    private void carryOn(OwnedChannel owned) {
        unfinished.remove(owned);
        if (owned.failure().isPresent() || !owned.footprint.awaitingGroups().isEmpty()) {
            unfinished.add(owned);
        }
        // The index cannot tell of a link that fails while an update is adopting it.
        if (owned.state() == OwnedChannel.State.QUEUED || !owned.isPlannedOn(view.network())) {
            markByNeed(owned);
        } else if (owned.failure().filter(failure -> !(failure instanceof Installer.Postponed)).isPresent()) {
            loop.after(FIRST_RETRY_MILLIS << Math.min(owned.failures(), MOST_RETRY_DOUBLINGS), () -> {
                if (owned.state() == OwnedChannel.State.STUCK) {
                    markDirty(owned);
                }
            });
        }
    }

    private static boolean isGone(OwnedChannel owned) {
        return owned.state() == OwnedChannel.State.SETTLED && owned.wanted() == null && owned.footprint.isEmpty()
                && !owned.slot.isClaimed();
    }

    private void succeeded(OwnedChannel owned, List<CompletableFuture<ChannelInfo>> served, boolean removed,
                           boolean changed) {
        if (removed || owned.wanted() == null) {
            if (removed && owned.announce(false)) {
                events.accept(new ChannelEvent(ChannelEvent.Type.CHANNEL_REMOVED, owned.farewell()));
            }
            served.forEach(waiter -> waiter.complete(owned.farewell()));
        } else if (changed || !served.isEmpty()) {
            ChannelInfo info = describer.describe(owned);
            served.forEach(waiter -> waiter.complete(info));
            if (changed) {
                announce(owned, info);
            }
        }
    }

    private void failed(OwnedChannel owned, Throwable cause) {
        if (!(cause instanceof Unavailable)) {
            loop.report(cause);
        }
        shownProblem(owned).ifPresent(problem -> {
            LOG.warn("Channel {} is not installed: {}", owned.id(), problem);
            if (owned.wanted() != null) {
                announce(owned, describer.describe(owned));
            }
        });
    }

    /** Waiting for a switch is no news: after a restart, every channel does. */
    private Optional<String> shownProblem(OwnedChannel owned) {
        return Describer.hasFailed(owned) ? describer.problem(owned) : Optional.empty();
    }

    private void announce(OwnedChannel owned, ChannelInfo info) {
        events.accept(new ChannelEvent(
                owned.announce(true) ? ChannelEvent.Type.CHANNEL_UPDATED : ChannelEvent.Type.CHANNEL_ADDED, info));
    }
}
