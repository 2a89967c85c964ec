package org.espalier.app.north.service;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.RecordService;
import org.espalier.api.Unconfirmed;
import org.espalier.api.UnreadableRecordInfo;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.request.ListUnreadable;
import org.espalier.app.engine.store.RecordMap;
import org.espalier.app.model.record.BookingRecord;
import org.espalier.app.model.record.BypassRecord;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.DrainRecord;
import org.espalier.app.model.record.MemberRecord;
import org.espalier.app.model.record.PairRecord;
import org.espalier.app.model.record.RouterRecord;
import org.espalier.app.model.record.UnreadableRecord;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.policy.Refusal;

/** Reads the stored maps themselves, so that it also finds the records whose keys no node can make sense of. */
public final class RecordManager implements RecordService {
    private static final Map<String, BiConsumer<String, String>> READERS = new TreeMap<>(Map.of(
            ChannelRecord.MAP, ChannelRecord::parse, BypassRecord.MAP, BypassRecord::parse,
            BookingRecord.MAP, BookingRecord::parse, MemberRecord.MAP, MemberRecord::parse,
            DrainRecord.MAP, DrainRecord::parse, PairRecord.MAP, PairRecord::parse,
            RouterRecord.MAP, RouterRecord::parse));

    private final Map<String, RecordMap> maps;
    private final Dispatcher dispatcher;
    private final boolean isDryRun;

    /** {@code open} gives a map by its name. */
    public RecordManager(Function<String, RecordMap> open, Dispatcher dispatcher) {
        this(Maps.toMap(READERS.keySet(), open::apply), dispatcher, false);
    }

    private RecordManager(Map<String, RecordMap> maps, Dispatcher dispatcher, boolean isDryRun) {
        this.maps = maps;
        this.dispatcher = dispatcher;
        this.isDryRun = isDryRun;
    }

    @Override
    public RecordService dryRun() {
        return new RecordManager(maps, dispatcher, true);
    }

    @Override
    public CompletableFuture<List<UnreadableRecordInfo>> unreadable() {
        List<CompletableFuture<Stream<UnreadableRecordInfo>>> found = maps.keySet().stream().map(name -> maps.get(name)
                .readAll().thenApply(all -> new TreeMap<>(all).entrySet().stream().flatMap(entry ->
                        fault(name, entry.getKey(), entry.getValue().text).stream()))).collect(Collectors.toList());
        return orUnconfirmed(Futures.all(found)
                .thenApply(done -> found.stream().flatMap(CompletableFuture::join).collect(Collectors.toList())));
    }

    @Override
    public CompletableFuture<Boolean> removeUnreadable(String name, String key) {
        RecordMap map = maps.get(name);
        if (map == null) {
            return CompletableFuture.failedFuture(
                    new Refusal("there is no map '%s'; there are %s", name, String.join(", ", maps.keySet())));
        }
        return orUnconfirmed(map.read(key).thenCompose(stored -> {
            if (stored == null) {
                return CompletableFuture.completedFuture(false);
            } else if (fault(name, key, stored.text).isEmpty()) {
                throw new Refusal("the record '%s' in %s can be read, and stays", key, name);
            } else if (isDryRun) {
                return CompletableFuture.completedFuture(true);
            }
            // Listing them has each node look again at those that it has had to leave untouched.
            return map.write(key, stored.version, null).thenCompose(removed -> !removed ? removeUnreadable(name, key)
                    : dispatcher.toAll(new ListUnreadable()).thenApply(rest -> true));
        }));
    }

    private static Optional<UnreadableRecordInfo> fault(String name, String key, String text) {
        try {
            READERS.get(name).accept(key, text);
            return Optional.empty();
        } catch (UnreadableRecord e) {
            return Optional.of(new UnreadableRecordInfo(name, key, e.getMessage()));
        }
    }

    private static <T> CompletableFuture<T> orUnconfirmed(CompletableFuture<T> outcome) {
        return outcome.exceptionally(error -> {
            Throwable cause = Futures.cause(error);
            throw new CompletionException(cause instanceof Unavailable ? new Unconfirmed(cause.getMessage()) : cause);
        });
    }
}
