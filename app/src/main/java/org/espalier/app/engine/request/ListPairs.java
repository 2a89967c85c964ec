package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.api.PairInfo;
import org.espalier.app.engine.Engine;

/** Asks a node for its pairs, or a channel's owner for that channel's. */
@JsonTypeName("list-pairs")
public final class ListPairs implements EngineCall<PairInfo[]> {
    private final ChannelId id;

    /** {@code id} is null for all. */
    public ListPairs(ChannelId id) {
        this.id = id;
    }

    @Override
    public CompletableFuture<PairInfo[]> runOn(Engine engine) {
        if (id != null) {
            return CompletableFuture.completedFuture(
                    engine.pairsOf(id.group()).describe(id).stream().toArray(PairInfo[]::new));
        }
        engine.requireAllRead();
        return engine.pairs().describeAll().thenApply(pairs -> pairs.toArray(PairInfo[]::new));
    }

    @Override
    public Class<PairInfo[]> answerType() {
        return PairInfo[].class;
    }
}
