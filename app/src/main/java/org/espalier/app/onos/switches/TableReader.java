package org.espalier.app.onos.switches;

import com.google.common.collect.Streams;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.app.engine.dataplane.GroupName;
import org.espalier.app.engine.dataplane.Inventory;
import org.espalier.app.engine.topology.Topology;
import org.espalier.app.model.Ports;
import org.espalier.routing.forwarding.Priorities;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupService;

/** Reads the flows and the groups that ONOS holds. That blocks, and is never done on the engine's loop. */
public final class TableReader {
    private static final Set<FlowEntry.FlowEntryState> IN_FORCE =
            Set.of(FlowEntry.FlowEntryState.ADDED, FlowEntry.FlowEntryState.PENDING_ADD);
    /** The first poll after a flow was sent may have been asked for before. */
    private static final int POLLS_TO_APPEAR = 3;
    private static final long BETWEEN_POLLS_MILLIS = 4000;

    private final FlowRuleService flows;
    private final GroupService groups;
    private final Topology topology;
    private final ApplicationId app;
    private final NodeNumbers nodes;
    /** For each flow that no poll has reported: when its switch was polled, each time that this looked. */
    private Map<List<Object>, List<Long>> pending = Map.of();

    public TableReader(FlowRuleService flows, GroupService groups, Topology topology, ApplicationId app,
                       NodeNumbers nodes) {
        this.flows = flows;
        this.groups = groups;
        this.topology = topology;
        this.app = app;
        this.nodes = nodes;
    }

    /** Those of every application, on the connected switches. */
    public Tables tables() {
        Tables tables = new Tables();
        for (String id : topology.switches()) {
            if (topology.isConnected(id)) {
                Optional<List<FlowEntry>> entries = allFlows(id);
                List<org.onosproject.net.group.Group> held = allGroups(id);
                // For a switch that has gone, ONOS answers that there is nothing.
                if (entries.isPresent() && topology.isConnected(id)) {
                    tables.add(Ports.device(id), entries.get(), held);
                }
            }
        }
        return tables;
    }

    /** Espalier's own. */
    public List<FlowEntry> flows(String switchId) {
        return allFlows(switchId).orElse(List.of()).stream().filter(flow -> OnosRule.isOurs(flow, app))
                .collect(Collectors.toList());
    }

    /** Of every application. */
    public int flowCount(String switchId) {
        return allFlows(switchId).map(List::size).orElse(0);
    }

    public List<GroupName> groupNames(String switchId) {
        return allGroups(switchId).stream().flatMap(group -> nameOf(group).stream()).collect(Collectors.toList());
    }

    int nodeNumber() {
        return nodes.local();
    }

    /** For one thread. */
    Inventory inventory() {
        Tables tables = tables();
        Inventory inventory = new Inventory();
        tables.groups().forEach((group, isUsed) -> nameOf(group).ifPresent(name -> {
            inventory.addGroup(Ports.of(group.deviceId()), name, isUsed);
            if (isUsed && group.type() == GroupDescription.Type.FAILOVER) {
                inventory.addFailoverInUse(tables.decode(group));
            }
        }));
        Map<List<Object>, List<Long>> stillPending = new HashMap<>();
        tables.flows().forEach((device, entries) -> {
            inventory.addSwitch(Ports.of(device));
            long polledAt = entries.stream().filter(flow -> flow.state() == FlowEntry.FlowEntryState.ADDED)
                    .mapToLong(FlowEntry::lastSeen).max().orElse(0);
            entries.stream().filter(flow -> OnosRule.isOurs(flow, app)).forEach(flow ->
                    Priorities.nodeOf(flow.priority()).ifPresentOrElse(
                            number -> inventory.addLinkFlow(new OnosRule(flow), nodes.nodeWith(number)),
                            () -> inventory.addFlow(new OnosRule(flow), flow.state() == FlowEntry.FlowEntryState.ADDED
                                    || pollsMissed(flow, polledAt, stillPending) < POLLS_TO_APPEAR)));
        });
        pending = stillPending;
        return inventory;
    }

    Optional<GroupName> nameOf(GroupDescription group) {
        return !app.equals(group.appId()) ? Optional.empty()
                : GroupName.parse(new String(group.appCookie().key(), StandardCharsets.UTF_8));
    }

    static boolean isInForce(org.onosproject.net.group.Group group) {
        return group != null && group.state() != org.onosproject.net.group.Group.GroupState.PENDING_DELETE;
    }

    /** Some of a switch's errors do not fail a batch. Such a flow stays pending in ONOS, and that is all to be seen. */
    private int pollsMissed(FlowEntry flow, long polledAt, Map<List<Object>, List<Long>> stillPending) {
        List<Object> key = List.of(flow.deviceId(), flow.id());
        List<Long> polls = new ArrayList<>(pending.getOrDefault(key, List.of(polledAt)));
        if (polls.size() < POLLS_TO_APPEAR && polledAt - polls.get(polls.size() - 1) > BETWEEN_POLLS_MILLIS) {
            polls.add(polledAt);
        }
        stillPending.put(key, polls);
        return polls.size();
    }

    /** Empty while the switch is between masters. */
    private Optional<List<FlowEntry>> allFlows(String switchId) {
        return HeldFlows.of(flows, switchId).map(held -> Streams.stream(held)
                .filter(flow -> IN_FORCE.contains(flow.state()) && Decoder.isInPipeline(flow))
                .collect(Collectors.toList()));
    }

    private List<org.onosproject.net.group.Group> allGroups(String switchId) {
        return Streams.stream(groups.getGroups(Ports.device(switchId))).filter(TableReader::isInForce)
                .collect(Collectors.toList());
    }
}
