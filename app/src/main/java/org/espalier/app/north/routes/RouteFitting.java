package org.espalier.app.north.routes;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.UnknownChannel;
import org.espalier.app.engine.loop.Futures;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.onosproject.net.ConnectPoint;

/**
 * Brings one channel into step with its routes, once. It takes away only what routes have added. A claim is stored
 * before its request is made, so a crash leaves nothing that is not claimed. Blocks.
 */
final class RouteFitting {
    private final MulticastTreeService trees;
    private final Map<String, String> claims;
    private final String key;
    private final ChannelId id;
    private String stored;
    private RouteClaim claim;

    /** The channel's claim is under {@code key} in {@code claims}. */
    RouteFitting(MulticastTreeService trees, Map<String, String> claims, String key, ChannelId id) {
        this.trees = trees;
        this.claims = claims;
        this.key = key;
        this.id = id;
        stored = claims.get(key);
        claim = RouteClaim.parse(stored);
    }

    /** For a channel that no route asks for any more. It stays if a command has given it receivers too. */
    void withdraw() {
        find().ifPresent(channel -> {
            if (isAllClaimed(channel)) {
                trees.remove(id).join();
            } else {
                leave(channel, claim.sinks);
            }
        });
        store(RouteClaim.NONE);
    }

    /** Does as much as can be done, and then throws the first refusal. */
    void fit(McastWish wish) {
        Optional<ChannelInfo> found = find();
        if (found.isEmpty() && wish.ingresses.isEmpty()) {
            // Until the route has a source port, or the stream is discovered.
            store(RouteClaim.NONE);
            return;
        }
        ChannelInfo channel = found.isEmpty() ? add(wish, ChannelOptions.DEFAULTS, Set.of()) : found.get();
        leave(channel, Sets.difference(claim.sinks, Set.copyOf(wish.sinks)));
        store(new RouteClaim(claim.channel, Sets.intersection(claim.sinks, Set.copyOf(wish.sinks))));
        if (!wish.ingresses.isEmpty() && !channel.ingress().map(wish.ingresses::contains).orElse(true)) {
            channel = move(find().orElse(channel), wish);
        }
        Set<ConnectPoint> present = asked(channel);
        List<ConnectPoint> fresh = wish.sinks.stream().filter(sink -> !present.contains(sink))
                .collect(Collectors.toList());
        store(new RouteClaim(claim.channel, Sets.union(claim.sinks, Set.copyOf(fresh))));
        join(fresh);
    }

    private ChannelInfo add(McastWish wish, ChannelOptions options, Set<ConnectPoint> sinks) {
        store(new RouteClaim(true, sinks));
        ConnectPoint ingress = wish.ingresses.get(0);
        try {
            return (id.isShared() ? trees.addShared(id, ingress.deviceId(), options)
                    : trees.add(id, Endpoint.of(ingress), options)).join();
        } catch (CompletionException e) {
            if (Futures.cause(e) instanceof Refusal) {
                // Or a channel that a command adds later would be taken for the route's.
                store(RouteClaim.NONE);
            }
            throw e;
        }
    }

    /** A channel's ingress cannot be changed, so one that has nothing but what routes gave it is made anew. */
    private ChannelInfo move(ChannelInfo channel, McastWish wish) {
        if (!isAllClaimed(channel)) {
            throw new Refusal("its channel enters at another port, and is not the route's alone");
        }
        trees.remove(id).join();
        return add(wish, channel.options(), claim.sinks);
    }

    /** A request for each, so that a sink that is refused does not keep the others out. */
    private void join(List<ConnectPoint> sinks) {
        Futures.all(sinks.stream().map(sink -> trees.join(id, List.of(Endpoint.of(sink))))
                .collect(Collectors.toList())).join();
    }

    private void leave(ChannelInfo channel, Set<ConnectPoint> sinks) {
        List<Endpoint> leaving = Sets.intersection(sinks, asked(channel)).stream().map(Endpoint::of)
                .collect(Collectors.toList());
        if (!leaving.isEmpty()) {
            trees.leave(id, leaving).join();
        }
    }

    private Optional<ChannelInfo> find() {
        try {
            return Optional.of(trees.channel(id).join());
        } catch (CompletionException e) {
            if (Futures.cause(e) instanceof UnknownChannel) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private void store(RouteClaim next) {
        String text = next.text();
        if (text == null && stored != null) {
            claims.remove(key);
        } else if (!Objects.equals(text, stored)) {
            claims.put(key, text);
        }
        stored = text;
        claim = next;
    }

    private boolean isAllClaimed(ChannelInfo channel) {
        return claim.channel && channel.receivers().stream().filter(ReceiverInfo::byCommand)
                .allMatch(receiver -> receiver.vlan().isEmpty() && claim.sinks.contains(receiver.port()));
    }

    /** The ports that requests have added, whether a route's or a command's. Routes know no VLANs. */
    private static Set<ConnectPoint> asked(ChannelInfo channel) {
        return channel.receivers().stream().filter(receiver -> receiver.byCommand() && receiver.vlan().isEmpty())
                .map(ReceiverInfo::port).collect(Collectors.toSet());
    }
}
