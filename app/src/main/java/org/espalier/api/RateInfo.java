package org.espalier.api;

import java.util.List;

/** What a channel's source sent between the last two polls of its switch. Bits are those of whole Ethernet frames. */
public final class RateInfo {
    private final double packetsPerSecond;
    private final double bitsPerSecond;
    private final List<Long> recentBitsPerSecond;

    public RateInfo(double packetsPerSecond, double bitsPerSecond, List<Long> recentBitsPerSecond) {
        this.packetsPerSecond = packetsPerSecond;
        this.bitsPerSecond = bitsPerSecond;
        this.recentBitsPerSecond = List.copyOf(recentBitsPerSecond);
    }

    public double packetsPerSecond() {
        return packetsPerSecond;
    }

    public double bitsPerSecond() {
        return bitsPerSecond;
    }

    /** At up to 24 polls, the latest last. Empty until the source has sent something. */
    public List<Long> recentBitsPerSecond() {
        return recentBitsPerSecond;
    }
}
