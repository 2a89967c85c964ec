package org.espalier.app.north.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.espalier.api.ChannelId;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;

/** A JSON object from a user, read strictly. Whatever is wrong with it is {@link Malformed}, and says where. */
public final class Fields {
    private static final int MOST_DEPTH = 16;
    private static final int MOST_CHARACTERS = 1000;
    private static final ObjectMapper MAPPER = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private final JsonNode json;
    /** What goes before a field's name in a message. */
    private final String path;

    private Fields(JsonNode json, String path) {
        this.json = json;
        this.path = path;
    }

    /** From UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
    public static Fields parse(byte[] text) {
        try {
            screen(text);
            return new Fields(MAPPER.readTree(text), "");
        } catch (JsonProcessingException e) {
            JsonLocation place = Objects.requireNonNullElse(e.getLocation(), JsonLocation.NA);
            throw new Malformed("bad JSON at line %d, column %d: %s", place.getLineNr(), place.getColumnNr(),
                    cause(e.getOriginalMessage()));
        } catch (IOException e) {
            throw new Malformed("bad JSON: its encoding is not UTF-8, UTF-16 or UTF-32");
        }
    }

    /** Without Jackson's advice to programmers. */
    private static String cause(String message) {
        return message.startsWith("Invalid UTF-8") ? "this is not UTF-8; save it as that"
                : message.split("\n| \\((start marker|for |not recognized )|: enable ")[0];
    }

    /** This Jackson would overflow its stack on deep nesting, and take quadratic time over a long number. */
    private static void screen(byte[] text) throws IOException {
        try (JsonParser parser = MAPPER.getFactory().createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new Malformed("a JSON object is needed");
            }
            for (int depth = 1; depth > 0;) {
                JsonToken token = parser.nextToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (depth > MOST_DEPTH || parser.getTextLength() > MOST_CHARACTERS) {
                    throw new JsonParseException(parser, depth > MOST_DEPTH ? "nested more than " + MOST_DEPTH + " deep"
                            : "a value is longer than " + MOST_CHARACTERS + " characters");
                }
            }
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "there is more after the object");
            }
        }
    }

    /** Refuses any other field, which is most likely misspelt. */
    public Fields only(String... names) {
        json.fieldNames().forEachRemaining(name -> {
            if (!List.of(names).contains(name)) {
                throw new Malformed("there is no field '%s%s'; there are %s", path, name, String.join(", ", names));
            }
        });
        return this;
    }

    /** Null counts as absent, here and below. */
    public boolean has(String name) {
        return json.hasNonNull(name);
    }

    /** Whether the field is there and null, which takes something away. */
    public boolean isNull(String name) {
        return json.path(name).isNull();
    }

    public double number(String name) {
        return expect(name, json.get(name), JsonNode::isNumber, "a number").doubleValue();
    }

    public String text(String name) {
        return value(name, Function.identity());
    }

    /** A string, as the reader understands it. The reader may refuse it. */
    public <T> T value(String name, Function<String, T> reader) {
        return read(name, json.get(name), reader);
    }

    public <T> Optional<T> optional(String name, Function<String, T> reader) {
        return has(name) ? Optional.of(value(name, reader)) : Optional.empty();
    }

    /** A list of strings; an absent list is empty. */
    public <T> List<T> values(String name, Function<String, T> reader) {
        return list(name, (label, item) -> read(label, item, reader));
    }

    /** A list of at least one string. */
    public <T> List<T> someValues(String name, Function<String, T> reader) {
        expect(name, json.get(name), list -> list.size() > 0, "a list of at least one");
        return values(name, reader);
    }

    public Fields object(String name) {
        return nested(name, json.get(name));
    }

    /** An absent list is empty. */
    public List<Fields> objects(String name) {
        return list(name, this::nested);
    }

    /** The fields {@code source} and {@code group}. */
    public ChannelId channelId() {
        String source = text("source");
        String group = text("group");
        return checked("group", () -> ChannelId.parse(source, group));
    }

    /** Channel options by their keys, each as a command would give it. Null lifts a limit. */
    public Map<ChannelOption, String> options(String name) {
        Map<ChannelOption, String> options = new EnumMap<>(ChannelOption.class);
        if (has(name)) {
            object(name).json.fields().forEachRemaining(field -> {
                String label = name + "." + field.getKey();
                String text = field.getValue().isNull() ? "none"
                        : expect(label, field.getValue(), JsonNode::isValueNode, "a single value").asText();
                ChannelOption option = checked(name, () -> ChannelOption.forKey(field.getKey()));
                checked(label, () -> ChannelOptions.DEFAULTS.with(option, text));
                options.put(option, text);
            });
        }
        return options;
    }

    private Fields nested(String label, JsonNode value) {
        return new Fields(expect(label, value, JsonNode::isObject, "an object"), path + label + ".");
    }

    private <T> List<T> list(String name, BiFunction<String, JsonNode, T> reader) {
        List<T> items = new ArrayList<>();
        if (has(name)) {
            expect(name, json.get(name), JsonNode::isArray, "a list")
                    .forEach(item -> items.add(reader.apply(name + "[" + items.size() + "]", item)));
        }
        return items;
    }

    private <T> T read(String label, JsonNode value, Function<String, T> reader) {
        String text = expect(label, value, JsonNode::isTextual, "a string").textValue();
        return checked(label, () -> reader.apply(text));
    }

    private <T> T checked(String label, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Refusal e) {
            throw new Malformed("%s%s: %s", path, label, e.getMessage());
        }
    }

    private JsonNode expect(String label, JsonNode value, Predicate<JsonNode> fits, String kind) {
        if (value == null || value.isNull()) {
            throw new Malformed("%s%s is missing", path, label);
        }
        if (!fits.test(value)) {
            throw new Malformed("%s%s must be %s", path, label, kind);
        }
        return value;
    }
}
