package org.espalier.app.north.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Primitives;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.AlarmInfo;
import org.espalier.api.AuditEntry;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.DrainResult;
import org.espalier.api.HopInfo;
import org.espalier.api.ImportResult;
import org.espalier.api.Json;
import org.espalier.api.Memberships;
import org.espalier.api.PairInfo;
import org.espalier.api.RouteResult;
import org.espalier.api.SwitchInfo;
import org.espalier.api.UnreadableChannel;
import org.espalier.api.UnreadableRecordInfo;
import org.espalier.api.Verification;
import org.espalier.app.north.live.ChannelSummary;
import org.espalier.app.north.live.JournalEntry;
import org.espalier.app.north.live.NetworkMap;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.ElementId;

/**
 * The OpenAPI document. Its routes and request bodies are written out in {@code openapi.json}. The schemas of answers
 * are read off the classes, as {@link Json} reads their values, so the two cannot drift apart.
 */
final class OpenApi {
    private static final List<Class<?>> ANSWERS = List.of(ChannelInfo.class, UnreadableChannel.class, RouteResult.class,
            HopInfo.class, Verification.class, ImportResult.class, ChannelSummary.class, NetworkMap.class,
            JournalEntry.class, Memberships.class, SwitchInfo.class, UnreadableRecordInfo.class, AlarmInfo.class,
            AuditEntry.class, DrainResult.class, PairInfo.class);
    private static final List<Class<?>> TEXTS =
            List.of(String.class, IpAddress.class, ConnectPoint.class, ElementId.class, ChannelId.class);
    private static final Map<Class<?>, String> PRIMITIVES =
            Map.of(boolean.class, "boolean", int.class, "integer", long.class, "integer", double.class, "number");

    private final ObjectNode schemas;

    private OpenApi(ObjectNode schemas) {
        this.schemas = schemas;
    }

    static JsonNode document() throws IOException {
        JsonNode document = new ObjectMapper().readTree(OpenApi.class.getResource("openapi.json"));
        OpenApi filler = new OpenApi((ObjectNode) document.at("/components/schemas"));
        filler.defineOptions();
        ANSWERS.forEach(filler::reference);
        return document;
    }

    private void defineOptions() {
        ObjectNode properties = schemas.putObject(ChannelOptions.class.getSimpleName()).put("type", "object")
                .put("additionalProperties", false).putObject("properties");
        for (ChannelOption option : ChannelOption.values()) {
            Object usual = ChannelOptions.DEFAULTS.value(option);
            ObjectNode schema = properties.putObject(option.key()).put("description", option.help());
            if (usual instanceof String) {
                schema.set("enum", Json.of(option.valueLabel().split("\\|")));
            } else if (usual == null) {
                schema.putArray("type").add(option == ChannelOption.NAME ? "string" : "number").add("null");
            } else {
                schema.put("type", PRIMITIVES.get(Primitives.unwrap(usual.getClass())));
            }
        }
    }

    private ObjectNode reference(Class<?> type) {
        if (!schemas.has(type.getSimpleName())) {
            ObjectNode schema = schemas.putObject(type.getSimpleName()).put("type", "object");
            ObjectNode properties = schema.putObject("properties");
            ArrayNode required = schema.putArray("required");
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    properties.set(field.getName(), schemaOf(field));
                    required.add(field.getName());
                }
            }
        }
        return schemas.objectNode().put("$ref", "#/components/schemas/" + type.getSimpleName());
    }

    /** A field may be null if it is boxed, or if its accessor is optional. */
    private ObjectNode schemaOf(Field field) {
        ObjectNode schema = schemaOf(field.getGenericType());
        if (Primitives.isWrapperType(field.getType()) || Arrays.stream(field.getDeclaringClass().getMethods())
                .anyMatch(method -> method.getName().equals(field.getName())
                        && method.getReturnType() == Optional.class)) {
            return schemas.objectNode().set("anyOf", schemas.arrayNode().add(schema).add(ofType("null")));
        }
        return schema;
    }

    private ObjectNode schemaOf(Type type) {
        if (type instanceof ParameterizedType) {
            Type[] parameters = ((ParameterizedType) type).getActualTypeArguments();
            return ((ParameterizedType) type).getRawType() == Map.class
                    ? ofType("object").set("additionalProperties", schemaOf(parameters[1]))
                    : ofType("array").set("items", schemaOf(parameters[0]));
        }
        Class<?> plain = Primitives.unwrap((Class<?>) type);
        if (plain.isEnum()) {
            return ofType("string").set("enum", Json.of(plain.getEnumConstants()));
        }
        if (TEXTS.stream().anyMatch(text -> text.isAssignableFrom(plain))) {
            return ofType("string");
        }
        return plain.isPrimitive() ? ofType(PRIMITIVES.get(plain)) : reference(plain);
    }

    private ObjectNode ofType(String name) {
        return schemas.objectNode().put("type", name);
    }
}
