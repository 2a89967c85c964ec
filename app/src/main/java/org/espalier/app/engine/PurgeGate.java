package org.espalier.app.engine;

import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Loop;

/**
 * ONOS purges the flows that it does not know: all of them after a restart, and the latest after the loss of a switch's
 * master. It is held back from that, and the sweep from the groups and bypasses that they need, until it knows again
 * all that streams run on. On the loop.
 */
final class PurgeGate {
    private static final long LOOK_MILLIS = 250;
    /** For the setting to reach every node. */
    private static final long SETTING_MILLIS = 2000;
    /** ONOS can give a switch a new master after half its election timeout, or 1.25 s. The hold must come first. */
    private static final long OVERDUE_MILLIS = 600;
    /** For its switches to get their new masters, which may come after its shards have got theirs. */
    private static final long SUCCESSION_MILLIS = 5000;

    private final Cluster cluster;
    private final Switches switches;
    private final Loop loop;
    private boolean isOpen;
    private boolean isAsking;
    private long allAnsweredAt;
    private long lastHeld;
    private long missesNodeUntil = Long.MIN_VALUE;

    PurgeGate(Cluster cluster, Switches switches, Loop loop) {
        this.cluster = cluster;
        this.switches = switches;
        this.loop = loop;
    }

    /** Each node holds the purge as it starts and when another stops answering, and any node may let it go again. */
    void start(Runnable onOpen) {
        allAnsweredAt = loop.now();
        loop.every(LOOK_MILLIS, () -> {
            if (loop.now() > allAnsweredAt + OVERDUE_MILLIS && !cluster.isAlone()) {
                missesNodeUntil = loop.now() + SUCCESSION_MILLIS;
                switches.holdPurge();
            }
            isOpen &= !missesANode() && !switches.isPurgeHeld();
            if (!isOpen) {
                lastHeld = loop.now();
                ask(() -> open(onOpen));
            } else if (!cluster.isAlone()) {
                ask(() -> { });
            }
        });
    }

    /** Whether ONOS knows all the flows that streams depend on. */
    boolean isOpen() {
        return isOpen;
    }

    /** Whether a node, maybe this one, has lately failed to answer. Its switches may be changing masters. */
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
            long askedAt = loop.now();
            cluster.claimedShards().whenComplete((claimed, error) -> {
                isAsking = false;
                if (error == null) {
                    allAnsweredAt = askedAt;
                    if (claimed.cardinality() == Shards.COUNT && !loop.hasPausedSince(askedAt) && !missesANode()) {
                        ifAllClaimed.run();
                    }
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
