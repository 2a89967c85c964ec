package org.espalier.app.engine;

import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelEvent;

/** The controller's nodes, as the engine needs to know them. */
public interface Cluster {
    String localNode();

    /** This node's one, by which it also passes requests on. */
    Shards shards();

    /** As last heard; empty during an election. For any thread. */
    Optional<String> owner(int shard);

    boolean isAlive(String node);

    /** Whether there is no other node, living or not. */
    boolean isAlone();

    /** Asks every living node for {@link Engine#claimedShards()}, and gives their union. Completes on the loop. */
    CompletableFuture<BitSet> claimedShards();

    /** The task may be run on any thread. */
    void onOwnershipChange(Runnable task);

    /** Tells the listeners on every node. */
    void post(ChannelEvent event);
}
