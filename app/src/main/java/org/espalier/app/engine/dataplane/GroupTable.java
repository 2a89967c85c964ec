package org.espalier.app.engine.dataplane;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Group;

/**
 * This node's groups, shared by count among its channels. Each node has its own, so no count spans the cluster.
 *
 * <p>ONOS confirms a group only at its next poll, so flows confirm them instead: a switch refuses a flow whose group it
 * lacks. It does take a flow whose group leads on to a missing one. So a group that others lead to is first tried with
 * a flow of its own, which no packet matches.
 */
final class GroupTable {
    /** The waits between attempts. Once they have reached the last, whoever waits for the group goes on without. */
    private static final long[] RETRY_MILLIS = {3, 7, 15, 30, 60, 1000};
    /** Until every node has heard that a group is gone, its id must not name another. */
    private static final long ID_REST_MILLIS = 30_000;

    private final Switches switches;
    private final FlowWriter writer;
    private final NetworkView view;
    private final Loop loop;
    private final String node;
    private final Map<String, Map<Group, Entry>> bySwitch = new HashMap<>();
    private final Map<Integer, Entry> byId = new HashMap<>();
    /** What this node left in ONOS before it restarted, by switch and digest. */
    private final Map<List<String>, GroupName> inherited = new HashMap<>();
    /** ONOS keeps something for each id that it has seen, so ids are used again. With the time when each may be. */
    private final Map<Integer, Long> freeIds = new LinkedHashMap<>();
    private final Set<GroupName> beingDeleted = new HashSet<>();
    private final Set<Entry> refused = new HashSet<>();

    GroupTable(Switches switches, FlowWriter writer, NetworkView view, Loop loop, String node) {
        this.switches = switches;
        this.writer = writer;
        this.view = view;
        this.loop = loop;
        this.node = node;
        // It may have come back empty.
        view.onConnectionChange(id -> bySwitch.getOrDefault(id, Map.of()).values().forEach(Entry::doubt));
    }

    /** Lets new flows use the groups that a switch has from this node's last run, unless this run has made some. */
    CompletableFuture<Void> inherit(String switchId) {
        return bySwitch.containsKey(switchId) ? Futures.done() : switches.groups(switchId).thenAccept(names -> {
            if (bySwitch.putIfAbsent(switchId, new HashMap<>()) == null) {
                names.stream().filter(name -> name.node.equals(node))
                        .forEach(name -> inherited.put(List.of(switchId, name.digest), name));
            }
        });
    }

    /** Takes a share in each group of these actions. */
    void acquire(String switchId, List<Action> actions) {
        for (Group group : groupsIn(actions)) {
            Entry entry = table(switchId).get(group);
            (entry == null ? create(switchId, group) : entry).users++;
        }
    }

    /** Sends those that the switch may lack, and completes when each is ready or is being held up. */
    CompletableFuture<Void> prepare(String switchId, List<Action> actions) {
        List<Group> groups = groupsIn(actions);
        return groups.isEmpty() ? Futures.done() : Futures.all(groups.stream()
                .map(group -> table(switchId).get(group).prepare(false)).collect(Collectors.toList()));
    }

    boolean isReady(String switchId, Group group) {
        return table(switchId).get(group).isReady();
    }

    /** Whether the switch has said no to one of these groups, or to one that they lead to. */
    boolean isRefused(String switchId, List<Action> actions) {
        return !refused.isEmpty()
                && groupsIn(actions).stream().anyMatch(group -> table(switchId).get(group).leadsToRefused());
    }

    /**
     * Gives the shares back.
     *
     * @param deletes false for flows that stay in the switch until another node replaces them
     */
    void release(String switchId, List<Action> actions, boolean deletes) {
        groupsIn(actions).forEach(group -> table(switchId).get(group).release(deletes, Futures.done()));
    }

    int idOf(String switchId, Group group) {
        return table(switchId).get(group).name.id;
    }

    /**
     * Sends again the groups that ONOS has dropped without a word, and deletes those that nobody counts or uses.
     *
     * @param isOrphan has the last word on each, given the node that made it and something that identifies it
     */
    void audit(Inventory inventory, BiPredicate<String, Object> isOrphan) {
        inventory.groups().forEach((switchId, found) -> {
            bySwitch.getOrDefault(switchId, Map.of()).values().stream().filter(entry -> !found.containsKey(entry.name))
                    .collect(Collectors.toList()).forEach(Entry::resend);
            found.forEach((name, isUsed) -> {
                if (!isUsed && counted(switchId, name) == null && isOrphan.test(name.node, name)) {
                    inherited.remove(List.of(switchId, name.digest), name);
                    delete(switchId, name);
                }
            });
        });
    }

    /** ONOS forgets a group that a switch refuses or that someone deletes; one that is in use is sent again. */
    void changed(String switchId, GroupName name, Switches.GroupNews news) {
        Entry entry = counted(switchId, name);
        if (entry == null) {
            if (news == Switches.GroupNews.REMOVED && beingDeleted.remove(name)) {
                freeIds.put(name.id, loop.now() + ID_REST_MILLIS);
            }
        } else {
            if (news == Switches.GroupNews.REFUSED) {
                refused.add(entry);
            }
            entry.doubt();
            loop.after(RETRY_MILLIS[RETRY_MILLIS.length - 1], entry::resend);
        }
    }

    private Entry counted(String switchId, GroupName name) {
        Entry entry = byId.get(name.id);
        return entry != null && entry.name.equals(name) && entry.switchId.equals(switchId) ? entry : null;
    }

    private Entry create(String switchId, Group group) {
        group.buckets().forEach(bucket -> acquire(switchId, bucket.actions()));
        List<Entry> children = group.buckets().stream().flatMap(bucket -> groupsIn(bucket.actions()).stream())
                .map(table(switchId)::get).collect(Collectors.toList());
        String digest = GroupName.digest(
                group + " " + children.stream().map(child -> child.name.id).collect(Collectors.toList()));
        GroupName old = inherited.remove(List.of(switchId, digest));
        Entry entry = new Entry(switchId, group, old != null ? old : new GroupName(digest, freshId(), node), children);
        entry.hasUncountedUsers = old != null;
        table(switchId).put(group, entry);
        byId.put(entry.name.id, entry);
        return entry;
    }

    private int freshId() {
        Optional<Integer> rested = freeIds.keySet().stream().findFirst().filter(id -> freeIds.get(id) <= loop.now());
        rested.ifPresent(freeIds::remove);
        return rested.orElseGet(switches::newGroupId);
    }

    private CompletableFuture<Void> delete(String switchId, GroupName name) {
        if (name.node.equals(node)) {
            beingDeleted.add(name);
        }
        return switches.removeGroup(switchId, name);
    }

    private Map<Group, Entry> table(String switchId) {
        return bySwitch.computeIfAbsent(switchId, id -> new HashMap<>());
    }

    private static List<Group> groupsIn(List<Action> actions) {
        List<Group> found = new ArrayList<>(1);
        for (Action action : actions) {
            if (action.kind() == Action.Kind.GROUP) {
                found.add(action.group());
            }
        }
        return found;
    }

    private final class Entry {
        final String switchId;
        final Group group;
        final GroupName name;
        final List<Entry> children;
        int users;
        /** Flows that this node does not count may lead to it, so only the sweep may delete it. */
        boolean hasUncountedUsers;
        /** Whether ONOS has passed it on, and whether a flow has shown that the switch took it. */
        boolean sent;
        boolean proven;
        boolean needsProof;
        int doubts;
        int failures;
        /** The attempt that is under way, or the last. */
        CompletableFuture<?> attempt = Futures.done();
        /** Completes when it is ready or held up; null while nobody is working on that. */
        CompletableFuture<Void> outcome;

        Entry(String switchId, Group group, GroupName name, List<Entry> children) {
            this.switchId = switchId;
            this.group = group;
            this.name = name;
            this.children = children;
        }

        boolean isReady() {
            return isDone() && children.stream().allMatch(Entry::isReady);
        }

        boolean isDone() {
            return sent && (proven || !needsProof && !refused.contains(this));
        }

        boolean leadsToRefused() {
            return refused.contains(this) || children.stream().anyMatch(Entry::leadsToRefused);
        }

        void doubt() {
            sent = false;
            proven = false;
            doubts++;
        }

        void resend() {
            doubt();
            if (users > 0) {
                prepare(false);
            }
        }

        CompletableFuture<Void> prepare(boolean asChild) {
            needsProof |= asChild;
            List<CompletableFuture<Void>> outcomes = new ArrayList<>();
            children.forEach(child -> outcomes.add(child.prepare(true)));
            if (outcome == null && !isDone()) {
                outcome = new CompletableFuture<>();
                failures = 0;
                loop.execute(this::send);
            }
            Optional.ofNullable(outcome).ifPresent(outcomes::add);
            return Futures.all(outcomes);
        }

        /** ONOS holds groups back until it has polled their switch, and then sends them in any order. */
        void send() {
            int doubtsBefore = doubts;
            attempt = Futures.all(children.stream().map(child -> child.attempt).collect(Collectors.toList()))
                    .thenCompose(ready -> users > 0 && view.isInTouch(switchId) && children.stream()
                            .allMatch(child -> child.sent) ? add() : CompletableFuture.completedFuture(false))
                    .handle((stored, error) -> sent = error == null && stored && doubts == doubtsBefore);
            loop.watch(attempt.thenCompose(done -> sent && users > 0 && !isDone() ? prove() : Futures.done())
                    .whenComplete((done, error) -> conclude()));
        }

        CompletableFuture<Boolean> add() {
            return switches.addGroup(switchId, name, group, child -> idOf(switchId, child));
        }

        CompletableFuture<Void> prove() {
            int doubtsBefore = doubts;
            List<Action> actions = List.of(Action.group(group));
            return writer.tryOut(switchId, name.id, actions, any -> name.id).whenComplete((done, error) -> {
                proven = error == null && doubts == doubtsBefore;
                if (proven) {
                    refused.remove(this);
                } else if (users > 0 && error instanceof EntryRefused && failures == RETRY_MILLIS.length) {
                    refused.add(this);
                }
                failures = proven ? failures : RETRY_MILLIS.length;
            });
        }

        void conclude() {
            CompletableFuture<Void> waited = outcome;
            if (users == 0 || isDone()) {
                outcome = null;
                waited.complete(null);
                return;
            }
            failures = Math.min(failures + 1, RETRY_MILLIS.length);
            loop.after(RETRY_MILLIS[failures - 1], this::send);
            if (failures == RETRY_MILLIS.length) {
                waited.complete(null);
            }
        }

        /** Deletes after {@code parentDeleted}, since a switch may refuse to delete a group that another leads to. */
        void release(boolean deletes, CompletableFuture<?> parentDeleted) {
            hasUncountedUsers |= !deletes;
            if (--users > 0) {
                return;
            }
            table(switchId).remove(group);
            byId.remove(name.id);
            refused.remove(this);
            CompletableFuture<?> deleted = hasUncountedUsers ? Futures.done()
                    : Futures.all(List.of(parentDeleted, attempt)).thenCompose(done -> delete(switchId, name));
            loop.watch(deleted);
            children.forEach(child -> child.release(!hasUncountedUsers, deleted));
        }
    }
}
