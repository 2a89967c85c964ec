package org.espalier.app.north.names;

import com.google.common.base.Joiner;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.espalier.api.ChannelId;
import org.espalier.api.UnknownChannel;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;

/**
 * Keeps channels' names unique in the cluster. A name is stored with its channel and nowhere else, so none can be left
 * behind. While it is being given, one node holds it against other requests. For any thread.
 */
public final class ChannelNames {
    /** Any fixed group would do: its owner is the node that holds names. */
    private static final IpAddress HOLDER = IpAddress.valueOf("224.0.0.0");

    private final Dispatcher dispatcher;

    public ChannelNames(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** Makes a change that gives a channel these options, unless another channel has their name. */
    public <T> CompletableFuture<T> giving(ChannelId id, ChannelOptions options,
                                           Supplier<CompletableFuture<T>> change) {
        return giving(Map.of(id, options), change);
    }

    /** The same for many channels at once. */
    public <T> CompletableFuture<T> giving(Map<ChannelId, ChannelOptions> channels,
                                           Supplier<CompletableFuture<T>> change) {
        Map<ChannelId, String> names = new TreeMap<>();
        channels.forEach((id, options) -> options.name().ifPresent(name -> names.put(id, name)));
        if (names.isEmpty()) {
            return change.get();
        }
        Map<String, ChannelId> wanted = new HashMap<>();
        for (Map.Entry<ChannelId, String> each : names.entrySet()) {
            ChannelId rival = wanted.put(each.getValue(), each.getKey());
            if (rival != null) {
                return CompletableFuture.failedFuture(taken(each.getValue(), rival));
            }
        }
        return dispatcher.toOwner(HOLDER, new HoldNames(wanted, true)).thenCompose(held -> {
            CompletableFuture<T> outcome = bearers(wanted.keySet()).thenCompose(bearers -> {
                bearers.forEach((id, name) -> {
                    if (!wanted.get(name).equals(id)) {
                        throw taken(name, id);
                    }
                });
                return change.get();
            });
            return outcome.handle((answer, error) -> dispatcher.toOwner(HOLDER, new HoldNames(wanted, false)))
                    .thenCompose(released -> released.handle((done, error) -> outcome)).thenCompose(same -> same);
        });
    }

    /** The channel that has a name. */
    public CompletableFuture<ChannelId> find(String name) {
        return bearers(Set.of(name)).thenApply(bearers -> {
            if (bearers.size() > 1) {
                throw new Refusal("the name '%s' fits channels %s; give a source and a group", name,
                        Joiner.on(" and ").join(bearers.keySet()));
            }
            return bearers.keySet().stream().findAny().orElseThrow(() -> new UnknownChannel(name));
        });
    }

    private CompletableFuture<Map<ChannelId, String>> bearers(Set<String> names) {
        return dispatcher.toAll(new FindNames(names)).thenApply(answers -> {
            Map<ChannelId, String> bearers = new TreeMap<>();
            answers.stream().flatMap(Arrays::stream).forEach(bearer -> bearers.put(bearer.id, bearer.name));
            return bearers;
        });
    }

    static Refusal taken(String name, ChannelId bearer) {
        return new Refusal("channel %s has the name '%s'", bearer, name);
    }
}
