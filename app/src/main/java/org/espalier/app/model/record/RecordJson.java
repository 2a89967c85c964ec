package org.espalier.app.model.record;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.espalier.app.model.Ports;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Refusal;

/** What Espalier's stored maps have in common: text keys, and JSON values that carry a format version. */
final class RecordJson {
    static final int FORMAT = 1;

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private RecordJson() {
    }

    static ObjectNode newRecord() {
        return MAPPER.createObjectNode().put("format", FORMAT);
    }

    /** Throws {@link UnreadableRecord} for one that is damaged or from a newer release. */
    static <T> T read(String text, Function<JsonNode, T> reader) {
        JsonNode record;
        try {
            record = MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UnreadableRecord("it is not JSON");
        }
        if (record.path("format").asInt() != FORMAT) {
            throw new UnreadableRecord("it has format " + record.path("format") + ", and this release reads " + FORMAT);
        }
        try {
            return reader.apply(record);
        } catch (RuntimeException e) {
            throw new UnreadableRecord("it is damaged: " + (e instanceof Refusal ? e.getMessage() : e));
        }
    }

    static void putTexts(ObjectNode parent, String field, Collection<?> values) {
        ArrayNode array = parent.putArray(field);
        values.forEach(value -> array.add(value.toString()));
    }

    static <T> List<T> list(JsonNode array, Function<JsonNode, T> element) {
        List<T> values = new ArrayList<>();
        array.forEach(node -> values.add(element.apply(node)));
        return values;
    }

    static <T> List<T> texts(JsonNode array, Function<String, T> element) {
        return list(array, node -> element.apply(node.textValue()));
    }

    static Route route(String start, JsonNode links) {
        List<Link> parsed = texts(links, Ports::parseLink);
        return new Route(parsed.isEmpty() ? start : parsed.get(0).from(), parsed);
    }

    static void putBypass(ObjectNode json, Bypass bypass) {
        putTexts(json, "route", bypass.route().links());
        if (bypass.hasSharedEnd()) {
            json.put("sharedEnd", true);
        }
    }

    static Bypass bypass(int tag, Link guarded, JsonNode json) {
        Route route = route(guarded.from(), json.get("route"));
        if (route.hops() == 0) {
            throw new Refusal("a bypass has no links");
        }
        return new Bypass(tag, guarded, route, json.path("sharedEnd").booleanValue());
    }
}
