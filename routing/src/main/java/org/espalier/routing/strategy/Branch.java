package org.espalier.routing.strategy;

import org.espalier.routing.net.Route;

/** A strategy's answer to a join: a route that touches the tree only at its start, and why it was chosen. */
public final class Branch {
    private final Route route;
    private final String reason;

    public Branch(Route route, String reason) {
        this.route = route;
        this.reason = reason;
    }

    /** From the merge switch to the receiver's switch. */
    public Route route() {
        return route;
    }

    /** A phrase for the operator, such as "shortest path". */
    public String reason() {
        return reason;
    }
}
