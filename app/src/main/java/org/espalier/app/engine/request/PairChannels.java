package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.PairInfo;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Pair;

/** Pairs two channels, or gives their pair new terms. It is for the owner of the first. */
@JsonTypeName("pair-channels")
public final class PairChannels implements EngineCall<PairInfo> {
    private final Pair pair;
    private final boolean isDryRun;

    public PairChannels(Pair pair, boolean isDryRun) {
        this.pair = pair;
        this.isDryRun = isDryRun;
    }

    @Override
    public CompletableFuture<PairInfo> runOn(Engine engine) {
        return engine.pairsOf(pair.first().group()).pair(pair, isDryRun);
    }

    @Override
    public Class<PairInfo> answerType() {
        return PairInfo.class;
    }
}
