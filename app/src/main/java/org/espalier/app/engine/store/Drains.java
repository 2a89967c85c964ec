package org.espalier.app.engine.store;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.model.record.DrainRecord;
import org.espalier.routing.net.Elements;
import org.espalier.routing.policy.Refusal;

/** The switches and links that are drained, cluster-wide. On the loop. */
public final class Drains {
    private final MirroredMap<Elements> stored;
    private final Consumer<Elements> onChange;
    private final Set<String> keys = new TreeSet<>();

    /** {@code onChange} is given all that is drained, after each change on any node. */
    public Drains(RecordMap map, Consumer<Elements> onChange) {
        this.stored = new MirroredMap<>(map, DrainRecord::parse, element -> DrainRecord.toJson(), this::mirror);
        this.onChange = onChange;
    }

    public CompletableFuture<Void> load() {
        return stored.load();
    }

    /** Once the future completes, this node knows of the change, whichever node has made it. */
    public CompletableFuture<Void> set(Elements elements, boolean isDrained) {
        return Futures.all(elements.keys().stream().map(key -> stored.update(key, found ->
                !isDrained ? null : found != null ? found : Elements.parse(List.of(key))).thenAccept(element -> {
                    if (isDrained && element == null) {
                        throw new Refusal("the stored record of %s is unreadable; mtree-unreadable can remove it", key);
                    }
                })).collect(Collectors.toList()));
    }

    private void mirror(String key, Elements element) {
        if (element == null ? keys.remove(key) : keys.add(key)) {
            onChange.accept(Elements.parse(keys));
        }
    }
}
