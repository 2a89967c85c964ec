package org.espalier.api;

import java.util.List;
import java.util.Optional;

/** A receiver's fixed route. */
public final class PinInfo {
    /** A pin that has failed holds nothing until it is made again. */
    public enum State { ACTIVE, FAILED }

    /** The congestion monitor releases its own pins, and never touches an operator's. */
    public enum Owner { OPERATOR, MONITOR }

    private final State state;
    private final Owner owner;
    private final List<String> route;
    private final String failure;

    public PinInfo(State state, Owner owner, List<String> route, String failure) {
        this.state = state;
        this.owner = owner;
        this.route = List.copyOf(route);
        this.failure = failure;
    }

    public State state() {
        return state;
    }

    public Owner owner() {
        return owner;
    }

    public List<String> route() {
        return route;
    }

    /** What broke it. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }
}
