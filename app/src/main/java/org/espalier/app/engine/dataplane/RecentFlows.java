package org.espalier.app.engine.dataplane;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.espalier.app.engine.loop.Loop;

/**
 * The flows that were lately sent to one switch. ONOS backs them up only every two seconds, so it may forget them if
 * it loses the switch's master, and would then not remove them. On the loop.
 */
final class RecentFlows {
    /** ONOS's backup, and the time that it takes to miss a node. */
    private static final long RECENT_MILLIS = 4000;

    private final Loop loop;
    private final BooleanSupplier missesANode;
    private final BooleanSupplier isSwitchSteady;
    private final Map<Long, Batch> batches = new HashMap<>();

    RecentFlows(Loop loop, BooleanSupplier missesANode, BooleanSupplier isSwitchSteady) {
        this.loop = loop;
        this.missesANode = missesANode;
        this.isSwitchSteady = isSwitchSteady;
    }

    void sent(List<Long> ids) {
        if (!ids.isEmpty()) {
            Batch batch = new Batch(loop.now());
            ids.forEach(id -> batches.put(id, batch));
            expireLater(ids, batch);
        }
    }

    void removed(long id) {
        batches.remove(id);
    }

    /** Never after a pause, since a successor may have removed the flow on purpose. */
    boolean mayBeForgotten(long id) {
        Batch batch = batches.get(id);
        return batch != null && (batch.isInDoubt || missesANode.getAsBoolean()) && !loop.hasPausedSince(batch.sentAt);
    }

    /** A steady switch has been given all its flows again. */
    private void expireLater(List<Long> ids, Batch batch) {
        loop.after(RECENT_MILLIS, () -> {
            batch.isInDoubt = missesANode.getAsBoolean() || batch.isInDoubt && !isSwitchSteady.getAsBoolean();
            if (batch.isInDoubt && ids.stream().anyMatch(id -> batches.get(id) == batch)) {
                expireLater(ids, batch);
            } else {
                ids.forEach(id -> batches.remove(id, batch));
            }
        });
    }

    private static final class Batch {
        final long sentAt;
        boolean isInDoubt;

        Batch(long sentAt) {
            this.sentAt = sentAt;
        }
    }
}
