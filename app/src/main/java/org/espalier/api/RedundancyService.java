package org.espalier.api;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.espalier.routing.policy.ChannelOptions;

/**
 * Sends a stream twice, or from either of two sources, from any cluster node. No method blocks, and a change's future
 * completes or fails as {@link MulticastTreeService}'s do.
 */
public interface RedundancyService {
    /** Which of a channel's two sources its receivers get. */
    enum Source { PRIMARY, STANDBY }

    /** Keeps two channels' trees apart, or gives their pair other options. No receiver loses a packet for it. */
    CompletableFuture<PairInfo> pair(ChannelId first, ChannelId second, PairOptions options);

    /** Ends the pair that a channel is one of, and gives it as it was. Removing either channel ends it too. */
    CompletableFuture<Optional<PairInfo>> unpair(ChannelId id);

    CompletableFuture<Optional<PairInfo>> pairOf(ChannelId id);

    CompletableFuture<List<PairInfo>> pairs();

    /** Adds the channel of one source, with a standby that sends from the same address. */
    CompletableFuture<ChannelInfo> add(ChannelId id, Endpoint ingress, Endpoint standby, ChannelOptions options);

    /** Gives a channel a standby, another one, or none. Refused while the one that it has is in use. */
    CompletableFuture<ChannelInfo> setStandby(ChannelId id, Optional<Endpoint> standby);

    /** Stops one source, and then lets the other in. A standby that has taken over stays until this is called. */
    CompletableFuture<ChannelInfo> use(ChannelId id, Source source);

    /** The same service, except that each change only gives the answer that it would give. */
    RedundancyService dryRun();
}
