package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ImpactInfo;
import org.espalier.app.engine.Engine;
import org.espalier.routing.net.Elements;

/** Asks a node what the failure of switches and links, given by their keys, would do to its channels. */
@JsonTypeName("assess-impact")
public final class AssessImpact implements EngineCall<ImpactInfo[]> {
    private final List<String> elements;

    public AssessImpact(List<String> elements) {
        this.elements = List.copyOf(elements);
    }

    @Override
    public CompletableFuture<ImpactInfo[]> runOn(Engine engine) {
        return engine.maintenance().impact(Elements.parse(elements))
                .thenApply(channels -> channels.toArray(ImpactInfo[]::new));
    }

    @Override
    public Class<ImpactInfo[]> answerType() {
        return ImpactInfo[].class;
    }
}
