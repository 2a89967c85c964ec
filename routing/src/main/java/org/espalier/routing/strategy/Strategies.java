package org.espalier.routing.strategy;

import org.espalier.routing.policy.ChannelOptions;

/** From a channel's options to the algorithms that they choose. */
public final class Strategies {
    private Strategies() {
    }

    public static Strategy of(ChannelOptions options) {
        switch (options.strategy()) {
            case SMRP:
                return smrp(options);
            case STEINER:
                return new NearestMerge(options.metric(), options.limits());
            default:
                return new ShortestPathTree(options.metric());
        }
    }

    public static Smrp smrp(ChannelOptions options) {
        return new Smrp(options.delayThreshold(), options.candidates());
    }
}
