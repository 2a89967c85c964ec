package org.espalier.routing.pair;

import java.util.Collection;
import java.util.List;

/** What was asked of a pair as a whole, beside each copy's own options. */
public final class PairTerms {
    public static final PairTerms NONE = new PairTerms(Long.MAX_VALUE, List.of());

    private final long maxSkew;
    private final List<PairReceiver> legs;

    /**
     * @param maxSkewNanos {@link Long#MAX_VALUE} for any
     * @param legs         the devices that take one copy at one switch and the other at another
     */
    public PairTerms(long maxSkewNanos, Collection<PairReceiver> legs) {
        this.maxSkew = maxSkewNanos;
        this.legs = List.copyOf(legs);
    }

    long maxSkew() {
        return maxSkew;
    }

    List<PairReceiver> legs() {
        return legs;
    }
}
