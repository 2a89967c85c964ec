package org.espalier.app.engine;

import com.google.common.hash.Hashing;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onlab.packet.IpAddress;
import org.onosproject.cluster.NodeId;
import org.onosproject.net.intent.WorkPartitionService;

/**
 * Which node owns which channels. Groups are hashed to shards, and ONOS's work partitions spread the shards over the
 * living nodes. All channels of one group have one owner.
 */
public final class Shards {
    private static final int COUNT = 256;

    private final WorkPartitionService partitions;
    private final NodeId local;

    public Shards(WorkPartitionService partitions, NodeId local) {
        this.partitions = partitions;
        this.local = local;
    }

    /** Empty during an election. */
    public Optional<NodeId> owner(IpAddress group) {
        return owner(of(group));
    }

    static int of(IpAddress group) {
        return Math.floorMod(Hashing.murmur3_32().hashBytes(group.toOctets()).asInt(), COUNT);
    }

    boolean isMine(IpAddress group) {
        return owner(group).filter(local::equals).isPresent();
    }

    boolean areAllOwned() {
        return IntStream.range(0, COUNT).allMatch(shard -> owner(shard).isPresent());
    }

    BitSet mine() {
        BitSet mine = new BitSet(COUNT);
        for (int shard = 0; shard < COUNT; shard++) {
            mine.set(shard, owner(shard).filter(local::equals).isPresent());
        }
        return mine;
    }

    private Optional<NodeId> owner(int shard) {
        try {
            return Optional.ofNullable(partitions.getLeader(shard, Integer::longValue));
        } catch (NullPointerException noElectionYet) {
            // ONOS dereferences the leadership of a partition before any node has run for it.
            return Optional.empty();
        }
    }
}
