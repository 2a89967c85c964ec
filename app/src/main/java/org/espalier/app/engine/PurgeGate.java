package org.espalier.app.engine;

import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Loop;

/**
 * ONOS purges the flows that it does not know: all of them after a restart, and the latest after the loss of a switch's
 * master. It is held back from that, and the sweep from the groups and bypasses that they need, until it knows again
 * all that streams run on. On the loop.
 */
final class PurgeGate {
    private static final long LOOK_MILLIS = 500;
    /** For the setting to reach every node. */
    private static final long SETTING_MILLIS = 2000;
    /** ONOS takes seconds to give a node up, and by then the purge must be held. */
    private static final long OVERDUE_MILLIS = 750;
    /** For its switches to get their new masters, which may come after its shards have got theirs. */
    private static final long SUCCESSION_MILLIS = 10_000;

    private final Cluster cluster;
    private final Switches switches;
    private final Loop loop;
    private boolean isOpen;
    private boolean isAsking;
    private long askedAt;
    private long lastHeld;
    private long missesNodeUntil = Long.MIN_VALUE;

    PurgeGate(Cluster cluster, Switches switches, Loop loop) {
        this.cluster = cluster;
        this.switches = switches;
        this.loop = loop;
    }

    /** Each node holds the purge as it starts and when another stops answering, and any node may let it go again. */
    void start(Runnable onOpen) {
        loop.every(LOOK_MILLIS, () -> {
            if (isAsking && loop.now() > askedAt + OVERDUE_MILLIS && !cluster.isAlone()) {
                missesNodeUntil = loop.now() + SUCCESSION_MILLIS;
                isOpen = false;
                switches.holdPurge();
            }
            if (!isOpen || switches.isPurgeHeld()) {
                lastHeld = loop.now();
                ask(() -> open(onOpen));
            } else if (!cluster.isAlone()) {
                ask(() -> { });
            }
        });
    }

    /** Whether ONOS has known, since this node started or last missed another, all the flows that streams depend on. */
    boolean isOpen() {
        return isOpen;
    }

    /** Whether a node has lately failed to answer, so that its switches may be about to change masters. */
    boolean missesANode() {
        return loop.now() < missesNodeUntil;
    }

    /** Whether ONOS had had time by then to purge the switches that were in touch. */
    boolean hasRunBy(long millis) {
        return isOpen && millis >= lastHeld + SETTING_MILLIS + 2 * switches.flowPollMillis();
    }

    private void ask(Runnable ifAllClaimed) {
        if (!isAsking) {
            isAsking = true;
            askedAt = loop.now();
            cluster.claimedShards().whenComplete((claimed, error) -> {
                isAsking = false;
                if (error == null && claimed.cardinality() == Shards.COUNT && !loop.hasPausedSince(askedAt)
                        && !missesANode()) {
                    ifAllClaimed.run();
                }
            });
        }
    }

    private void open(Runnable onOpen) {
        switches.allowPurge();
        isOpen = true;
        onOpen.run();
    }
}
