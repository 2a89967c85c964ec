package org.espalier.routing.forwarding;

import java.util.List;

/** One of a group's alternatives or copies. */
public final class Bucket {
    /** The watched port of a bucket that is always live. */
    public static final long UNWATCHED = -1;

    private final List<Action> actions;
    private final long watchedPort;
    private final int weight;

    private Bucket(List<Action> actions, long watchedPort, int weight) {
        this.actions = List.copyOf(actions);
        this.watchedPort = watchedPort;
        this.weight = weight;
    }

    /** For an ALL group. */
    public static Bucket of(List<Action> actions) {
        return new Bucket(actions, UNWATCHED, 0);
    }

    /** For a fast-failover group. */
    public static Bucket watching(long port, List<Action> actions) {
        return new Bucket(actions, port, 0);
    }

    /** For a SELECT group. */
    public static Bucket weighted(int weight, List<Action> actions) {
        return new Bucket(actions, UNWATCHED, weight);
    }

    public List<Action> actions() {
        return actions;
    }

    public long watchedPort() {
        return watchedPort;
    }

    public int weight() {
        return weight;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Bucket && watchedPort == ((Bucket) other).watchedPort
                && weight == ((Bucket) other).weight && actions.equals(((Bucket) other).actions);
    }

    @Override
    public int hashCode() {
        return (actions.hashCode() * 31 + Long.hashCode(watchedPort)) * 31 + weight;
    }

    @Override
    public String toString() {
        return (watchedPort == UNWATCHED ? "" : "watch:" + watchedPort) + (weight == 0 ? "" : "weight:" + weight)
                + actions;
    }
}
