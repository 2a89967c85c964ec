package org.espalier.routing.pair;

import java.util.List;

/** How far apart the two routes of a receiver of both copies are. */
public final class Separation {
    private final PairReceiver receiver;
    private final List<SharedPart> shared;
    private final long skew;

    Separation(PairReceiver receiver, List<SharedPart> shared, long skew) {
        this.receiver = receiver;
        this.shared = List.copyOf(shared);
        this.skew = skew;
    }

    public PairReceiver receiver() {
        return receiver;
    }

    /** All but a common source and a common end. */
    public List<SharedPart> shared() {
        return shared;
    }

    /** The difference between its two delays, in nanoseconds. After a failure it may be past its limit. */
    public long skew() {
        return skew;
    }
}
