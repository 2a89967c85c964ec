package org.espalier.storage;

import io.atomix.core.Atomix;
import io.atomix.protocols.raft.partition.RaftPartitionGroup;
import java.io.File;

/** One Atomix node with every Raft partition, as Atomix's own agent would run it: that is not on Maven Central. */
public final class StorageNode {
    private StorageNode() {
    }

    /** The arguments are the cluster's name, this node's id, address and port, and a folder for its data. */
    public static void main(String[] arguments) throws InterruptedException {
        String id = arguments[1];
        File folder = new File(arguments[4]);
        Atomix.builder()
                .withClusterId(arguments[0])
                .withMemberId(id)
                .withHost(arguments[2])
                .withPort(Integer.parseInt(arguments[3]))
                .withManagementGroup(partitions("system", id, folder))
                .withPartitionGroups(partitions("raft", id, folder))
                .build().start().join();
        Thread.currentThread().join();
    }

    private static RaftPartitionGroup partitions(String name, String member, File folder) {
        return RaftPartitionGroup.builder(name).withNumPartitions(1).withMembers(member)
                .withDataDirectory(new File(folder, name)).build();
    }
}
