package org.espalier.app.north.live;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.SearchService;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.request.Answer;
import org.espalier.app.engine.request.Show;
import org.espalier.app.north.names.ChannelNames;
import org.espalier.app.onos.cluster.Dispatcher;

/** Asks every node for its channels that fit, and then each owner for those. */
public final class SearchManager implements SearchService {
    /** How many channels are with their owners at once. */
    private static final int WINDOW = 1000;

    private final Dispatcher dispatcher;
    private final ChannelNames names;

    public SearchManager(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        names = new ChannelNames(dispatcher);
    }

    @Override
    public CompletableFuture<ChannelId> named(String name) {
        return names.find(name);
    }

    @Override
    public CompletableFuture<List<ChannelInfo>> find(String query, boolean troubled) {
        return Futures.attempt(() -> new SearchChannels(query, troubled, Integer.MAX_VALUE).send(dispatcher))
                .thenCompose(found -> describe(dispatcher, found.first()));
    }

    /** Leaves out those that have gone meanwhile. */
    public static CompletableFuture<List<ChannelInfo>> describe(Dispatcher dispatcher, List<ChannelSummary> channels) {
        List<ChannelInfo> described = new ArrayList<>();
        CompletableFuture<Void> done = Futures.done();
        for (List<ChannelSummary> some : Lists.partition(channels, WINDOW)) {
            done = done.thenCompose(before -> {
                List<CompletableFuture<Answer>> answers = some.stream().map(ChannelSummary::id)
                        .map(id -> dispatcher.toOwner(id.group(), new Show(id))).collect(Collectors.toList());
                return Futures.all(answers)
                        .thenRun(() -> answers.forEach(answer -> answer.join().channel().ifPresent(described::add)));
            });
        }
        return done.thenApply(all -> described);
    }
}
