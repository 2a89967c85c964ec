package org.espalier.app.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.store.ChannelStore;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.UnreadableRecord;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The channels that this node owns, kept in step with its shards. On the loop. */
final class ChannelTable {
    private static final Logger LOG = LoggerFactory.getLogger(ChannelTable.class);

    private final ChannelStore store;
    private final Shards shards;
    private final IntPredicate isMine;
    private final Map<IpAddress, Map<ChannelId, OwnedChannel>> byGroup = new LinkedHashMap<>();
    private final Map<ChannelId, String> unreadable = new LinkedHashMap<>();
    private final Set<OwnedChannel> withStandby = new LinkedHashSet<>();
    private final BitSet loaded = new BitSet();
    /** The shards whose records are being read, and for which that will be enough. */
    private final BitSet loading = new BitSet();
    private boolean isReading;
    private int size;

    /** {@code isMine} tells whether this node owns a shard, as last heard. */
    ChannelTable(ChannelStore store, Shards shards, IntPredicate isMine) {
        this.store = store;
        this.shards = shards;
        this.isMine = isMine;
    }

    /** Whether this node owns the group, and has read its records since it came to. */
    boolean covers(IpAddress group) {
        int shard = shards.of(group);
        return loaded.get(shard) && isMine.test(shard);
    }

    boolean coversAllItOwns() {
        return mine().equals(loaded);
    }

    BitSet loadedShards() {
        return (BitSet) loaded.clone();
    }

    Optional<OwnedChannel> find(ChannelId id) {
        return Optional.ofNullable(byGroup.getOrDefault(id.group(), Map.of()).get(id));
    }

    /** Refuses a channel whose record this release must not touch. */
    Optional<OwnedChannel> findReadable(ChannelId id) {
        if (unreadable.containsKey(id)) {
            throw new Refusal("the stored record of channel %s is left untouched: %s; mtree-unreadable can remove it",
                    id, unreadable.get(id));
        }
        return find(id);
    }

    /**
     * Whether the store has the record that this node last wrote or, for a channel that it does not have, none. A
     * deposed owner can add a channel after its successor has read the records; the next {@link #load} gains that one.
     */
    CompletableFuture<Boolean> isAsWeLeftIt(ChannelId id) {
        return find(id).map(owned -> owned.slot).orElseGet(() -> store.vacancy(id)).isCurrent().thenApply(current -> {
            if (!current && !has(id)) {
                distrust(id.group());
            }
            return current;
        });
    }

    boolean has(ChannelId id) {
        return unreadable.containsKey(id) || find(id).isPresent();
    }

    Collection<OwnedChannel> of(IpAddress group) {
        return byGroup.getOrDefault(group, Map.of()).values();
    }

    List<OwnedChannel> all() {
        return byGroup.values().stream().flatMap(group -> group.values().stream()).collect(Collectors.toList());
    }

    List<OwnedChannel> withStandby() {
        withStandby.removeIf(owned -> !hasStandby(owned));
        return List.copyOf(withStandby);
    }

    int size() {
        return size;
    }

    /** The records that are damaged or from a newer release, with the reason. */
    Map<ChannelId, String> unreadable() {
        return unreadable;
    }

    /** Forgets the unreadable records that have been removed since. */
    CompletableFuture<Void> recheckUnreadable() {
        return Futures.all(List.copyOf(unreadable.keySet()).stream().map(id -> store.has(id.toString())
                .thenAccept(exists -> unreadable.computeIfPresent(id, (same, reason) -> exists ? reason : null)))
                .collect(Collectors.toList()));
    }

    /** Also for one that it has, after a request. */
    void add(OwnedChannel owned) {
        if (hasStandby(owned)) {
            withStandby.add(owned);
        }
        if (byGroup.computeIfAbsent(owned.id().group(), group -> new LinkedHashMap<>())
                .put(owned.id(), owned) == null) {
            size++;
        }
    }

    void remove(OwnedChannel owned) {
        Map<ChannelId, OwnedChannel> group = byGroup.get(owned.id().group());
        if (group != null && group.remove(owned.id(), owned)) {
            size--;
            byGroup.remove(owned.id().group(), Map.of());
        }
    }

    /** Has the next {@link #load} read a group's records again. */
    void distrust(IpAddress group) {
        loaded.clear(shards.of(group));
        loading.clear(shards.of(group));
    }

    /** Puts a group in the shard of another, which may mean that it leaves this node, or comes to it. */
    void lodge(IpAddress group, IpAddress host, Consumer<OwnedChannel> handOver) {
        int before = shards.of(group);
        boolean wasCovered = covers(group);
        shards.lodge(group, host);
        if (!isMine.test(shards.of(group))) {
            List.copyOf(of(group)).forEach(handOver);
            unreadable.keySet().removeIf(id -> id.group().equals(group));
        } else if (!wasCovered && shards.of(group) != before) {
            distrust(group);
        }
    }

    /** Hands over the channels of the shards that this node has lost. False if it has some whose records are unread. */
    boolean followShards(Consumer<OwnedChannel> handOver) {
        BitSet mine = mine();
        if (!mine.equals(loaded)) {
            all().stream().filter(owned -> !mine.get(shards.of(owned.id().group()))).forEach(handOver);
            loaded.and(mine);
            loading.and(mine);
            unreadable.keySet().removeIf(id -> !mine.get(shards.of(id.group())));
        }
        return mine.equals(loaded);
    }

    /**
     * Reads the records of the shards that this node has gained, unless that is under way.
     *
     * @param prepare is given their channels, which join the table when its future completes
     */
    CompletableFuture<List<OwnedChannel>> load(Function<List<OwnedChannel>, CompletableFuture<?>> prepare) {
        if (isReading) {
            return CompletableFuture.completedFuture(List.of());
        }
        isReading = true;
        loading.or(mine());
        loading.andNot(loaded);
        List<OwnedChannel> gained = new ArrayList<>();
        return store.load().thenCompose(texts -> {
            texts.forEach((slot, text) -> read(slot, text).ifPresent(gained::add));
            return prepare.apply(gained);
        }).thenApply(done -> {
            gained.removeIf(owned -> !isWanted(owned.id()));
            gained.forEach(this::add);
            loaded.or(loading);
            return gained;
        }).whenComplete((done, error) -> {
            isReading = false;
            loading.clear();
        });
    }

    private static boolean hasStandby(OwnedChannel owned) {
        return !owned.isReleased() && owned.wanted() != null && owned.wanted().origin().standby().isPresent();
    }

    private boolean isWanted(ChannelId id) {
        return loading.get(shards.of(id.group())) && !has(id);
    }

    private Optional<OwnedChannel> read(ChannelStore.Slot slot, String text) {
        try {
            return !isWanted(slot.id()) ? Optional.empty()
                    : Optional.of(new OwnedChannel(slot, ChannelRecord.parse(slot.id().toString(), text)));
        } catch (UnreadableRecord e) {
            LOG.warn("Leaving the stored record of channel {} untouched: {}", slot.id(), e.getMessage());
            unreadable.put(slot.id(), e.getMessage());
            return Optional.empty();
        }
    }

    private BitSet mine() {
        BitSet mine = new BitSet(Shards.COUNT);
        for (int shard = 0; shard < Shards.COUNT; shard++) {
            mine.set(shard, isMine.test(shard));
        }
        return mine;
    }
}
