package org.espalier.app.north.names;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.request.EngineCall;
import org.espalier.app.model.Channel;

/** Asks a node which of its channels have some names. */
@JsonTypeName("find-names")
public final class FindNames implements EngineCall<FindNames.Bearer[]> {
    private final Set<String> names;

    public FindNames(Set<String> names) {
        this.names = Set.copyOf(names);
    }

    @Override
    public CompletableFuture<Bearer[]> runOn(Engine engine) {
        engine.requireAllRead();
        List<Channel> channels = engine.channels();
        return CompletableFuture.supplyAsync(() -> channels.stream().flatMap(channel -> channel.options().name()
                .filter(names::contains).map(name -> new Bearer(channel.id(), name)).stream()).toArray(Bearer[]::new));
    }

    @Override
    public Class<Bearer[]> answerType() {
        return Bearer[].class;
    }

    /** A channel and its name. */
    public static final class Bearer {
        final ChannelId id;
        final String name;

        public Bearer(ChannelId id, String name) {
            this.id = id;
            this.name = name;
        }
    }
}
