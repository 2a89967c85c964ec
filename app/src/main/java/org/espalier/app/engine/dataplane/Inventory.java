package org.espalier.app.engine.dataplane;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.LinkFlow;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/** Espalier's flows and groups as the controller holds them. It has nothing of a switch that is not connected. */
public final class Inventory {
    private final Map<IpAddress, List<Switches.Rule>> byDestination = new LinkedHashMap<>();
    private final List<Switches.Rule> ofBypasses = new ArrayList<>();
    private final Map<Switches.Rule, String> linkFlows = new LinkedHashMap<>();
    private final Set<Integer> tagsInUse = new HashSet<>();
    private final Set<Port> linksInUse = new HashSet<>();
    private final Set<Long> untaken = new HashSet<>();
    private final Map<String, Map<GroupName, Boolean>> groups = new HashMap<>();

    public void addSwitch(String switchId) {
        groups.putIfAbsent(switchId, new LinkedHashMap<>());
    }

    /** {@code isTaken} is false if the switch's polls go on lacking the flow. */
    public void addFlow(Switches.Rule rule, boolean isTaken) {
        rule.destination().ifPresentOrElse(group -> {
            byDestination.computeIfAbsent(group, key -> new ArrayList<>()).add(rule);
            Match match = rule.match();
            tagsInUse.add(match.tag());
            LinkFlow.neededBy(match).ifPresent(linksInUse::add);
        }, () -> ofBypasses.add(rule));
        if (!isTaken) {
            untaken.add(rule.id());
        }
    }

    public void addLinkFlow(Switches.Rule rule, String node) {
        linkFlows.put(rule, node);
    }

    /** For a fast-failover group that some flow leads to. */
    public void addFailoverInUse(Group group) {
        group.buckets().stream().flatMap(bucket -> bucket.actions().stream())
                .forEach(action -> tagsInUse.add(action.tagAfter(Match.UNTAGGED)));
    }

    /** {@code isUsed} tells whether any flow leads to it, directly or through other groups. */
    public void addGroup(String switchId, GroupName name, boolean isUsed) {
        addSwitch(switchId);
        groups.get(switchId).put(name, isUsed);
    }

    public boolean has(String switchId) {
        return groups.containsKey(switchId);
    }

    public Set<IpAddress> destinations() {
        return byDestination.keySet();
    }

    public List<Switches.Rule> flowsTo(IpAddress destination) {
        return byDestination.getOrDefault(destination, List.of());
    }

    /** The flows that belong to no channel and no link. */
    public List<Switches.Rule> bypassFlows() {
        return ofBypasses;
    }

    /** Whether some channel's flow leads into the bypass with this tag, or ends it. */
    public boolean usesTag(int tag) {
        return tagsInUse.contains(tag);
    }

    public boolean isUntaken(Switches.Rule rule) {
        return !untaken.isEmpty() && untaken.contains(rule.id());
    }

    /** Each with the node that it belongs to. */
    Map<Switches.Rule, String> linkFlows() {
        return linkFlows;
    }

    /** Whether some channel's flow needs a link flow at this port. */
    boolean usesLink(Port port) {
        return linksInUse.contains(port);
    }

    /** By switch, each with whether it is used. */
    Map<String, Map<GroupName, Boolean>> groups() {
        return groups;
    }
}
