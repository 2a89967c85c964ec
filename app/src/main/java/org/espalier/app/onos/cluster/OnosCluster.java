package org.espalier.app.onos.cluster;

import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelEvent;
import org.espalier.app.engine.Cluster;
import org.espalier.app.engine.Shards;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.ListClaimedShards;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.NodeId;
import org.onosproject.net.intent.WorkPartitionEventListener;
import org.onosproject.net.intent.WorkPartitionService;

/** ONOS's nodes. Its work partitions spread the shards over those that live. */
public final class OnosCluster implements Cluster, AutoCloseable {
    private final ClusterService nodes;
    private final WorkPartitionService partitions;
    private final Dispatcher dispatcher;
    private final EventRelay events;
    private final Loop loop;
    private final String local;
    private volatile Runnable onOwnershipChange = () -> { };
    private final WorkPartitionEventListener listener = event -> onOwnershipChange.run();

    public OnosCluster(ClusterService nodes, WorkPartitionService partitions, Dispatcher dispatcher, EventRelay events,
                       Loop loop) {
        this.nodes = nodes;
        this.partitions = partitions;
        this.dispatcher = dispatcher;
        this.events = events;
        this.loop = loop;
        local = nodes.getLocalNode().id().id();
        partitions.addListener(listener);
    }

    @Override
    public String localNode() {
        return local;
    }

    @Override
    public Shards shards() {
        return dispatcher.shards;
    }

    @Override
    public Optional<String> owner(int shard) {
        return dispatcher.owner(shard).map(NodeId::id);
    }

    @Override
    public boolean isAlive(String node) {
        NodeId id = NodeId.nodeId(node);
        return node.equals(local) || nodes.getNode(id) != null && nodes.getState(id).isActive();
    }

    @Override
    public boolean isAlone() {
        return nodes.getNodes().size() <= 1;
    }

    @Override
    public CompletableFuture<BitSet> claimedShards() {
        return loop.resume(dispatcher.toAll(new ListClaimedShards()).thenApply(answers -> answers.stream()
                .map(BitSet::valueOf).collect(BitSet::new, BitSet::or, BitSet::or)));
    }

    @Override
    public void onOwnershipChange(Runnable task) {
        onOwnershipChange = task;
    }

    @Override
    public void post(ChannelEvent event) {
        events.accept(event);
    }

    @Override
    public void close() {
        partitions.removeListener(listener);
    }
}
