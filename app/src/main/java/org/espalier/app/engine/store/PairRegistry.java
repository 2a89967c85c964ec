package org.espalier.app.engine.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.app.model.Pair;
import org.espalier.app.model.record.PairRecord;
import org.onlab.packet.IpAddress;

/** Which channels are paired, cluster-wide. On the loop. */
public final class PairRegistry {
    private final MirroredMap<Pair> stored;
    private final Consumer<Pair> onChange;
    private final Map<String, Pair> byKey = new LinkedHashMap<>();
    private final Map<IpAddress, List<Pair>> byGroup = new HashMap<>();

    /** {@code onChange} is told of each pair that has come, changed or gone, on any node. */
    public PairRegistry(RecordMap map, Consumer<Pair> onChange) {
        this.stored = new MirroredMap<>(map, PairRecord::parse, PairRecord::toJson, this::mirror);
        this.onChange = onChange;
    }

    public CompletableFuture<Void> load() {
        return stored.load();
    }

    /** With any that is not {@link #isInForce}. */
    public List<Pair> all() {
        return List.copyOf(byKey.values());
    }

    /** False for one that has gone, or been given other terms. */
    public boolean has(Pair pair) {
        return byKey.get(pair.second().toString()) == pair;
    }

    public Optional<Pair> pairOf(ChannelId id) {
        return byKey.isEmpty() ? Optional.empty() : claimOn(id).filter(this::isInForce);
    }

    /** Two nodes can pair one channel at the same moment. All nodes agree on which pair then counts. */
    public boolean isInForce(Pair pair) {
        return pair.channels().stream().allMatch(id -> claimOn(id).orElse(null) == pair);
    }

    /** The groups that pairs tie to this one, directly or not, and the group itself. */
    public SortedSet<IpAddress> tiedTo(IpAddress group) {
        SortedSet<IpAddress> tied = new TreeSet<>(List.of(group));
        Deque<IpAddress> open = new ArrayDeque<>(tied);
        while (!open.isEmpty()) {
            byGroup.getOrDefault(open.pop(), List.of()).stream().flatMap(pair -> pair.channels().stream())
                    .map(ChannelId::group).filter(tied::add).forEach(open::push);
        }
        return tied;
    }

    /** Adds a pair, or gives it new terms. It does nothing if the second channel has meanwhile got another first. */
    public CompletableFuture<?> put(Pair pair) {
        return stored.update(pair.second().toString(), found -> found == null || found.first().equals(pair.first())
                && !PairRecord.toJson(found).equals(PairRecord.toJson(pair)) ? pair : found);
    }

    public CompletableFuture<?> remove(Pair pair) {
        return stored.update(pair.second().toString(),
                found -> found != null && found.first().equals(pair.first()) ? null : found);
    }

    private Optional<Pair> claimOn(ChannelId id) {
        return byGroup.getOrDefault(id.group(), List.of()).stream().filter(pair -> pair.channels().contains(id))
                .min(Comparator.comparing(Pair::second));
    }

    private void mirror(String key, Pair pair) {
        Pair before = byKey.get(key);
        if (before != null && pair != null && PairRecord.toJson(before).equals(PairRecord.toJson(pair))) {
            return;
        }
        byKey.compute(key, (same, old) -> pair);
        if (before != null) {
            before.channels().forEach(id -> byGroup.computeIfPresent(id.group(),
                    (same, pairs) -> pairs.remove(before) && pairs.isEmpty() ? null : pairs));
        }
        if (pair != null) {
            pair.channels().forEach(id -> byGroup.computeIfAbsent(id.group(), same -> new ArrayList<>()).add(pair));
        }
        Stream.of(before, pair).filter(Objects::nonNull).forEach(onChange);
    }
}
