package org.espalier.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Search;
import org.onosproject.event.ListenerService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * Manages multicast channels, from any cluster node. No method blocks.
 *
 * <p>The future of a change completes when it is stored and the switches have confirmed it. It fails with a
 * {@link Refusal}, and then nothing has changed, or with {@link Unconfirmed}. Repeating a change is harmless.
 */
public interface MulticastTreeService extends ListenerService<ChannelEvent, ChannelListener> {
    /** Adds the channel of one source. Refused if it exists with another ingress or other options. */
    CompletableFuture<ChannelInfo> add(ChannelId id, Endpoint ingress, ChannelOptions options);

    /** Adds a shared tree, which carries every sender to a group from one core switch. */
    CompletableFuture<ChannelInfo> addShared(ChannelId id, DeviceId core, ChannelOptions options);

    /** Changes some options, each given as in a command. Refused if a receiver would lose its service or its pin. */
    CompletableFuture<ChannelInfo> set(ChannelId id, Map<ChannelOption, String> changes);

    /** Removes a channel, and tells whether there was one. */
    CompletableFuture<Boolean> remove(ChannelId id);

    /** Adds receivers in this order: all of them, or none. */
    CompletableFuture<ChannelInfo> join(ChannelId id, List<Endpoint> receivers);

    /** Takes back what {@link #join} added. A port whose hosts have asked for the channel themselves keeps it. */
    CompletableFuture<ChannelInfo> leave(ChannelId id, List<Endpoint> receivers);

    /**
     * Fixes a receiver's route.
     *
     * @param via none for the current route; strict if it names the root and the receiver's switch, and else loose
     */
    CompletableFuture<RouteResult> pin(ChannelId id, Endpoint receiver, List<Waypoint> via, PinSetup setup);

    CompletableFuture<ChannelInfo> unpin(ChannelId id, Endpoint receiver);

    /**
     * Finds a receiver a route that avoids some links, and pins it.
     *
     * @param avoid  either port of each link
     * @param search empty for {@code 2-hop+sender}, widening to the whole topology if that finds nothing
     */
    CompletableFuture<RouteResult> reroute(ChannelId id, Endpoint receiver, Set<ConnectPoint> avoid,
                                           Optional<Search> search, PinSetup setup);

    /** Fails with {@link UnknownChannel} if there is none. */
    CompletableFuture<ChannelInfo> channel(ChannelId id);

    /** By group, then source. */
    CompletableFuture<List<ChannelInfo>> channels();

    /** Those that {@link #channels()} has to leave out. */
    CompletableFuture<List<UnreadableChannel>> unreadableChannels();

    /**
     * The same service, except that each change only gives the answer that it would give. The default throws: it is for
     * implementations that are older than this method.
     */
    default MulticastTreeService dryRun() {
        throw new UnsupportedOperationException("this service has no dry runs");
    }
}
