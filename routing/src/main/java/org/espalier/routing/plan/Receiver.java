package org.espalier.routing.plan;

import java.util.Optional;
import java.util.OptionalLong;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;

/** A port that wants a channel, and what the plan does for it. Immutable. */
public final class Receiver {
    /** How well a receiver is served, the best first. */
    public enum State {
        SERVED,
        /** A path exists, but none within the channel's limits. Without room for its bandwidth it gets no stream. */
        DEGRADED,
        UNREACHABLE
    }

    private static final long NOT_REPAIRED = -1;

    private final Port port;
    private final Pin pin;
    private final State state;
    private final String reason;
    private final long recoveryDistance;

    /** A receiver that has yet to be planned for. */
    public Receiver(Port port) {
        this(port, null, State.UNREACHABLE, "", NOT_REPAIRED);
    }

    private Receiver(Port port, Pin pin, State state, String reason, long recoveryDistance) {
        this.port = port;
        this.pin = pin;
        this.state = state;
        this.reason = reason;
        this.recoveryDistance = recoveryDistance;
    }

    public Port port() {
        return port;
    }

    public String switchId() {
        return port.switchId();
    }

    public State state() {
        return state;
    }

    /** Why the receiver is where it is. */
    public String reason() {
        return reason;
    }

    /** Its pin, also one that has failed. */
    public Optional<Pin> pin() {
        return Optional.ofNullable(pin);
    }

    /** The route of a pin that holds. */
    public Optional<Route> pinnedRoute() {
        return pin().filter(each -> each.failure().isEmpty()).map(Pin::route);
    }

    /** The delay of the local detour that put it where it is, in nanoseconds. */
    public OptionalLong recoveryDistance() {
        return recoveryDistance == NOT_REPAIRED ? OptionalLong.empty() : OptionalLong.of(recoveryDistance);
    }

    public Receiver placed(State newState, String why) {
        return new Receiver(port, pin, newState, why, NOT_REPAIRED);
    }

    public Receiver recoveredOver(long distance) {
        return new Receiver(port, pin, state, reason, distance);
    }

    public Receiver with(Pin newPin) {
        return new Receiver(port, newPin, state, reason, recoveryDistance);
    }

    Receiver unpinned() {
        return with(null);
    }
}
