package org.espalier.app.engine.store;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.UnreadableRecord;
import org.espalier.routing.policy.Refusal;

/** The channels' records. On the loop. */
public final class ChannelStore {
    private static final long UNREAD = -2;

    private final RecordMap records;

    public ChannelStore(RecordMap records) {
        this.records = records;
    }

    /** The text of each record, by the slot to write it through. A record whose key names no channel is left out. */
    public CompletableFuture<Map<Slot, String>> load() {
        return records.readAll().thenApply(all -> {
            Map<Slot, String> texts = new LinkedHashMap<>();
            all.forEach((key, stored) ->
                    ChannelRecord.idOf(key).ifPresent(id -> texts.put(new Slot(id, stored.version), stored.text)));
            return texts;
        });
    }

    /** The slot of a channel that is believed not to exist. */
    public Slot vacancy(ChannelId id) {
        return new Slot(id, RecordMap.ABSENT);
    }

    /** Empty if there is none. The future fails with a {@link Refusal} for one that is unreadable. */
    public CompletableFuture<Optional<ChannelRecord>> read(ChannelId id) {
        return records.read(id.toString()).thenApply(stored -> {
            try {
                return Optional.ofNullable(stored).map(found -> ChannelRecord.parse(id.toString(), found.text));
            } catch (UnreadableRecord e) {
                throw new Refusal("the stored record of channel %s is left untouched: %s", id, e.getMessage());
            }
        });
    }

    public CompletableFuture<Boolean> has(String key) {
        return records.read(key).thenApply(Objects::nonNull);
    }

    /** How many channels the cluster has. */
    public CompletableFuture<Integer> size() {
        return records.size();
    }

    /** A record has not been written, or may not have been. This node no longer knows what the store holds. */
    public static final class Deposed extends Unavailable {
        private static final long serialVersionUID = 1L;

        Deposed(String why) {
            super(why);
        }
    }

    /**
     * One node's right to write one record. Each write requires the version of the last, so once another node has
     * written, every write here fails with {@link Deposed}.
     */
    public final class Slot {
        private final ChannelId id;
        /** Of the last write, once that is done. */
        private CompletableFuture<Long> version;
        private HashCode content;

        private Slot(ChannelId id, long version) {
            this.id = id;
            this.version = CompletableFuture.completedFuture(version);
        }

        public ChannelId id() {
            return id;
        }

        /** Whether this node has saved a text, and thereby shut every earlier owner out. */
        public boolean isClaimed() {
            return content != null;
        }

        /** Whether this is the text that was last saved. */
        public boolean holds(String text) {
            return content != null && hash(text).equals(content);
        }

        /** Null deletes the record. */
        public CompletableFuture<Void> save(String text) {
            CompletableFuture<Void> saved = orDeposed(lastVersion().thenCompose(last ->
                    last == RecordMap.ABSENT && text == null ? CompletableFuture.completedFuture(true)
                            : records.write(id.toString(), last, text)));
            version = saved.thenApply(done -> text == null ? RecordMap.ABSENT : UNREAD);
            content = text == null ? null : hash(text);
            return saved;
        }

        /** Spares the next write its read, for which a repair would have to wait. */
        public void readAhead() {
            CompletableFuture<Long> asked = version;
            if (asked.isDone() && !asked.isCompletedExceptionally() && asked.join() == UNREAD) {
                lastVersion().thenAccept(read ->
                        version = version == asked ? CompletableFuture.completedFuture(read) : version);
            }
        }

        /** Whether the record, or its absence, is still as this node left it. */
        public CompletableFuture<Boolean> isCurrent() {
            HashCode written = content;
            CompletableFuture<Long> asked = version;
            return asked.thenCompose(last -> records.read(id.toString()).thenCompose(stored ->
                    asked != version ? isCurrent() : CompletableFuture.completedFuture(last == UNREAD
                            ? has(stored, written) : last == (stored == null ? RecordMap.ABSENT : stored.version))));
        }

        /** Fails as a write would. */
        public CompletableFuture<Void> requireCurrent() {
            return orDeposed(isCurrent());
        }

        /** A write does not return its version. The text tells whose it is: a new owner raises the revision. */
        private CompletableFuture<Long> lastVersion() {
            HashCode written = content;
            return version.thenCompose(last -> last != UNREAD ? CompletableFuture.completedFuture(last)
                    : records.read(id.toString()).thenApply(stored -> {
                        require(has(stored, written));
                        return stored.version;
                    }));
        }
    }

    private static CompletableFuture<Void> orDeposed(CompletableFuture<Boolean> unchallenged) {
        return unchallenged.exceptionally(error -> {
            throw new Deposed(Futures.cause(error).getMessage());
        }).thenAccept(ChannelStore::require);
    }

    private static boolean has(RecordMap.Stored stored, HashCode content) {
        return stored != null && hash(stored.text).equals(content);
    }

    private static void require(boolean unchallenged) {
        if (!unchallenged) {
            throw new Deposed("another node has taken the channel over");
        }
    }

    private static HashCode hash(String text) {
        return Hashing.murmur3_128().hashBytes(text.getBytes(StandardCharsets.UTF_8));
    }
}
