package org.espalier.app.engine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Channel;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Protector;
import org.espalier.routing.layout.Update;
import org.espalier.routing.net.Link;
import org.espalier.routing.plan.Planner;

/**
 * Brings a channel's record and its switches to what is wanted, by one {@link UpdateAttempt} at a time. On the loop.
 */
final class Installer {
    /** For queues, and for a switch's caches, which can lag behind its barrier reply. */
    private static final long DRAIN_MARGIN_MILLIS = 500;

    private final Dataplane dataplane;
    private final Bypasses bypasses;
    private final Planning planning;
    private final NetworkView view;
    private final Loop loop;
    private final JoinBurst burst;

    Installer(Dataplane dataplane, Bypasses bypasses, Planning planning, NetworkView view, Loop loop) {
        this.dataplane = dataplane;
        this.bypasses = bypasses;
        this.planning = planning;
        this.view = view;
        this.loop = loop;
        burst = new JoinBurst(loop);
        // A link that only a head start uses is repaired once that update has ended.
        view.onChange((before, after) -> burst.end());
    }

    /** Whether a join is worth some extra flows, to be served before its record and its groups are there. */
    enum Pace {
        PLAIN,
        AHEAD,
        /** The update proper then lets the other joins of the burst have their head starts first. */
        AHEAD_OF_BURST
    }

    /** An update has not started, and will not before the network or the store has changed. */
    static final class Postponed extends Unavailable {
        private static final long serialVersionUID = 1L;

        Postponed(String why) {
            super(why);
        }
    }

    /** An update has given way to another node or has been withdrawn, and can be tried again at once. */
    static final class LostRace extends Unavailable {
        private static final long serialVersionUID = 1L;

        LostRace(String why) {
            super(why);
        }
    }

    /**
     * The future tells whether anything changed.
     *
     * @param isAsked whether somebody waits for the outcome, who must not be answered from an outdated record
     * @param onEmpty runs if a removed channel's last flow goes only after the update has ended
     */
    CompletableFuture<Boolean> update(OwnedChannel owned, boolean isAsked, Pace pace, Runnable onEmpty) {
        Layout bare = planning.layout(owned);
        owned.setUnderWay(bare);
        Channel channel = owned.wanted();
        Planner planner = planning.planner(owned);
        UpdateAttempt attempt = new UpdateAttempt(owned, dataplane, bypasses.lease(), burst, view, loop, onEmpty);
        // A head start that has to be undone is a false one, which only a receiver that is just joining may get.
        boolean startsAhead = pace != Pace.PLAIN && !loop.hasPausedLately() && !planning.leansOnDoubt(owned)
                && bare.receivers().stream().noneMatch(port -> owned.hadReceiver(port)
                        && !owned.footprint.layout().receivers().contains(port));
        return planning.book(owned, bare)
                .thenCompose(done -> attempt.run(channel, bare, planner, isAsked, startsAhead ? pace : Pace.PLAIN))
                .handle((update, error) -> error != null ? attempt.undo(error) : commit(owned, attempt, update))
                .thenCompose(Function.identity()).thenCompose(done -> {
                    planning.releaseUnused(owned, channel);
                    return channel == null && owned.footprint.isEmpty() ? owned.slot.save(null) : Futures.done();
                }).thenApply(done -> attempt.hasStored());
    }

    /** The layout that an update to this would install. It keeps nothing. */
    Layout rehearse(OwnedChannel owned, Channel channel, Planning supposed) {
        Planner planner = supposed.planner(owned);
        return bypasses.rehearse(pool -> new Protector(supposed.network(),
                link -> planner.hasRoom(channel.plan(), link), pool, owned.footprint.layout())
                .protect(channel.layout(planner), channel.options().protection()));
    }

    /** Whether the groups are now ready that its last update had to go without. If not, they are asked for. */
    boolean hasLateGroupsFor(OwnedChannel owned) {
        List<Flow> awaiting = owned.footprint.awaitingGroups();
        dataplane.prepare(awaiting);
        return !awaiting.isEmpty() && awaiting.stream().allMatch(dataplane::hasGroupsFor);
    }

    /** Leaves the channel's flows in the switches, for its next owner. */
    void disown(OwnedChannel owned) {
        dataplane.disown(owned.id(), owned.footprint.flows());
        dataplane.unreserve(owned.footprint.awaitGroups(List.of()));
        bypasses.disown(owned.footprint.disown());
        planning.cancelReservation(owned);
    }

    /** No route is longer than all links together, and a bypass may take as long again. */
    static long drainMillis(Layout layout) {
        return DRAIN_MARGIN_MILLIS
                + TimeUnit.NANOSECONDS.toMillis(layout.linksReliedOn().stream().mapToLong(Link::delay).sum());
    }

    private CompletableFuture<Void> commit(OwnedChannel owned, UpdateAttempt attempt, Update update) {
        Footprint footprint = owned.footprint;
        boolean needsTime = footprint.isUncertain() || !update.draining().isEmpty();
        long millis = needsTime ? drainMillis(footprint.layout()) : 0;
        List<Footprint.Retired> earlier = footprint.draining();
        List<Flow> inherited = footprint.inheritedUnder(update.result());
        Footprint.Retired drain = attempt.commit(update.result(), update.draining(), loop.now() + millis);
        List<Footprint.Retired> due = footprint.draining().stream().filter(each -> !earlier.contains(each))
                .collect(Collectors.toList());
        return attempt.removeOverridden(update).thenCompose(done -> {
            if (update.result().layout().trees().isEmpty()) {
                return retire(owned, attempt, footprint.draining());
            }
            if (!needsTime) {
                return retire(owned, attempt, List.of(drain));
            }
            long committedAt = loop.now();
            loop.after(millis, () -> {
                loop.watch(retire(owned, attempt, due));
                // What this misses is left to the sweep, and to ONOS's purge.
                dataplane.erase(owned.id(), owned.isReleased() ? List.of() : inherited, committedAt);
            });
            return Futures.done();
        });
    }

    private CompletableFuture<Void> retire(OwnedChannel owned, UpdateAttempt attempt, List<Footprint.Retired> due) {
        return Futures.all(due.stream().filter(owned.footprint::takeDrained).map(each ->
                attempt.remove(each.flows).thenCompose(confirmed -> bypasses.release(each.bypasses)))
                .collect(Collectors.toList()));
    }
}
