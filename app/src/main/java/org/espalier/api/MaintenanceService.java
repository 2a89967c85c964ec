package org.espalier.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.espalier.routing.policy.Refusal;

/**
 * Takes switches and links out of service without loss, from any cluster node. No method blocks.
 *
 * <p>Elements are named as in commands: a switch by its id or name, and a link as {@code SWITCH/PORT}, or as
 * {@code A-B} for all that join the two. A future fails with a {@link Refusal} for a name that is unknown.
 */
public interface MaintenanceService {
    /**
     * Moves every tree and bypass that can move off the elements, and keeps new ones off, also across restarts. The
     * future completes when they have gone. If it fails with {@link Unconfirmed}, the drain is kept.
     */
    CompletableFuture<DrainResult> drain(List<String> elements);

    /** Gives what is still drained. */
    CompletableFuture<List<String>> undrain(List<String> elements);

    CompletableFuture<List<String>> drained();

    /** The channels that cross the elements, with what it would cost if those failed together. */
    CompletableFuture<List<ImpactInfo>> impact(List<String> elements);

    /** The same service, except that each change only gives the answer that it would give. */
    MaintenanceService dryRun();
}
