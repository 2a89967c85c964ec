package org.espalier.app.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.PairInfo;
import org.espalier.api.SeparationInfo;
import org.espalier.api.SharedPartInfo;
import org.espalier.api.UnknownChannel;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.store.ChannelStore;
import org.espalier.app.engine.store.PairRegistry;
import org.espalier.app.model.Pair;
import org.espalier.routing.net.Network;
import org.espalier.routing.pair.Pairing;
import org.espalier.routing.pair.PlanPair;
import org.espalier.routing.pair.Separation;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;

/** Pairs channels, brings the two to one owner, and parts their trees again when the network allows. On the loop. */
public final class Pairs {
    private final PairRegistry registry;
    private final OwnedPairs owned;
    private final ChannelTable table;
    private final ChannelStore store;
    private final Planning planning;
    private final Reconciler reconciler;
    private final Loop loop;
    /** Those that are due to be planned as a whole. */
    private final Set<Pair> doubtful = new LinkedHashSet<>();
    private boolean isSeparating;

    Pairs(PairRegistry registry, OwnedPairs owned, ChannelTable table, ChannelStore store, Planning planning,
          Reconciler reconciler, Loop loop) {
        this.registry = registry;
        this.owned = owned;
        this.table = table;
        this.store = store;
        this.planning = planning;
        this.reconciler = reconciler;
        this.loop = loop;
    }

    /**
     * For the owner of the first channel. If the second is another node's, one of the two moves, and the future fails
     * with {@link NotOwner} until that is done.
     */
    public CompletableFuture<PairInfo> pair(Pair asked, boolean isDryRun) {
        Pair pair = reconciled(asked);
        return channel(pair.first()).thenCombine(channel(pair.second()),
                (first, second) -> new OwnedPair(pair, first, second)).thenCompose(both -> {
                    both.channels().forEach(Pairs::requireOneSource);
                    PlanPair plans = planning.rehearse(both, Pairing::pair);
                    return isDryRun ? CompletableFuture.completedFuture(describe(pair, planning.pairing(both)
                            .shared(plans))) : registry.put(pair).thenCompose(stored -> install(pair));
                });
    }

    /** Gives the pair that the channel was one of. The trees go where they would alone. */
    public CompletableFuture<Optional<PairInfo>> unpair(ChannelId id, boolean isDryRun) {
        Optional<Pair> pair = registry.pairOf(id);
        Optional<PairInfo> info = pair.map(this::describe);
        return pair.isEmpty() || isDryRun ? CompletableFuture.completedFuture(info)
                : registry.remove(pair.get()).thenCompose(removed -> confirm(pair.get())).thenApply(done -> info);
    }

    /** The pair of a channel that this node owns. */
    public Optional<PairInfo> describe(ChannelId id) {
        return registry.pairOf(id).map(this::describe);
    }

    public CompletableFuture<List<PairInfo>> describeAll() {
        return loop.collect(registry.all(), pair -> Optional.of(pair)
                .filter(any -> registry.isInForce(pair) && owned.of(pair).isPresent()).map(this::describe));
    }

    /** Of any channel in the cluster. */
    public Optional<Pair> pairOf(ChannelId id) {
        return registry.pairOf(id);
    }

    public boolean isPairedByRequest(ChannelId id) {
        return registry.pairOf(id).filter(pair -> !pair.isByProfile()).isPresent();
    }

    /** A pair has come, changed or gone. */
    void changed(Pair pair) {
        owned.forget(pair);
        doubtful.add(pair);
        for (ChannelId id : pair.channels()) {
            SortedSet<IpAddress> tied = registry.tiedTo(id.group());
            tied.forEach(group -> table.lodge(group, tied.first(), reconciler::release));
            table.find(id).ifPresent(channel -> {
                channel.doubtPlan();
                reconciler.markForReview(channel);
            });
        }
    }

    /** After the network has changed, and now and then for the sake of the delay. */
    void doubtAll() {
        doubtful.addAll(registry.all());
    }

    /** A pair ends with either of its channels. */
    CompletableFuture<?> channelRemoved(ChannelId id) {
        return registry.pairOf(id).map(registry::remove).orElseGet(() -> CompletableFuture.completedFuture(null));
    }

    void everySecond() {
        if (!isSeparating && !doubtful.isEmpty()) {
            isSeparating = true;
            loop.inTurns(List.copyOf(doubtful).iterator(), this::look, () -> isSeparating = false);
        }
    }

    /** A tree that has survived a failure is left alone until the other's repair is over. */
    private void look(Pair pair) {
        OwnedPair both = registry.isInForce(pair) ? owned.of(pair).orElse(null) : null;
        if (both == null) {
            doubtful.remove(pair);
            removeIfVoid(pair);
        } else if (both.isSeparatedOn(planning.network())) {
            doubtful.remove(pair);
        } else if (both.channels().stream().allMatch(channel -> channel.state() == OwnedChannel.State.SETTLED
                && !channel.footprint.isDraining() && !planning.leansOnDoubt(channel))) {
            doubtful.remove(pair);
            planning.revise(both, Pairing::separate).forEach(reconciler::markForReview);
            both.markSeparated(planning.network());
        }
    }

    /** The store is asked, since a node that has been deposed would miss a channel that its successor has added. */
    private void removeIfVoid(Pair pair) {
        if (table.covers(pair.first().group()) && registry.has(pair)) {
            loop.watch(store.has(pair.first().toString()).thenCombine(store.has(pair.second().toString()),
                    Boolean::logicalAnd).thenCompose(exist -> exist && registry.isInForce(pair) ? Futures.done()
                    : registry.remove(pair).thenRun(() -> { })));
        }
    }

    /** Refuses a channel that has another partner. What a request has asked for goes before a profile. */
    private Pair reconciled(Pair asked) {
        for (ChannelId id : asked.channels()) {
            registry.pairOf(id).map(pair -> pair.other(id)).filter(other -> !other.equals(asked.other(id)))
                    .ifPresent(other -> {
                        throw new Refusal("channel %s is paired with %s; unpair it first", id, other);
                    });
        }
        return registry.pairOf(asked.first()).map(earlier -> asked.isByProfile() ? earlier : asked.inOrderOf(earlier))
                .orElse(asked);
    }

    /** Another node's is read from its record, and is only for a rehearsal. */
    private CompletableFuture<OwnedChannel> channel(ChannelId id) {
        return (table.covers(id.group()) ? CompletableFuture.completedFuture(table.findReadable(id))
                : store.read(id).thenApply(record -> record.map(found -> new OwnedChannel(store.vacancy(id), found))))
                .thenApply(found -> found.filter(channel -> channel.wanted() != null)
                        .orElseThrow(() -> new UnknownChannel(id)));
    }

    private static void requireOneSource(OwnedChannel channel) {
        if (channel.wanted() == null) {
            throw new UnknownChannel(channel.id());
        } else if (channel.wanted().origin().standby().isPresent()) {
            throw new Refusal("channel %s has a standby, and so cannot be one of a pair", channel.id());
        }
    }

    private CompletableFuture<PairInfo> install(Pair asked) {
        Pair pair = registry.pairOf(asked.first()).filter(stored -> stored.channels().equals(asked.channels()))
                .orElseThrow(() -> new Refusal("one of the channels has just been paired with another, or the pair's "
                        + "record is unreadable; see mtree-unreadable"));
        OwnedPair both = owned.of(pair).filter(any -> table.covers(pair.first().group())).orElseThrow(NotOwner::new);
        try {
            planning.revise(both, Pairing::pair);
        } catch (Refusal sinceTheRehearsal) {
            planning.revise(both, Pairing::separate);
        }
        return confirm(pair).thenApply(done -> describe(pair));
    }

    private CompletableFuture<Void> confirm(Pair pair) {
        return Futures.all(pair.channels().stream().flatMap(id -> table.find(id).stream()).map(reconciler::confirm)
                .collect(Collectors.toList()));
    }

    private PairInfo describe(Pair pair) {
        return describe(pair, owned.of(pair).map(both ->
                both.separations(planning.network(), () -> planning.pairing(both))).orElse(List.of()));
    }

    private PairInfo describe(Pair pair, List<Separation> separations) {
        Network network = planning.network();
        return new PairInfo(pair.first(), pair.second(),
                pair.maxSkewNanos() == Pair.ANY_SKEW ? null : pair.maxSkewNanos() / 1e6,
                pair.legs().stream().map(device -> device.stream().map(network::name).collect(Collectors.toList()))
                        .collect(Collectors.toList()), pair.isByProfile(),
                separations.stream().map(each -> new SeparationInfo(each.receiver().name(network), each.skew() / 1e6,
                        each.shared().stream().map(part -> new SharedPartInfo(
                                SharedPartInfo.Kind.valueOf(part.kind().name()), part.name(), part.isForced(),
                                part.reason())).collect(Collectors.toList()))).collect(Collectors.toList()));
    }
}
