package org.espalier.app.hosts.sources;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelEvent;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelListener;
import org.espalier.api.MulticastTreeService;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.Call;
import org.espalier.app.engine.request.PairChannels;
import org.espalier.app.engine.request.Unpair;
import org.espalier.app.hosts.profiles.ProfileWatch;
import org.espalier.app.hosts.profiles.Profiles;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Pair;
import org.espalier.app.onos.cluster.Dispatcher;
import org.onlab.packet.IpAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Pairs the discovered channels that a profile names, and ends such pairs with their rule. On the engine's loop. */
public final class ProfilePairs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ProfilePairs.class);
    /** Finds what was refused, and what came while a group had no owner. */
    private static final long ROUND_MILLIS = 30_000;

    private final Engine engine;
    private final Loop loop;
    private final Dispatcher dispatcher;
    private final MulticastTreeService trees;
    private final ProfileWatch profiles;
    private final ChannelListener listener = this::channelChanged;
    private final Set<IpAddress> due = new HashSet<>();
    private final Set<ChannelId> warnedOf = new HashSet<>();
    private volatile boolean closed;

    public ProfilePairs(Engine engine, Loop loop, Dispatcher dispatcher, MulticastTreeService trees,
                        ProfileWatch profiles) {
        this.engine = engine;
        this.loop = loop;
        this.dispatcher = dispatcher;
        this.trees = trees;
        this.profiles = profiles;
    }

    /** On the profiles' loop, which stops with them, whereas the engine's runs on. */
    public void start(Loop timer) {
        trees.addListener(listener);
        profiles.onChange(before -> loop.execute(this::round));
        timer.every(ROUND_MILLIS, () -> loop.execute(this::round));
    }

    /** The discovered channels of a group that this node owns, but for a shared tree. */
    public CompletableFuture<ChannelId[]> discovered(ListDiscovered call) {
        return CompletableFuture.completedFuture(discovered(call.group).toArray(new ChannelId[0]));
    }

    /** The two legs of one device may have different addresses. */
    static Optional<ChannelId> partner(ChannelId id, int inItsGroup, List<ChannelId> candidates) {
        return candidates.stream().filter(other -> other.source().equals(id.source())
                || inItsGroup == 1 && candidates.size() == 1).findFirst();
    }

    private void channelChanged(ChannelEvent event) {
        if (event.type() == ChannelEvent.Type.CHANNEL_ADDED && event.subject().discovered()) {
            IpAddress group = event.subject().group();
            Profiles rules = profiles.get();
            Stream.concat(rules.partneredWith(group).stream(), rules.partnerOf(group).map(any -> group).stream())
                    .forEach(first -> loop.execute(() -> pairSoon(first)));
        }
    }

    private void round() {
        List<ChannelId> ids = engine.channels().stream().map(Channel::id).collect(Collectors.toList());
        warnedOf.retainAll(Set.copyOf(ids));
        loop.inTurns(ids.iterator(), id -> {
            Optional<IpAddress> partner = profiles.get().partnerOf(id.group());
            Pair pair = engine.pairs().pairOf(id).orElse(null);
            if (pair == null) {
                partner.ifPresent(any -> pairSoon(id.group()));
            } else if (pair.isByProfile() && pair.first().equals(id)
                    && !partner.equals(Optional.of(pair.second().group()))) {
                dispatcher.toOwner(id.group(), new Unpair(id, false))
                        .thenRun(() -> loop.execute(() -> pairSoon(id.group())));
            }
        }, () -> { });
    }

    private void pairSoon(IpAddress group) {
        if (!closed && engine.owns(group) && due.add(group)) {
            loop.execute(() -> {
                due.remove(group);
                profiles.get().partnerOf(group).ifPresent(partner -> dispatcher
                        .toOwner(partner, new ListDiscovered(partner))
                        .thenAccept(found -> loop.execute(() -> pair(group, List.of(found)))));
            });
        }
    }

    private void pair(IpAddress group, List<ChannelId> candidates) {
        List<ChannelId> own = engine.owns(group) ? discovered(group) : List.of();
        own.stream().filter(this::isSingle).forEach(id -> partner(id, own.size(), candidates).filter(this::isSingle)
                .ifPresent(other -> dispatcher.toOwner(group, new PairChannels(Pair.byProfile(id, other), false))
                        .whenCompleteAsync((pair, error) -> {
                            if (error != null && warnedOf.add(id)) {
                                LOG.warn("Channel {} is not paired with {}: {}", id, other,
                                        Futures.cause(error).getMessage());
                            }
                        }, loop)));
    }

    private boolean isSingle(ChannelId id) {
        return engine.pairs().pairOf(id).isEmpty();
    }

    private List<ChannelId> discovered(IpAddress group) {
        return engine.channelsOf(group).stream().filter(Channel::discovered).map(Channel::id)
                .filter(id -> !id.isShared()).collect(Collectors.toList());
    }

    @Override
    public void close() {
        closed = true;
        trees.removeListener(listener);
    }

    /** Asks a group's owner for its discovered channels. */
    @JsonTypeName("list-discovered")
    public static final class ListDiscovered implements Call<ChannelId[]> {
        private final IpAddress group;

        public ListDiscovered(IpAddress group) {
            this.group = group;
        }

        @Override
        public Class<ChannelId[]> answerType() {
            return ChannelId[].class;
        }
    }
}
