package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.api.PairInfo;
import org.espalier.app.engine.Engine;

/** Ends a channel's pair, and gives that as it was, or nothing. It is for the channel's owner. */
@JsonTypeName("unpair")
public final class Unpair implements EngineCall<PairInfo[]> {
    private final ChannelId id;
    private final boolean isDryRun;

    public Unpair(ChannelId id, boolean isDryRun) {
        this.id = id;
        this.isDryRun = isDryRun;
    }

    @Override
    public CompletableFuture<PairInfo[]> runOn(Engine engine) {
        return engine.pairsOf(id.group()).unpair(id, isDryRun)
                .thenApply(pair -> pair.stream().toArray(PairInfo[]::new));
    }

    @Override
    public Class<PairInfo[]> answerType() {
        return PairInfo[].class;
    }
}
