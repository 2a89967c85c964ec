package org.espalier.app.north.names;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.request.Call;
import org.espalier.routing.policy.Refusal;

/** Asks the node that holds names to keep some for their channels, or to let them go. */
@JsonTypeName("hold-names")
public final class HoldNames implements Call<Boolean> {
    private final Map<String, ChannelId> names;
    private final boolean hold;

    public HoldNames(Map<String, ChannelId> names, boolean hold) {
        this.names = Map.copyOf(names);
        this.hold = hold;
    }

    @Override
    public Class<Boolean> answerType() {
        return Boolean.class;
    }

    /** The names that this node holds. For one thread. */
    public static final class Holder {
        /** In case the node that asked dies before it lets go. */
        private static final long MOST_MINUTES = 2;

        private final Cache<String, ChannelId> held =
                CacheBuilder.newBuilder().expireAfterWrite(MOST_MINUTES, TimeUnit.MINUTES).build();

        /** Holds all the names, or refuses. */
        public CompletableFuture<Boolean> answer(HoldNames call) {
            if (call.hold) {
                held.getAllPresent(call.names.keySet()).forEach((name, id) -> {
                    if (!id.equals(call.names.get(name))) {
                        throw new Refusal("channel %s is just being given the name '%s'", id, name);
                    }
                });
                held.putAll(call.names);
            } else {
                call.names.forEach(held.asMap()::remove);
            }
            return CompletableFuture.completedFuture(true);
        }
    }
}
