package org.espalier.app.engine.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.espalier.app.engine.loop.Futures;

/** A map that answers at once. */
public final class MemoryMap implements RecordMap {
    final Map<String, Stored> records = new HashMap<>();
    final List<String> calls = new ArrayList<>();
    private final List<Listener> listeners = new ArrayList<>();
    private long versions;

    @Override
    public CompletableFuture<Map<String, Stored>> readAll() {
        return CompletableFuture.completedFuture(Map.copyOf(records));
    }

    @Override
    public CompletableFuture<Stored> read(String key) {
        calls.add("read");
        return CompletableFuture.completedFuture(records.get(key));
    }

    @Override
    public CompletableFuture<Boolean> write(String key, long version, String text) {
        calls.add("write");
        boolean matches = version == (records.containsKey(key) ? records.get(key).version : ABSENT);
        if (matches) {
            Stored next = new Stored(text, text == null ? version : ++versions);
            records.compute(key, (same, old) -> text == null ? null : next);
            listeners.forEach(listener -> listener.changed(key, next));
        }
        return CompletableFuture.completedFuture(matches);
    }

    @Override
    public CompletableFuture<Integer> size() {
        return CompletableFuture.completedFuture(records.size());
    }

    @Override
    public CompletableFuture<Void> listen(Listener listener) {
        listeners.add(listener);
        return Futures.done();
    }
}
