package org.espalier.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;

/** What is asked of a pair as a whole. Each channel keeps its own limits and bandwidth. Immutable. */
public final class PairOptions {
    public static final PairOptions NONE = new PairOptions(null, List.of());

    private static final double MOST_SKEW_MILLIS = 1e6;

    private final Double maxSkewMs;
    private final List<List<Endpoint>> legs;

    private PairOptions(Double maxSkewMs, List<List<Endpoint>> legs) {
        this.maxSkewMs = maxSkewMs;
        this.legs = List.copyOf(legs);
    }

    /** Limits the difference between the delays of a receiver's two routes. */
    public PairOptions withMaxSkew(double millis) {
        if (!(millis >= 0 && millis <= MOST_SKEW_MILLIS)) {
            throw new Refusal("the limit on skew must be from 0 to %s ms", Words.of(MOST_SKEW_MILLIS));
        }
        return new PairOptions(millis, legs);
    }

    /** Declares one more device that takes one copy at each of two places. It joins them as any receiver does. */
    public PairOptions withLegs(Endpoint one, Endpoint other) {
        List<List<Endpoint>> more = new ArrayList<>(legs);
        more.add(List.of(one, other));
        return new PairOptions(maxSkewMs, more);
    }

    public Optional<Double> maxSkewMs() {
        return Optional.ofNullable(maxSkewMs);
    }

    /** The two legs of each device. */
    public List<List<Endpoint>> legs() {
        return legs;
    }
}
