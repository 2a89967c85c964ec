package org.espalier.app.north.metrics;

import com.codahale.metrics.Timer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** A timer that also knows its total, from which Prometheus works out the mean over any span. */
final class SummingTimer extends Timer {
    private final LongAdder nanos = new LongAdder();

    @Override
    public void update(long duration, TimeUnit unit) {
        super.update(duration, unit);
        nanos.add(unit.toNanos(duration));
    }

    double totalSeconds() {
        return nanos.sum() / 1e9;
    }
}
