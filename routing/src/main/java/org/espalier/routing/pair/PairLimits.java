package org.espalier.routing.pair;

import java.util.Optional;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.policy.Words;

/** What a pair's receivers accept: limits on each route, and on the skew, the difference between their two delays. */
public final class PairLimits {
    public static final PairLimits NONE = new PairLimits(Limits.NONE, Long.MAX_VALUE);

    private final Limits first;
    private final Limits second;
    private final long maxSkew;

    /** With {@link Long#MAX_VALUE} for any skew. */
    public PairLimits(Limits each, long maxSkewNanos) {
        this(each, each, maxSkewNanos);
    }

    PairLimits(Limits first, Limits second, long maxSkewNanos) {
        this.first = first;
        this.second = second;
        this.maxSkew = maxSkewNanos;
    }

    boolean isNone() {
        return first.isNone() && second.isNone() && maxSkew == Long.MAX_VALUE;
    }

    /** How many nanoseconds the routes are past the limits on delay, so that a search can tell that it is nearing. */
    long excess(RoutePair routes) {
        return Math.max(0, routes.first.delay() - first.maxDelay())
                + Math.max(0, routes.second.delay() - second.maxDelay()) + Math.max(0, routes.skew() - maxSkew);
    }

    Optional<String> breach(Copy copy, Route route) {
        Limits each = copy == Copy.FIRST ? first : second;
        if (route.meets(each)) {
            return Optional.empty();
        }
        return Optional.of(route.delay() > each.maxDelay()
                ? past("delay", Words.millis(route.delay()), Words.millis(each.maxDelay()))
                : past("loss", Words.of(route.loss()) + " %", Words.of(each.maxLoss()) + " %"));
    }

    Optional<String> breach(RoutePair routes) {
        return breach(Copy.FIRST, routes.first).or(() -> breach(Copy.SECOND, routes.second))
                .or(() -> skewBreach(routes));
    }

    Optional<String> skewBreach(RoutePair routes) {
        return routes.skew() <= maxSkew ? Optional.empty()
                : Optional.of(past("skew", Words.millis(routes.skew()), Words.millis(maxSkew)));
    }

    private static String past(String quantity, String value, String limit) {
        return "the best that was found has a " + quantity + " of " + value + ", and the limit is " + limit;
    }
}
