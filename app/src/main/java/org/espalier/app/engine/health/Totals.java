package org.espalier.app.engine.health;

import java.util.stream.IntStream;
import org.espalier.api.Health;
import org.espalier.api.ReceiverInfo;

/** Counts and sums over some channels. */
public final class Totals {
    public static final Totals NONE = new Sum().totals();

    private final int[] channels;
    private final int[] receivers;
    private final double packetsPerSecond;
    private final double bitsPerSecond;

    /** The counts are in the order of {@link Health} and of {@link ReceiverInfo.State}. */
    public Totals(int[] channels, int[] receivers, double packetsPerSecond, double bitsPerSecond) {
        this.channels = channels.clone();
        this.receivers = receivers.clone();
        this.packetsPerSecond = packetsPerSecond;
        this.bitsPerSecond = bitsPerSecond;
    }

    public Totals plus(Totals other) {
        return new Totals(IntStream.range(0, channels.length).map(i -> channels[i] + other.channels[i]).toArray(),
                IntStream.range(0, receivers.length).map(i -> receivers[i] + other.receivers[i]).toArray(),
                packetsPerSecond + other.packetsPerSecond, bitsPerSecond + other.bitsPerSecond);
    }

    public int channels(Health health) {
        return channels[health.ordinal()];
    }

    public int receivers(ReceiverInfo.State state) {
        return receivers[state.ordinal()];
    }

    /** What the sources send. */
    public double packetsPerSecond() {
        return packetsPerSecond;
    }

    public double bitsPerSecond() {
        return bitsPerSecond;
    }

    /** Totals in the making. */
    public static final class Sum {
        private final int[] channels = new int[Health.values().length];
        private final int[] receivers = new int[ReceiverInfo.State.values().length];
        private double packetsPerSecond;
        private double bitsPerSecond;

        public void add(Checkup checkup) {
            channels[checkup.health().ordinal()]++;
            checkup.channel().plan().receivers()
                    .forEach(receiver -> receivers[ReceiverInfo.State.valueOf(receiver.state().name()).ordinal()]++);
            checkup.rate().ifPresent(rate -> {
                packetsPerSecond += rate.packetsPerSecond();
                bitsPerSecond += rate.bitsPerSecond();
            });
        }

        public Totals totals() {
            return new Totals(channels, receivers, packetsPerSecond, bitsPerSecond);
        }
    }
}
