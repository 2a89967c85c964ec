package org.espalier.app.north.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.api.Json;
import org.onosproject.net.ConnectPoint;

/** What routes have added to one channel, and so may take away again. It is stored, and immutable. */
final class RouteClaim {
    static final RouteClaim NONE = new RouteClaim(false, Set.of());
    private static final int FORMAT = 1;

    /** Whether they added the channel itself. */
    final boolean channel;
    final Set<ConnectPoint> sinks;

    RouteClaim(boolean channel, Set<ConnectPoint> sinks) {
        this.channel = channel;
        this.sinks = Set.copyOf(sinks);
    }

    /** Null is no claim. Nor is one that cannot be read, so what it stood for is left running. */
    static RouteClaim parse(String text) {
        try {
            JsonNode json = new ObjectMapper().readTree(Objects.requireNonNullElse(text, "{}"));
            return json.path("format").asInt() != FORMAT ? NONE : new RouteClaim(json.path("channel").asBoolean(),
                    Streams.stream(json.path("sinks")).map(sink -> ConnectPoint.deviceConnectPoint(sink.asText()))
                            .collect(Collectors.toSet()));
        } catch (IOException | IllegalArgumentException e) {
            return NONE;
        }
    }

    /** Null for no claim. */
    String text() {
        return !channel && sinks.isEmpty() ? null : Json.of(new TreeMap<>(Map.of("format", FORMAT, "channel", channel,
                "sinks", sinks.stream().map(Object::toString).sorted().collect(Collectors.toList())))).toString();
    }
}
