package org.espalier.app.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.model.Settings;
import org.espalier.routing.net.Port;

/** The controller's nodes, and the elections of the owners of the shards. */
final class SimCluster {
    static final int PARTITIONS = 3;
    private static final int LATEST_NEWS_MILLIS = 2500;

    final Settings settings = new Settings();
    final Map<String, SimNode> nodes = new TreeMap<>();
    final BiPredicate<ChannelId, Port> reachesTap;
    private final Timeline time;
    private final SimStore store;
    private final String[] owners = new String[PARTITIONS];
    private final SimOnos onos;
    private final List<Consumer<SimNode>> crashListeners = new ArrayList<>();

    SimCluster(Timeline time, SimStore store, Fabric fabric, Invariants invariants) {
        this.time = time;
        this.store = store;
        reachesTap = invariants::reachesTap;
        onos = new SimOnos(time, fabric, this, invariants::sendPackets);
        time.every(500, this::elect);
    }

    SimOnos onos() {
        return onos;
    }

    void start(String name) {
        time.tell("%s starts", name);
        onos.allowsExtraneous = true;
        SimNode node = new SimNode(name, time, this, onos, store);
        nodes.put(name, node);
        node.hearOfElection(owners.clone());
    }

    List<SimNode> running() {
        return nodes.values().stream().filter(SimNode::isUp).collect(Collectors.toList());
    }

    /** As a node would see it that is up to date. */
    Optional<SimNode> ownerOf(ChannelId channel) {
        return nodes.values().stream().filter(node -> !node.hasCrashed()
                && node.name.equals(owners[node.shards().of(channel.group()) % PARTITIONS])).findFirst();
    }

    /** A request that is made on a node stays there if that node takes itself for the owner. */
    Optional<SimNode> supposedOwnerOf(ChannelId channel) {
        return running().stream().filter(node -> node.owner(node.shards().of(channel.group()))
                .equals(Optional.of(node.name)) && time.oneIn(2)).findFirst().or(() -> ownerOf(channel));
    }

    void onCrash(Consumer<SimNode> listener) {
        crashListeners.add(listener);
    }

    void crashed(SimNode node) {
        if (nodes.values().stream().allMatch(SimNode::hasCrashed)) {
            onos.restart();
        }
        crashListeners.forEach(listener -> listener.accept(node));
    }

    void moveTo(int partition, SimNode node) {
        time.tell("partition %d goes to %s", partition, node.name);
        owners[partition] = node.name;
        nodes.values().forEach(each -> time.after(time.oneIn(3) ? time.between(0, LATEST_NEWS_MILLIS) : 0,
                () -> each.hearOfElection(owners.clone())));
    }

    private void elect() {
        for (int partition = 0; partition < PARTITIONS; partition++) {
            if ((owners[partition] == null || nodes.get(owners[partition]).isMissed()) && !running().isEmpty()) {
                moveTo(partition, time.pick(running()));
            }
        }
    }
}
