package org.espalier.app.simulation;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.dataplane.Counter;
import org.espalier.app.engine.dataplane.GroupName;
import org.espalier.app.engine.dataplane.Inventory;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.topology.Topology;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;

/** The simulated ONOS as one node's engine calls it. */
final class OnosClient implements Topology, Switches {
    private final SimNode node;
    private final SimOnos onos;
    private final Timeline time;
    private ObjLongConsumer<Link> probeListener;

    OnosClient(SimNode node, SimOnos onos, Timeline time) {
        this.node = node;
        this.onos = onos;
        this.time = time;
    }

    @Override
    public void listen(Topology.Listener listener) {
        node.topologyListener = listener;
    }

    @Override
    public Set<String> switches() {
        return onos.devices.keySet().stream().filter(id -> onos.devices.get(id).isKnown).collect(Collectors.toSet());
    }

    @Override
    public void describeSwitches(Network.Builder network) {
        onos.devices.keySet().forEach(id -> network.name(id, id));
    }

    @Override
    public boolean isConnected(String switchId) {
        return onos.devices.get(switchId).master != null;
    }

    @Override
    public Optional<String> defect(String switchId) {
        return Optional.empty();
    }

    @Override
    public boolean hasSecondTable(String switchId) {
        return onos.devices.get(switchId).isKnown && onos.devices.get(switchId).real.hasSecondTable;
    }

    @Override
    public Optional<Integer> flowLimit(String switchId) {
        return Optional.ofNullable(onos.devices.get(switchId).real.flowLimit);
    }

    @Override
    public Set<Link> discoveredLinks() {
        return onos.discovered.keySet();
    }

    @Override
    public boolean isReportedDown(Port port) {
        Set<Long> up = onos.devices.get(port.switchId()).portsUp;
        return up != null && !up.contains(port.number());
    }

    @Override
    public Link withQualities(Link link) {
        return onos.fabric.links.get(link.src());
    }

    @Override
    public Optional<Double> load(Link link) {
        return Optional.empty();
    }

    @Override
    public void listen(Switches.Listener listener) {
        node.switchListener = listener;
    }

    @Override
    public Rule rule(ChannelId channel, Flow flow, ToIntFunction<Group> groupIds) {
        return new SimRule(channel, flow, groupIds);
    }

    @Override
    public long idOf(ChannelId channel, Flow flow) {
        return SimRule.idOf(channel, flow);
    }

    @Override
    public CompletableFuture<Set<Long>> write(String switchId, List<Rule> additions, List<Rule> removals) {
        return node.write(() -> {
            time.tell("%s writes to %s: %d in, %d out", node.name, switchId, additions.size(), removals.size());
            CompletableFuture<Set<Long>> answer = new CompletableFuture<>();
            onos.devices.get(switchId).write(cast(additions), cast(removals),
                    refused -> node.after(time.latency(), () -> answer.complete(refused)));
            return answer;
        });
    }

    @Override
    public int nodeNumber() {
        if (!onos.numberedNodes.contains(node.name)) {
            onos.numberedNodes.add(node.name);
        }
        return onos.numberedNodes.indexOf(node.name);
    }

    @Override
    public CompletableFuture<Integer> flowCount(String switchId) {
        return later(() -> (int) onos.devices.get(switchId).flows.values().stream()
                .filter(stored -> !stored.isBeingRemoved).count());
    }

    @Override
    public long flowPollMillis() {
        return SimOnos.FLOW_POLL_MILLIS;
    }

    @Override
    public int newGroupId() {
        return ++onos.lastGroupId;
    }

    /** Another node's groups go to the master by a message, which can be late or lost. */
    @Override
    public CompletableFuture<Boolean> addGroup(String switchId, GroupName name, Group group,
                                               ToIntFunction<Group> groupIds) {
        SimDevice device = onos.devices.get(switchId);
        SimGroup entry = new SimGroup(name, group, groupIds);
        return node.write(() -> {
            if (device.master == node || !time.oneIn(30)) {
                time.after(device.master == node ? 0 : time.latency(), () -> device.addGroup(entry));
            }
            return later(() -> device.groups.containsKey(name) && !device.groups.get(name).isBeingRemoved);
        });
    }

    @Override
    public CompletableFuture<Void> removeGroup(String switchId, GroupName name) {
        return node.write(() -> later(() -> {
            onos.devices.get(switchId).removeGroup(name);
            return null;
        }));
    }

    @Override
    public CompletableFuture<List<GroupName>> groups(String switchId) {
        return later(() -> groupsInForce(onos.devices.get(switchId)).stream().map(group -> group.name)
                .collect(Collectors.toList()));
    }

    @Override
    public CompletableFuture<Inventory> inventory() {
        return later(() -> {
            Inventory inventory = new Inventory();
            onos.devices.values().stream().filter(device -> device.master != null).forEach(device -> {
                inventory.addSwitch(device.real.id);
                Set<Integer> used = new HashSet<>();
                device.flows.values().stream().filter(stored -> !stored.isBeingRemoved).forEach(stored -> {
                    Priorities.nodeOf(stored.rule.priority()).ifPresentOrElse(
                            number -> inventory.addLinkFlow(stored.rule, onos.numberedNodes.get(number)),
                            () -> inventory.addFlow(stored.rule, true));
                    stored.rule.groupIds.forEach(id -> markUsed(device, id, used));
                });
                groupsInForce(device).forEach(group ->
                        inventory.addGroup(device.real.id, group.name, used.contains(group.name.id())));
                groupsInForce(device).stream()
                        .filter(group -> used.contains(group.name.id()) && group.group.type() == Group.Type.FAILOVER)
                        .forEach(group -> inventory.addFailoverInUse(group.group));
            });
            return inventory;
        });
    }

    @Override
    public CompletableFuture<Map<Long, Counter>> counters(Set<String> switches) {
        return later(() -> switches.stream().map(onos.devices::get).filter(device -> device.master != null)
                .flatMap(device -> device.flows.values().stream())
                .collect(Collectors.toMap(stored -> stored.rule.id(), stored -> stored.counter)));
    }

    @Override
    public void probe(Link link, long number) {
        onos.probesSent++;
        onos.sendProbe(link, () -> node.execute(() -> probeListener.accept(link, number)));
    }

    @Override
    public void onProbe(Predicate<Port> wasEverLinked, ObjLongConsumer<Link> listener) {
        probeListener = listener;
    }

    @Override
    public boolean isPurgeHeld() {
        return onos.allowsExtraneous;
    }

    @Override
    public void holdPurge() {
        time.tell("%s holds ONOS's purge", node.name);
        onos.allowsExtraneous = true;
    }

    @Override
    public void allowPurge() {
        time.tell("%s lets ONOS purge", node.name);
        onos.allowsExtraneous = false;
    }

    private static void markUsed(SimDevice device, int id, Set<Integer> used) {
        if (used.add(id)) {
            groupsInForce(device).stream().filter(group -> group.name.id() == id)
                    .flatMap(group -> group.childIds.stream()).flatMap(List::stream)
                    .forEach(child -> markUsed(device, child, used));
        }
    }

    private static List<SimGroup> groupsInForce(SimDevice device) {
        return device.groups.values().stream().filter(stored -> !stored.isBeingRemoved).map(stored -> stored.group)
                .collect(Collectors.toList());
    }

    private <T> CompletableFuture<T> later(Supplier<T> call) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        time.after(time.latency(), () -> {
            T value = call.get();
            node.after(time.between(0, 2), () -> answer.complete(value));
        });
        return answer;
    }

    private static List<SimRule> cast(List<Rule> rules) {
        return rules.stream().map(SimRule.class::cast).collect(Collectors.toList());
    }
}
