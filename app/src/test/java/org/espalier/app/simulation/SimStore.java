package org.espalier.app.simulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.store.RecordMap;
import org.espalier.app.model.record.ChannelRecord;

/** ONOS's consistent maps. A call can fail before or after it has taken effect. */
final class SimStore {
    final Map<String, Map<String, RecordMap.Stored>> maps = new TreeMap<>();
    boolean isFlaky;
    /** Added to each answer's way back. */
    long extraMillis;
    /** A node's write of a channel always succeeds, and it reads back its own. */
    boolean hasNoFencing;
    private final Map<String, Map<SimNode, Consumer<Runnable>>> deliveries = new HashMap<>();
    private final Map<List<Object>, RecordMap.Listener> listeners = new HashMap<>();
    private final Timeline time;
    private long lastVersion;

    SimStore(Timeline time) {
        this.time = time;
    }

    Map<String, RecordMap.Stored> map(String name) {
        return maps.computeIfAbsent(name, key -> new TreeMap<>());
    }

    boolean write(String name, String key, long version, String text) {
        RecordMap.Stored old = map(name).get(key);
        if (version != (old == null ? RecordMap.ABSENT : old.version) ) {
            return false;
        }
        time.tell("store %s %s = %s", name, key, text);
        RecordMap.Stored next = new RecordMap.Stored(text, text == null ? version : ++lastVersion);
        map(name).compute(key, (same, before) -> text == null ? null : next);
        deliveries.getOrDefault(name, Map.of()).forEach((node, delivery) ->
                delivery.accept(() -> listeners.get(List.of(name, node)).changed(key, next)));
        return true;
    }

    RecordMap open(String name, SimNode node) {
        Pipe requests = new Pipe(time, () -> true);
        Pipe events = new Pipe(time, () -> true);
        Map<String, RecordMap.Stored> own = new HashMap<>();
        boolean isUnfenced = hasNoFencing && name.equals(ChannelRecord.MAP);
        return new RecordMap() {
            @Override
            public CompletableFuture<Map<String, Stored>> readAll() {
                return call(() -> new TreeMap<>(map(name)));
            }

            @Override
            public CompletableFuture<Stored> read(String key) {
                return call(() -> isUnfenced ? own.getOrDefault(key, map(name).get(key)) : map(name).get(key));
            }

            @Override
            public CompletableFuture<Boolean> write(String key, long version, String text) {
                return node.write(() -> call(() -> {
                    Stored old = map(name).get(key);
                    boolean written = SimStore.this.write(name, key,
                            !isUnfenced ? version : old == null ? ABSENT : old.version, text);
                    own.put(key, map(name).get(key));
                    return written;
                }));
            }

            @Override
            public CompletableFuture<Integer> size() {
                return call(() -> map(name).size());
            }

            @Override
            public CompletableFuture<Void> listen(Listener listener) {
                return call(() -> {
                    listeners.put(List.of(name, node), listener);
                    deliveries.computeIfAbsent(name, key -> new LinkedHashMap<>())
                            .put(node, event -> events.send(() -> node.execute(event)));
                    return null;
                });
            }

            private <T> CompletableFuture<T> call(Supplier<T> operation) {
                CompletableFuture<T> answer = new CompletableFuture<>();
                requests.send(() -> {
                    boolean fails = isFlaky && time.oneIn(3);
                    T value = fails && time.oneIn(2) ? null : operation.get();
                    node.after(time.latency() + extraMillis, fails
                            ? () -> answer.completeExceptionally(new Unavailable("no quorum"))
                            : () -> answer.complete(value));
                });
                return answer;
            }
        };
    }
}
