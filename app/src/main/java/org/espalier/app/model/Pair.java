package org.espalier.app.model;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.PairOptions;
import org.espalier.routing.net.Port;
import org.espalier.routing.pair.PairReceiver;
import org.espalier.routing.pair.PairTerms;
import org.espalier.routing.policy.Refusal;

/** Two channels whose trees are to be kept apart, and on which terms. Immutable. */
public final class Pair {
    public static final long ANY_SKEW = Long.MAX_VALUE;

    private static final int MOST_DEVICES = 2000;

    private final ChannelId first;
    private final ChannelId second;
    private final long maxSkewNanos;
    private final List<List<Port>> legs;
    private final boolean byProfile;

    /** {@code legs} has the two ports of each device that takes one copy at each. Throws a {@link Refusal}. */
    public Pair(ChannelId first, ChannelId second, long maxSkewNanos, List<List<Port>> legs, boolean byProfile) {
        if (first.equals(second)) {
            throw new Refusal("a pair needs two channels, and both are %s", first);
        } else if (first.isShared() || second.isShared()) {
            throw new Refusal("a shared tree cannot be one of a pair");
        } else if (legs.size() > MOST_DEVICES) {
            throw new Refusal("a pair can have %d devices with two legs, which is the limit", MOST_DEVICES);
        } else if (legs.stream().anyMatch(device -> device.size() != 2)) {
            throw new Refusal("a device has two legs, one for each channel");
        }
        this.first = first;
        this.second = second;
        this.maxSkewNanos = maxSkewNanos;
        this.legs = List.copyOf(legs);
        this.byProfile = byProfile;
    }

    public static Pair byProfile(ChannelId first, ChannelId second) {
        return new Pair(first, second, ANY_SKEW, List.of(), true);
    }

    public static long skewNanos(PairOptions options) {
        return options.maxSkewMs().map(millis -> Math.round(millis * 1e6)).orElse(ANY_SKEW);
    }

    public ChannelId first() {
        return first;
    }

    public ChannelId second() {
        return second;
    }

    public List<ChannelId> channels() {
        return List.of(first, second);
    }

    /** The channel that is paired with this one. */
    public ChannelId other(ChannelId one) {
        return one.equals(first) ? second : first;
    }

    public long maxSkewNanos() {
        return maxSkewNanos;
    }

    public List<List<Port>> legs() {
        return legs;
    }

    public boolean isByProfile() {
        return byProfile;
    }

    /** The same terms, with the channels in the order of an earlier pair of the two. */
    public Pair inOrderOf(Pair earlier) {
        return new Pair(earlier.first, earlier.second, maxSkewNanos, legs, byProfile);
    }

    /** A device may take either copy on either leg. */
    public PairTerms terms() {
        return new PairTerms(maxSkewNanos, legs.stream()
                .filter(device -> !device.get(0).switchId().equals(device.get(1).switchId()))
                .flatMap(device -> Stream.of(device, Lists.reverse(device)))
                .map(device -> PairReceiver.withLegs(device.get(0).switchId(), device.get(1).switchId()))
                .distinct().collect(Collectors.toList()));
    }
}
