package org.espalier.routing.forwarding;

import java.util.ArrayList;
import java.util.List;

/** An OpenFlow group, identified by its content. It never changes, so any number of channels can share it. */
public final class Group {
    /** Which buckets a packet takes: all, the first live one, or one by weight. */
    public enum Type { ALL, FAILOVER, SELECT }

    private final Type type;
    private final List<Bucket> buckets;
    private final int hash;

    public Group(Type type, List<Bucket> buckets) {
        this.type = type;
        this.buckets = List.copyOf(buckets);
        this.hash = 31 * buckets.hashCode() + type.ordinal();
    }

    /** The actions that make each of these copies: an ALL group, unless one copy or none needs no group. */
    public static List<Action> copying(List<List<Action>> copies) {
        if (copies.size() <= 1) {
            return copies.isEmpty() ? List.of() : copies.get(0);
        }
        List<Bucket> buckets = new ArrayList<>(copies.size());
        copies.forEach(copy -> buckets.add(Bucket.of(copy)));
        return List.of(Action.group(new Group(Type.ALL, buckets)));
    }

    public Type type() {
        return type;
    }

    public List<Bucket> buckets() {
        return buckets;
    }

    @Override
    public boolean equals(Object other) {
        return this == other || other instanceof Group && hash == ((Group) other).hash
                && type == ((Group) other).type && buckets.equals(((Group) other).buckets);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return type + buckets.toString();
    }
}
