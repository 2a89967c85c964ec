package org.espalier.app.engine;

import com.google.common.hash.Hashing;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.onlab.packet.IpAddress;

/**
 * Groups are hashed to shards, which the cluster spreads over its nodes. All channels of a group have one owner, and so
 * have those of a pair: the groups that pairs tie together are all at home in the shard of the lowest. For any thread.
 */
public final class Shards {
    public static final int COUNT = 256;

    private final Map<IpAddress, Integer> guests = new ConcurrentHashMap<>();

    public int of(IpAddress group) {
        Integer host = guests.get(group);
        return host != null ? host : hash(group);
    }

    /** Puts a group in the shard of another, or back in its own. */
    void lodge(IpAddress group, IpAddress host) {
        guests.compute(group, (same, before) -> host.equals(group) ? null : hash(host));
    }

    private static int hash(IpAddress group) {
        return Math.floorMod(Hashing.murmur3_32().hashBytes(group.toOctets()).asInt(), COUNT);
    }
}
