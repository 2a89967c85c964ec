package org.espalier.routing.verify;

import java.util.Optional;
import org.espalier.routing.net.Port;

/** Something other than one copy for each receiver and none for anyone else. */
public final class Finding {
    /** What went wrong. */
    public enum Kind {
        /** A receiver with a path to the source gets no copy, although nothing has failed. */
        MISSING,
        DUPLICATE,
        LOOP,
        /** A port that is no receiver gets a copy. */
        LEAK,
        /** After a failure a receiver gets no copy, although a path remains. */
        UNPROTECTED,
        /** No path remains, so no rule could deliver. */
        UNSAVABLE
    }

    private final Kind kind;
    private final Failure failure;
    private final Port port;
    private final boolean fault;

    Finding(Kind kind, Failure failure, Port port, boolean fault) {
        this.kind = kind;
        this.failure = failure;
        this.port = port;
        this.fault = fault;
    }

    public Kind kind() {
        return kind;
    }

    /** Empty if it happens as the network is now. */
    public Optional<Failure> failure() {
        return failure == Failure.NONE ? Optional.empty() : Optional.of(failure);
    }

    /** The receiver, the port that leaks, or a port that a looping packet enters twice. */
    public Port port() {
        return port;
    }

    /** False for a loss that no rule could prevent, or that the channel's protection does not promise to. */
    public boolean isFault() {
        return fault;
    }

    @Override
    public String toString() {
        return kind + " at " + port + " " + failure;
    }
}
