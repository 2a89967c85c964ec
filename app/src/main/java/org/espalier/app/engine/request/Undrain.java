package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.espalier.app.engine.Engine;
import org.espalier.routing.net.Elements;

/** Lets trees use switches and links again, which are given by their keys. Every node gets it. */
@JsonTypeName("undrain")
public final class Undrain implements EngineCall<Boolean> {
    private final List<String> elements;

    public Undrain(List<String> elements) {
        this.elements = List.copyOf(elements);
    }

    @Override
    public CompletableFuture<Boolean> runOn(Engine engine) {
        return engine.maintenance().undrain(Elements.parse(elements)).thenApply(done -> true);
    }

    @Override
    public Class<Boolean> answerType() {
        return Boolean.class;
    }
}
