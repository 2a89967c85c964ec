package org.espalier.app.simulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.espalier.api.ChannelId;

/** A switch's tables, which behave as Open vSwitch's do. */
final class SimSwitch {
    final String id;
    final Map<Long, SimRule> flows = new LinkedHashMap<>();
    final Map<Integer, SimGroup> groups = new LinkedHashMap<>();
    final Map<Long, Long> packets = new HashMap<>();
    final Map<Long, Long> addedAt = new HashMap<>();
    boolean hasSecondTable;
    /** What the operator has configured, whatever it really takes. */
    Integer flowLimit;
    boolean isDead;
    /** It neither forwards nor answers, and its carriers stay up. */
    boolean isHung;
    /** It has lost its entries, and the controller cannot be expected to have put them all back. */
    boolean isWiped;
    /** All the evidence has said that it was dead, so nothing is promised about its ports. */
    boolean wasGivenUp;
    int mostFlows = Integer.MAX_VALUE;
    int mostGroups = Integer.MAX_VALUE;
    private final Timeline time;
    private final BiConsumer<ChannelId, Boolean> onChange;

    /** {@code onChange} is told which channel a change concerns, or null for any, and whether it adds. */
    SimSwitch(String id, Timeline time, BiConsumer<ChannelId, Boolean> onChange) {
        this.id = id;
        this.time = time;
        this.onChange = onChange;
    }

    /** False if it is refused. */
    boolean add(SimRule rule) {
        if (!groups.keySet().containsAll(rule.groupIds) || flows.size() >= mostFlows && !flows.containsKey(rule.id())) {
            time.tell("%s refuses %s", id, rule);
            return false;
        }
        time.tell("%s adds %s", id, rule);
        if (flows.put(rule.id(), rule) == null) {
            addedAt.put(rule.id(), time.now());
        }
        onChange.accept(rule.channel, true);
        return true;
    }

    boolean remove(SimRule rule) {
        if (flows.remove(rule.id()) == null) {
            return false;
        }
        time.tell("%s removes %s", id, rule);
        packets.remove(rule.id());
        onChange.accept(rule.channel, false);
        return true;
    }

    /** It does not mind if the group leads to a missing one. */
    boolean add(SimGroup group) {
        if (groups.size() >= mostGroups && !groups.containsKey(group.name.id())) {
            time.tell("%s refuses group %s", id, group);
            return false;
        }
        if (groups.putIfAbsent(group.name.id(), group) == null) {
            time.tell("%s adds group %s", id, group);
            onChange.accept(null, true);
        }
        return true;
    }

    /** The flows that lead to it go with it. */
    void removeGroup(int groupId) {
        if (groups.remove(groupId) != null) {
            time.tell("%s removes group %d", id, groupId);
            flows.values().removeIf(rule -> rule.groupIds.contains(groupId));
            onChange.accept(null, false);
        }
    }

    void wipe() {
        flows.clear();
        groups.clear();
        packets.clear();
        isWiped = true;
    }
}
