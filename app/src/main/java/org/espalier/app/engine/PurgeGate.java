package org.espalier.app.engine;

import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Loop;

/**
 * A restarted ONOS knows none of the flows in the switches, and would purge them. It is held back from that, and the
 * sweep from the groups and bypasses that they need, until every channel in the cluster runs on new flows. On the loop.
 */
final class PurgeGate {
    private static final long LOOK_MILLIS = 500;
    /** For the setting to reach every node. */
    private static final long SETTING_MILLIS = 2000;

    private final Cluster cluster;
    private final Switches switches;
    private final Loop loop;
    private boolean isOpen;
    private boolean isAsking;
    private long lastHeld;

    PurgeGate(Cluster cluster, Switches switches, Loop loop) {
        this.cluster = cluster;
        this.switches = switches;
        this.loop = loop;
    }

    /** Each node holds the purge as it starts, and any node may let it go again. */
    void start(Runnable onOpen) {
        loop.every(LOOK_MILLIS, () -> {
            if (!isOpen || switches.isPurgeHeld()) {
                lastHeld = loop.now();
                ask(onOpen);
            }
        });
    }

    /** Whether ONOS has known, since this node started, all the flows that streams depend on. */
    boolean isOpen() {
        return isOpen;
    }

    /** Whether ONOS had had time by then to purge the switches that were in touch. */
    boolean hasRunBy(long millis) {
        return isOpen && millis >= lastHeld + SETTING_MILLIS + 2 * switches.flowPollMillis();
    }

    private void ask(Runnable onOpen) {
        if (!isAsking) {
            isAsking = true;
            long askedAt = loop.now();
            cluster.claimedShards().whenComplete((claimed, error) -> {
                isAsking = false;
                if (error == null && claimed.cardinality() == Shards.COUNT && !loop.hasPausedSince(askedAt)) {
                    switches.allowPurge();
                    isOpen = true;
                    onOpen.run();
                }
            });
        }
    }
}
