package org.espalier.app.engine.topology;

/** What became of the probes that this node sent over one direction of a link. Times are in milliseconds. */
public final class ProbeHistory {
    private static final long FORGIVEN_MILLIS = 60_000;
    private static final long NOT_WAITING = Long.MAX_VALUE;

    private long lastSent;
    private long waitingSince = NOT_WAITING;
    private boolean wasEverCrossed;
    private long losses;
    private long lostAt;

    public void sent(long number, long now) {
        lastSent = number;
        waitingSince = Math.min(waitingSince, now);
    }

    /** A probe has arrived, after {@code lost} that the link is known to have dropped. */
    public void crossed(int lost, long now) {
        waitingSince = NOT_WAITING;
        wasEverCrossed = true;
        if (lost > 0) {
            losses = recentLosses(now) + lost;
            lostAt = now;
        }
    }

    /** The last probe's number, or 0. */
    public long lastSent() {
        return lastSent;
    }

    /** For how long probes have been sent with none arriving. */
    public long waited(long now) {
        return waitingSince == NOT_WAITING ? 0 : now - waitingSince;
    }

    public boolean wasEverCrossed() {
        return wasEverCrossed;
    }

    /** How many it has dropped while it passed others, since it last dropped none for a minute. */
    public long recentLosses(long now) {
        return now - lostAt > FORGIVEN_MILLIS ? 0 : losses;
    }
}
