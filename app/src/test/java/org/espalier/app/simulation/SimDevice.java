package org.espalier.app.simulation;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Counter;
import org.espalier.app.engine.dataplane.GroupName;
import org.espalier.app.engine.dataplane.Switches;

/** What stock ONOS holds for one switch, and its connection to it. */
final class SimDevice {
    private static final long BACKUP_MILLIS = 2000;

    final SimSwitch real;
    final Map<Long, StoredFlow> flows = new LinkedHashMap<>();
    final Map<GroupName, StoredGroup> groups = new LinkedHashMap<>();
    final Pipe toSwitch;
    final Pipe fromSwitch;
    /** Null while it is not connected. */
    SimNode master;
    boolean isKnown;
    /** Null until the switch has said. */
    Set<Long> portsUp;
    boolean isCutOff;
    boolean isStalled;
    /** The share of the packets to and from the controller that an overload drops. */
    double packetLoss;
    long answeredAt;
    long nextFlowPoll;
    long nextGroupPoll;
    private final Map<GroupName, SimGroup> heldBack = new LinkedHashMap<>();
    private final Set<SimNode> auditors = new HashSet<>();
    private final Timeline time;
    private final SimOnos onos;

    /** A flow in ONOS's store. */
    static final class StoredFlow {
        final SimRule rule;
        final long knownSince;
        boolean isBeingRemoved;
        Counter counter = Counter.ZERO;

        StoredFlow(SimRule rule, long knownSince) {
            this.rule = rule;
            this.knownSince = knownSince;
        }
    }

    /** A group in ONOS's store. */
    static final class StoredGroup {
        final SimGroup group;
        boolean isBeingRemoved;

        StoredGroup(SimGroup group) {
            this.group = group;
        }
    }

    SimDevice(SimSwitch real, Timeline time, SimOnos onos) {
        this.real = real;
        this.time = time;
        this.onos = onos;
        toSwitch = new Pipe(time, this::answers);
        fromSwitch = new Pipe(time, this::answers);
    }

    boolean answers() {
        return master != null && master.isUp() && !isStalled && !real.isHung && !real.isDead;
    }

    boolean dropsAPacket() {
        return packetLoss > 0 && time.random.nextDouble() < packetLoss;
    }

    /** The answer is lost with the connection. A flow that the store does not know is not removed. */
    void write(List<SimRule> additions, List<SimRule> removals, Consumer<Set<Long>> answer) {
        Set<Long> refused = new HashSet<>();
        if (master == null) {
            Stream.concat(additions.stream(), removals.stream()).forEach(rule -> refused.add(rule.id()));
            answer.accept(refused);
            return;
        }
        List<Runnable> messages = new ArrayList<>();
        for (SimRule rule : additions) {
            flows.compute(rule.id(), (id, old) -> new StoredFlow(rule, old == null ? time.now() : old.knownSince));
            messages.add(() -> {
                if (!real.add(rule)) {
                    refused.add(rule.id());
                }
            });
        }
        removals.stream().map(rule -> flows.get(rule.id())).filter(Objects::nonNull).forEach(stored -> {
            stored.isBeingRemoved = true;
            messages.add(() -> remove(stored.rule));
        });
        Collections.shuffle(messages, time.random);
        if (onos.answersEarly) {
            answer.accept(Set.of());
        }
        messages.forEach(toSwitch::send);
        toSwitch.send(() -> fromSwitch.send(() -> answer.accept(refused)));
    }

    /** A master copies its flows to the other nodes only now and then. */
    void fallBackToBackup(long masterStoppedAt) {
        flows.values().removeIf(stored -> stored.knownSince > masterStoppedAt - masterStoppedAt % BACKUP_MILLIS);
    }

    /** A node holds groups back until it has once polled the switch's. */
    void addGroup(SimGroup group) {
        if (groups.keySet().stream().anyMatch(name -> name.id() == group.name.id())) {
            return;
        }
        if (master == null || !auditors.contains(master)) {
            heldBack.put(group.name, group);
        } else {
            groups.put(group.name, new StoredGroup(group));
            send(group);
        }
    }

    void removeGroup(GroupName name) {
        if (master != null && groups.containsKey(name)) {
            groups.get(name).isBeingRemoved = true;
            toSwitch.send(() -> real.removeGroup(name.id()));
        }
    }

    void pollFlows() {
        toSwitch.send(() -> {
            Map<Long, SimRule> found = new LinkedHashMap<>(real.flows);
            Map<Long, Long> packets = new HashMap<>(real.packets);
            Map<Long, Long> ages = Maps.toMap(found.keySet(), id -> time.now() - real.addedAt.get(id));
            fromSwitch.send(() -> {
                found.values().forEach(rule ->
                        judge(rule, new Counter(packets.getOrDefault(rule.id(), 0L), 0, ages.get(rule.id()))));
                List.copyOf(flows.values()).stream().filter(stored -> !found.containsKey(stored.rule.id()))
                        .forEach(stored -> missing(stored.rule));
            });
        });
    }

    void pollGroups() {
        toSwitch.send(() -> {
            Set<Integer> found = new TreeSet<>(real.groups.keySet());
            fromSwitch.send(() -> {
                for (StoredGroup stored : shuffled(groups.values())) {
                    if (found.remove(stored.group.name.id())) {
                        continue;
                    } else if (stored.isBeingRemoved) {
                        forget(stored.group.name, Switches.GroupNews.REMOVED);
                    } else {
                        send(stored.group);
                    }
                }
                found.forEach(id -> toSwitch.send(() -> real.removeGroup(id)));
                auditors.add(master);
                List<SimGroup> held = shuffled(heldBack.values());
                heldBack.clear();
                held.forEach(this::addGroup);
            });
        });
    }

    /** A deletion that was lost with its connection is made up for when the switch reports the group again. */
    void resendDeletions() {
        groups.values().stream().filter(stored -> stored.isBeingRemoved)
                .forEach(stored -> toSwitch.send(() -> real.removeGroup(stored.group.name.id())));
    }

    private void judge(SimRule rule, Counter counter) {
        StoredFlow stored = flows.get(rule.id());
        if (stored == null ? !onos.allowsExtraneous : stored.isBeingRemoved
                || !stored.rule.flow.equals(rule.flow) || !stored.rule.groupIds.equals(rule.groupIds)) {
            toSwitch.send(() -> remove(rule));
        } else if (stored != null) {
            stored.counter = counter;
        }
    }

    private void remove(SimRule rule) {
        if (real.remove(rule)) {
            if (onos.miscountsGroups) {
                rule.groupIds.forEach(real::removeGroup);
            }
            fromSwitch.send(() -> missing(rule));
        }
    }

    private void missing(SimRule rule) {
        StoredFlow stored = flows.get(rule.id());
        if (stored != null && stored.isBeingRemoved) {
            flows.remove(rule.id());
            onos.tellSwitchListeners(listener -> listener.flowRemoved(rule));
        } else if (stored != null) {
            toSwitch.send(() -> real.add(stored.rule));
        }
    }

    /** A group that the switch refuses is dropped from the store, sometimes without a word. */
    private void send(SimGroup group) {
        toSwitch.send(() -> {
            if (!real.add(group)) {
                fromSwitch.send(() -> forget(group.name, time.oneIn(3) ? null : Switches.GroupNews.REFUSED));
            }
        });
    }

    private void forget(GroupName name, Switches.GroupNews news) {
        if (groups.remove(name) != null && news != null) {
            onos.tellSwitchListeners(listener -> listener.groupChanged(real.id, name, news));
        }
    }

    private <T> List<T> shuffled(Collection<T> items) {
        List<T> list = new ArrayList<>(items);
        Collections.shuffle(list, time.random);
        return list;
    }
}
