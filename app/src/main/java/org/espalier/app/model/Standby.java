package org.espalier.app.model;

import java.util.Optional;
import org.espalier.routing.net.Port;

/** A second port that sends a channel's stream, from the same address. Immutable. */
public final class Standby {
    private final Port port;
    private final String cause;

    /** {@code cause} is why it is in use, or null while it only stands ready. */
    public Standby(Port port, String cause) {
        this.port = port;
        this.cause = cause;
    }

    public Port port() {
        return port;
    }

    public boolean isInUse() {
        return cause != null;
    }

    public Optional<String> cause() {
        return Optional.ofNullable(cause);
    }

    /** In use for this cause or, given null, ready again. */
    public Standby because(String newCause) {
        return new Standby(port, newCause);
    }

    /** On whichever VLAN. */
    public boolean sharesPortWith(Port other) {
        return port.physical().equals(other.physical());
    }
}
