package org.espalier.routing.forwarding;

import java.util.List;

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
