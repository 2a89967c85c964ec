package org.espalier.routing.policy;

/** The most delay and loss that a channel's receivers accept. Either may be infinite. */
public final class Limits {
    public static final Limits NONE = new Limits(Long.MAX_VALUE, Double.POSITIVE_INFINITY);

    /** Losses are products of fractions, and a route that meets its limit exactly must not fail on rounding. */
    private static final double LOSS_ROUNDING = 1e-9;

    private final long maxDelay;
    private final double maxLoss;

    public Limits(long maxDelayNanos, double maxLossPercent) {
        this.maxDelay = maxDelayNanos;
        this.maxLoss = maxLossPercent;
    }

    /** In nanoseconds; {@link Long#MAX_VALUE} for no limit. */
    public long maxDelay() {
        return maxDelay;
    }

    /** In percent. */
    public double maxLoss() {
        return maxLoss;
    }

    public boolean isNone() {
        return maxDelay == Long.MAX_VALUE && Double.isInfinite(maxLoss);
    }

    public boolean allow(long delayNanos, double lossPercent) {
        return delayNanos <= maxDelay && lossPercent <= maxLoss + LOSS_ROUNDING;
    }
}
