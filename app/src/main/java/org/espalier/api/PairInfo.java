package org.espalier.api;

import java.util.List;
import java.util.Optional;

/** Two channels that are kept apart, and how far that has succeeded. */
public final class PairInfo {
    private final ChannelId first;
    private final ChannelId second;
    private final Double maxSkewMs;
    private final List<List<String>> legs;
    private final boolean byProfile;
    private final List<SeparationInfo> receivers;

    public PairInfo(ChannelId first, ChannelId second, Double maxSkewMs, List<List<String>> legs, boolean byProfile,
                    List<SeparationInfo> receivers) {
        this.first = first;
        this.second = second;
        this.maxSkewMs = maxSkewMs;
        this.legs = List.copyOf(legs);
        this.byProfile = byProfile;
        this.receivers = List.copyOf(receivers);
    }

    public ChannelId first() {
        return first;
    }

    public ChannelId second() {
        return second;
    }

    /** The channel that is paired with this one. */
    public ChannelId other(ChannelId one) {
        return one.equals(first) ? second : first;
    }

    public Optional<Double> maxSkewMs() {
        return Optional.ofNullable(maxSkewMs);
    }

    /** The names of the two ports of each device that was declared. */
    public List<List<String>> legs() {
        return legs;
    }

    /** Whether a profile made the pair, rather than a request. */
    public boolean byProfile() {
        return byProfile;
    }

    /** One for each switch, and each device with two legs, that gets both copies. */
    public List<SeparationInfo> receivers() {
        return receivers;
    }
}
