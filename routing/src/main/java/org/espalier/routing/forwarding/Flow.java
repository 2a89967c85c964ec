package org.espalier.routing.forwarding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.espalier.routing.net.Port;

/** A flow entry. With no actions it drops. */
public final class Flow {
    private final Match match;
    private final int priority;
    private final List<Action> actions;

    public Flow(Match match, int priority, List<Action> actions) {
        this.match = match;
        this.priority = priority;
        this.actions = List.copyOf(actions);
    }

    public Match match() {
        return match;
    }

    public String switchId() {
        return match.switchId();
    }

    public int priority() {
        return priority;
    }

    public List<Action> actions() {
        return actions;
    }

    /** The ports that a copy may leave by, through whichever bucket. */
    public Set<Long> outputs() {
        return copies().stream().map(Port::number).collect(Collectors.toSet());
    }

    /** The same, each with the tag that the copy has. */
    public Set<Port> copies() {
        Set<Port> copies = new HashSet<>();
        collectCopies(actions, match.tag(), Bucket.UNWATCHED, copies);
        return copies;
    }

    /**
     * The same copies without some groups: an ALL group gives way to its buckets' actions, and a fast-failover group to
     * its first bucket, unprotected. Nothing can stand in for a SELECT group.
     */
    public Flow without(Predicate<Group> missing) {
        return new Flow(match, priority, inline(actions, match.tag(), missing));
    }

    private static List<Action> inline(List<Action> actions, int arrivedWith, Predicate<Group> missing) {
        List<Action> inlined = new ArrayList<>();
        int tag = arrivedWith;
        for (Action action : actions) {
            Group group = action.group();
            tag = action.tagAfter(tag);
            if (group == null || group.type() == Group.Type.SELECT || !missing.test(group)) {
                inlined.add(action);
            } else {
                inlined.addAll(inTurn(group.type() == Group.Type.ALL ? group.buckets() : group.buckets().subList(0, 1),
                        tag, missing));
            }
        }
        return inlined;
    }

    /** In a list, each copy starts from the one before. A tag that is taken off loses its priority, so that is last. */
    private static List<Action> inTurn(List<Bucket> buckets, int arrivedWith, Predicate<Group> missing) {
        ToIntFunction<List<Action>> tagOf = copy -> copy.get(0).tagAfter(arrivedWith);
        List<List<Action>> copies = buckets.stream().map(Bucket::actions).collect(Collectors.toList());
        copies.sort(Comparator.comparingInt(copy ->
                tagOf.applyAsInt(copy) == arrivedWith ? 0 : tagOf.applyAsInt(copy) == Match.UNTAGGED ? 2 : 1));
        List<Action> inlined = new ArrayList<>();
        int tag = arrivedWith;
        for (List<Action> copy : copies) {
            int next = tagOf.applyAsInt(copy);
            inlined.addAll(Action.retagged(tag, next,
                    inline(copy.subList(next == arrivedWith ? 0 : 1, copy.size()), next, missing)));
            tag = next;
        }
        return inlined;
    }

    /** A bucket that watches a port and says IN_PORT is meant for packets that came in by that port. */
    private void collectCopies(List<Action> some, int arrivedWith, long watched, Set<Port> copies) {
        int tag = arrivedWith;
        for (Action action : some) {
            tag = action.tagAfter(tag);
            if (action.kind() == Action.Kind.GROUP) {
                for (Bucket bucket : action.group().buckets()) {
                    collectCopies(bucket.actions(), tag, bucket.watchedPort(), copies);
                }
            } else if (action.kind() == Action.Kind.OUTPUT || action.kind() == Action.Kind.IN_PORT) {
                long inPort = watched == Bucket.UNWATCHED ? match.inPort() : watched;
                copies.add(new Port(switchId(), action == Action.IN_PORT ? inPort : action.value(), tag));
            }
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Flow && priority == ((Flow) other).priority && match.equals(((Flow) other).match)
                && actions.equals(((Flow) other).actions);
    }

    @Override
    public int hashCode() {
        return 31 * match.hashCode() + priority;
    }

    @Override
    public String toString() {
        return match + " priority:" + priority + " " + actions;
    }
}
