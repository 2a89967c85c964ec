package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.DrainResult;
import org.espalier.app.engine.Engine;
import org.espalier.routing.net.Elements;

/** Drains switches and links, and has a node move its channels off them. Every node gets it. */
@JsonTypeName("drain")
public final class Drain implements EngineCall<DrainResult> {
    private final List<String> elements;
    private final boolean isDryRun;

    /** The elements are given by their keys. */
    public Drain(List<String> elements, boolean isDryRun) {
        this.elements = List.copyOf(elements);
        this.isDryRun = isDryRun;
    }

    @Override
    public CompletableFuture<DrainResult> runOn(Engine engine) {
        Elements parsed = Elements.parse(elements);
        return isDryRun ? engine.maintenance().rehearseDrain(parsed) : engine.maintenance().drain(parsed);
    }

    @Override
    public Class<DrainResult> answerType() {
        return DrainResult.class;
    }
}
