package org.espalier.app.onos.switches;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.onlab.packet.IpAddress;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.GroupDescription;

/** The flows and groups of some switches as ONOS held them at one time, from every application. */
public final class Tables {
    private final Map<DeviceId, List<FlowEntry>> bySwitch = new HashMap<>();
    private final Map<IpAddress, List<FlowEntry>> byDestination = new HashMap<>();
    private final List<FlowEntry> forManyDestinations = new ArrayList<>();
    private final Map<DeviceId, Map<GroupId, GroupDescription>> groups = new HashMap<>();

    void add(DeviceId device, List<FlowEntry> flows, List<org.onosproject.net.group.Group> held) {
        bySwitch.put(device, flows);
        flows.forEach(flow -> Decoder.destination(flow)
                .map(group -> byDestination.computeIfAbsent(group, key -> new ArrayList<>()))
                .orElse(forManyDestinations).add(flow));
        Map<GroupId, GroupDescription> table = groups.computeIfAbsent(device, id -> new HashMap<>());
        held.forEach(group -> table.put(group.id(), group));
    }

    /** Every flow that could take a packet of this stream. */
    public List<Flow> flowsFor(IpAddress source, IpAddress destination) {
        return Stream.concat(byDestination.getOrDefault(destination, List.of()).stream(), forManyDestinations.stream())
                .filter(flow -> Decoder.takes(flow, source, destination))
                .map(flow -> Decoder.flow(flow, groups.get(flow.deviceId()))).collect(Collectors.toList());
    }

    Map<DeviceId, List<FlowEntry>> flows() {
        return bySwitch;
    }

    /** Each with whether a flow leads to it, directly or through other groups. */
    Map<GroupDescription, Boolean> groups() {
        Map<GroupDescription, Boolean> all = new IdentityHashMap<>();
        groups.forEach((device, table) -> {
            Set<GroupId> used = new HashSet<>();
            bySwitch.get(device).forEach(flow -> markUsed(flow.treatment(), table, used));
            table.forEach((id, group) -> all.put(group, used.contains(id)));
        });
        return all;
    }

    /** The contents of one of them. */
    Group decode(GroupDescription group) {
        return Decoder.group(group, groups.get(group.deviceId()), 0);
    }

    private static void markUsed(TrafficTreatment treatment, Map<GroupId, GroupDescription> table, Set<GroupId> used) {
        for (GroupId id : Decoder.groupsUsed(treatment)) {
            if (used.add(id) && table.containsKey(id)) {
                table.get(id).buckets().buckets().forEach(bucket -> markUsed(bucket.treatment(), table, used));
            }
        }
    }
}
