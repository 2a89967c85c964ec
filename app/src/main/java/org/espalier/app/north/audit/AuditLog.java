package org.espalier.app.north.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.api.AuditEntry;
import org.espalier.api.Json;
import org.espalier.app.engine.loop.Loop;
import org.espalier.routing.policy.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The stored entries, in pages. Each node writes pages of its own, so no write contends with another, and a burst of
 * requests shares a few writes. The oldest pages go as new ones come. On its loop.
 */
final class AuditLog {
    static final int PAGE_ENTRIES = 50;
    static final int MOST_PAGES = 200;
    /** An entry is written at once, unless another has been within this time. */
    static final long BETWEEN_WRITES_MILLIS = 250;
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final int FORMAT = 1;

    private final Map<String, String> pages;
    private final Loop loop;
    private final String node;
    /** Those with entries that are not stored yet, and the last one, which may still grow. */
    private final Deque<Page> open = new ArrayDeque<>();
    private long lastNumber;
    private boolean isWriteDue;
    private long restUntil = Long.MIN_VALUE;

    /** {@code pages} is the stored map, which blocks, and throws if the store does not answer. */
    AuditLog(Map<String, String> pages, Loop loop, String node) {
        this.pages = pages;
        this.loop = loop;
        this.node = node;
    }

    void add(AuditEntry entry) {
        if (open.isEmpty() || open.getLast().entries.size() == PAGE_ENTRIES) {
            // The keys sort by age.
            lastNumber = Math.max(lastNumber + 1, entry.time().toEpochMilli() * 1000);
            open.addLast(new Page(String.format(Locale.ROOT, "%019d %s", lastNumber, node)));
            if (open.size() > MOST_PAGES) {
                open.removeFirst();
            }
        }
        open.getLast().entries.add(entry);
        writeSoon();
    }

    /** The latest first. A page that cannot be read is passed over, and goes in its turn. */
    List<AuditEntry> entries() {
        write();
        List<AuditEntry> entries = new ArrayList<>();
        new TreeMap<>(pages).forEach((key, text) -> {
            try {
                entries.addAll(parse(text));
            } catch (IOException | RuntimeException e) {
                LOG.warn("Passing over page {} of the audit: {}", key, e.toString());
            }
        });
        entries.sort(Comparator.comparing(AuditEntry::time));
        return Lists.reverse(entries);
    }

    /** Stores all that has been added. */
    void write() {
        boolean hasGrown = false;
        for (Page page : List.copyOf(open)) {
            if (page.stored < page.entries.size()) {
                pages.put(page.key, Json.of(Map.of("format", FORMAT, "entries", page.entries)).toString());
                hasGrown |= page.stored == 0;
                page.stored = page.entries.size();
            }
            if (page != open.getLast()) {
                open.removeFirst();
            }
        }
        if (hasGrown) {
            pages.keySet().stream().sorted(Comparator.reverseOrder()).skip(MOST_PAGES).forEach(pages::remove);
        }
    }

    private void writeSoon() {
        if (!isWriteDue) {
            isWriteDue = true;
            loop.after(restUntil > loop.now() ? restUntil - loop.now() : 0, () -> {
                isWriteDue = false;
                restUntil = loop.now() + BETWEEN_WRITES_MILLIS;
                try {
                    write();
                } catch (RuntimeException e) {
                    LOG.debug("The audit has yet to be stored", e);
                    writeSoon();
                }
            });
        }
    }

    private static List<AuditEntry> parse(String text) throws IOException {
        JsonNode page = MAPPER.readTree(text);
        if (page.path("format").asInt() != FORMAT) {
            throw new IOException("its format is not " + FORMAT);
        }
        return Streams.stream(page.get("entries")).map(entry -> new AuditEntry(
                Instant.parse(entry.get("time").asText()).toString(), entry.get("node").asText(),
                entry.get("user").textValue(), Words.choice(AuditEntry.Via.class, "via", entry.get("via").asText()),
                entry.get("change").asText(),
                Words.choice(AuditEntry.Outcome.class, "outcome", entry.get("outcome").asText()),
                entry.get("reason").textValue())).collect(Collectors.toList());
    }

    private static final class Page {
        final String key;
        final List<AuditEntry> entries = new ArrayList<>();
        int stored;

        Page(String key) {
            this.key = key;
        }
    }
}
