package org.espalier.app.engine;

import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.espalier.app.engine.loop.Loop;
import org.espalier.routing.layout.Layout;

/**
 * Decides which dirty channel is updated next: requests and failures, then chances to do better, then takeovers that
 * can wait. On the loop.
 */
final class UpdateQueue {
    /** Between these, the loop is free to hear of a failure or a confirmation. */
    private static final int CHANNELS_PER_TURN = 16;
    /** A takeover doubles a channel's flows for a moment, so only one in so many channels is in one at a time. */
    private static final int TAKEOVER_SHARE = 16;
    private static final int LEAST_TAKEOVERS = 4;
    private static final long ERASING_MILLIS = 50;

    private final Loop loop;
    private final IntSupplier channels;
    private final Consumer<OwnedChannel> start;
    private final Runnable workSoon;
    private final Set<OwnedChannel> urgent = new LinkedHashSet<>();
    private final Set<OwnedChannel> leisurely = new LinkedHashSet<>();
    private final Set<OwnedChannel> inherited = new LinkedHashSet<>();
    private final Set<OwnedChannel> takingOver = new HashSet<>();
    private int underWay;

    /** Each update that {@code start} begins must be reported as {@link #ended}. */
    UpdateQueue(Loop loop, IntSupplier channels, Consumer<OwnedChannel> start) {
        this.loop = loop;
        this.channels = channels;
        this.start = start;
        workSoon = loop.coalescing(this::work);
    }

    void add(OwnedChannel owned, boolean isUrgent) {
        if (owned.markDirty()) {
            (isUrgent ? urgent : owned.footprint.hasOnlyInheritedFlows() ? inherited : leisurely).add(owned);
            workSoon.run();
        }
    }

    /** {@code before} is the layout that the update has replaced, if it succeeded. */
    void ended(OwnedChannel owned, Layout before) {
        underWay--;
        if (takingOver.contains(owned)) {
            long millis = owned.footprint.hasOnlyInheritedFlows() ? 0 : Installer.drainMillis(before) + ERASING_MILLIS;
            loop.after(millis, () -> {
                takingOver.remove(owned);
                workSoon.run();
            });
        }
    }

    /** Whether nothing else is under way or urgent, for the update that is just starting. */
    boolean isAlone() {
        return underWay == 1 && urgent.isEmpty();
    }

    boolean hasBacklog() {
        return underWay + urgent.size() > CHANNELS_PER_TURN;
    }

    private void work() {
        for (int started = 0; started < CHANNELS_PER_TURN && !next().isEmpty(); started++) {
            Iterator<OwnedChannel> queue = next().iterator();
            OwnedChannel owned = queue.next();
            queue.remove();
            if (owned.state() == OwnedChannel.State.QUEUED) {
                underWay++;
                if (owned.footprint.hasOnlyInheritedFlows()) {
                    takingOver.add(owned);
                }
                start.accept(owned);
            }
        }
        if (!next().isEmpty()) {
            workSoon.run();
        }
    }

    private Set<OwnedChannel> next() {
        boolean mayTakeOver = takingOver.size() < Math.max(LEAST_TAKEOVERS, channels.getAsInt() / TAKEOVER_SHARE);
        return !urgent.isEmpty() ? urgent : leisurely.isEmpty() && mayTakeOver ? inherited : leisurely;
    }
}
