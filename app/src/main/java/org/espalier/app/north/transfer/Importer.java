package org.espalier.app.north.transfer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.PairChannels;
import org.espalier.app.model.Pair;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.policy.Refusal;

/** Rehearses a whole import, and then carries it out. Blocks. */
final class Importer {
    /** How many channels are with their owners at once. */
    private static final int WINDOW = 1000;

    private final Dispatcher dispatcher;
    private final List<ImportChannel> channels;
    private final List<Pair> pairs;
    private final List<String> refusedPairs = new ArrayList<>();

    Importer(Dispatcher dispatcher, List<ImportChannel> channels, List<Pair> pairs) {
        this.dispatcher = dispatcher;
        this.channels = channels;
        this.pairs = pairs;
    }

    /** Refuses what {@link #carryOut} would fail at, and returns a line for each pin that it will skip. */
    List<String> rehearse(int channelsNow, int mostChannels) {
        AtomicInteger count = new AtomicInteger(channelsNow);
        Map<String, Long> kbps = new HashMap<>();
        List<String> skipped = new ArrayList<>();
        // Only one at a time is counted exactly, which matters if the limit is in reach.
        int window = channelsNow + channels.size() > mostChannels ? 1 : WINDOW;
        inOrder(window, channel -> dispatcher.toOwner(channel.id().group(),
                new Rehearse(channel, count.get(), books(channel) ? kbps : Map.of())), (channel, answer) -> {
                    Rehearse.Outcome outcome = rehearsed(channel, answer);
                    count.addAndGet(outcome.fresh ? 1 : 0);
                    outcome.kbps.forEach((port, more) -> kbps.merge(port, more, Long::sum));
                    outcome.idlePins.forEach(port -> skipped.add(
                            "the pin of " + port + " in channel " + channel.id() + ": it is not a receiver"));
                });
        return skipped;
    }

    void carryOut() {
        inOrder(WINDOW, dispatcher::send, (channel, answer) -> {
            try {
                answer.join();
            } catch (CompletionException e) {
                throw new Unconfirmed("the import stopped at channel " + channel.id() + ": " + e.getCause().getMessage()
                        + "; the channels before it are there, and importing again is harmless");
            }
        });
        pairs.forEach(this::pair);
    }

    /** A line for each. They are not rehearsed, since it takes both channels' trees to judge a pair. */
    List<String> refusedPairs() {
        return refusedPairs;
    }

    private void pair(Pair pair) {
        try {
            dispatcher.toOwner(pair.first().group(), new PairChannels(pair, false)).join();
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof Refusal)) {
                throw e;
            }
            refusedPairs.add("the pair " + pair.channels() + ": " + e.getCause().getMessage());
        }
    }

    /** Nothing is asked while a channel that books bandwidth is under way, so both passes find the same room. */
    private <R> void inOrder(int window, Function<ImportChannel, CompletableFuture<R>> ask,
                             BiConsumer<ImportChannel, CompletableFuture<R>> await) {
        Queue<Runnable> underWay = new ArrayDeque<>();
        for (ImportChannel channel : channels) {
            CompletableFuture<R> answer = ask.apply(channel);
            underWay.add(() -> await.accept(channel, answer));
            while (underWay.size() >= (books(channel) ? 1 : window)) {
                underWay.remove().run();
            }
        }
        underWay.forEach(Runnable::run);
    }

    private static Rehearse.Outcome rehearsed(ImportChannel channel, CompletableFuture<Rehearse.Outcome> answer) {
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Refusal
                    ? new Refusal("channel %s: %s; nothing was imported", channel.id(), e.getCause().getMessage()) : e;
        }
    }

    private static boolean books(ImportChannel channel) {
        return channel.options().bandwidth() > 0;
    }
}
