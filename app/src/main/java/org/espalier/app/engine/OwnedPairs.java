package org.espalier.app.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.espalier.app.engine.store.PairRegistry;
import org.espalier.app.model.Pair;

/** The pairs of which this node has both channels. On the loop. */
final class OwnedPairs {
    private final PairRegistry registry;
    private final ChannelTable table;
    private final Map<Pair, OwnedPair> known = new HashMap<>();

    OwnedPairs(PairRegistry registry, ChannelTable table) {
        this.registry = registry;
        this.table = table;
    }

    Optional<OwnedPair> of(OwnedChannel owned) {
        return registry.pairOf(owned.id()).flatMap(this::of).filter(pair -> pair.channels().contains(owned));
    }

    Optional<OwnedPair> of(Pair pair) {
        List<OwnedChannel> channels = pair.channels().stream().flatMap(id -> table.find(id).stream())
                .filter(owned -> owned.wanted() != null).collect(Collectors.toList());
        return Optional.ofNullable(known.compute(pair, (same, before) -> channels.size() < 2 ? null
                : before != null && before.channels().equals(channels) ? before
                : new OwnedPair(pair, channels.get(0), channels.get(1))));
    }

    void forget(Pair pair) {
        known.remove(pair);
    }
}
