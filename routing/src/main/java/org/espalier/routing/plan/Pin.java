package org.espalier.routing.plan;

import java.util.Optional;
import org.espalier.routing.net.Route;

/** A receiver's fixed route from the root. A pin that has failed holds nothing, and is kept only to be shown. */
public final class Pin {
    /** Who made a pin. */
    public enum Owner { OPERATOR, MONITOR }

    private final Route route;
    private final Owner owner;
    private final String failure;

    public Pin(Route route, Owner owner) {
        this(route, owner, null);
    }

    private Pin(Route route, Owner owner, String failure) {
        this.route = route;
        this.owner = owner;
        this.failure = failure;
    }

    public Route route() {
        return route;
    }

    public Owner owner() {
        return owner;
    }

    /** What broke the pin. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    public Pin failed(String cause) {
        return new Pin(route, owner, cause);
    }
}
