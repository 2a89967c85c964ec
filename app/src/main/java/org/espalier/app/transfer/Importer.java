package org.espalier.app.transfer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.espalier.api.ChannelId;
import org.espalier.api.Unconfirmed;
import org.espalier.app.cluster.Dispatcher;
import org.espalier.app.request.ImportChannel;
import org.espalier.routing.policy.Refusal;

/** Rehearses a whole import, and then carries it out. Blocks. */
final class Importer {
    /** How many channels wait for the switches at once. */
    private static final int BATCH = 64;

    private final Dispatcher dispatcher;
    private final List<ImportChannel> channels;

    Importer(Dispatcher dispatcher, List<ImportChannel> channels) {
        this.dispatcher = dispatcher;
        this.channels = channels;
    }

    /** Refuses what {@link #carryOut} would fail at, and returns a line for each pin that it will skip. */
    List<String> rehearse(int channelsNow) {
        int count = channelsNow;
        Map<String, Long> kbps = new HashMap<>();
        List<String> skipped = new ArrayList<>();
        for (ImportChannel channel : channels) {
            Rehearse.Outcome outcome;
            try {
                outcome = dispatcher.toOwner(channel.id().group(),
                        new Rehearse(channel, count, books(channel) ? kbps : Map.of())).join();
            } catch (CompletionException e) {
                throw e.getCause() instanceof Refusal
                        ? new Refusal("channel %s: %s; nothing was imported", channel.id(), e.getCause().getMessage())
                        : e;
            }
            count += outcome.fresh ? 1 : 0;
            outcome.kbps.forEach((port, more) -> kbps.merge(port, more, Long::sum));
            outcome.idlePins.forEach(port ->
                    skipped.add("the pin of " + port + " in channel " + channel.id() + ": it is not a receiver"));
        }
        return skipped;
    }

    /** Channels that book bandwidth go one by one, so that each finds the room that it had in the rehearsal. */
    void carryOut() {
        Map<ChannelId, CompletableFuture<?>> underWay = new LinkedHashMap<>();
        for (ImportChannel channel : channels) {
            underWay.put(channel.id(), channel.send(dispatcher));
            if (books(channel) || underWay.size() == BATCH) {
                finish(underWay);
            }
        }
        finish(underWay);
    }

    private static void finish(Map<ChannelId, CompletableFuture<?>> underWay) {
        underWay.forEach((id, outcome) -> {
            try {
                outcome.join();
            } catch (CompletionException e) {
                throw new Unconfirmed("the import stopped at channel " + id + ": " + e.getCause().getMessage()
                        + "; the channels before it are there, and importing again is harmless");
            }
        });
        underWay.clear();
    }

    private static boolean books(ImportChannel channel) {
        return channel.options().bandwidth() > 0;
    }
}
