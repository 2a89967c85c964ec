package org.espalier.api;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Words;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.ElementId;

/** The JSON of this package's values, as commands and REST give it: each accessor is a field, and empty is null. */
public final class Json {
    private static final ObjectMapper MAPPER = newMapper();

    private Json() {
    }

    /** For a value, or lists and maps of them. */
    public static JsonNode of(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** A mapper that writes this JSON. */
    public static ObjectMapper newMapper() {
        return new ObjectMapper().setVisibility(PropertyAccessor.GETTER, Visibility.NONE)
                .setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
                .setVisibility(PropertyAccessor.FIELD, Visibility.ANY).registerModule(spellings());
    }

    private static SimpleModule spellings() {
        SimpleModule module = new SimpleModule();
        List.of(IpAddress.class, ConnectPoint.class, ElementId.class, ChannelId.class)
                .forEach(type -> module.addSerializer(type, ToStringSerializer.instance));
        module.addSerializer(Enum.class, as((Object choice) -> Words.of((Enum<?>) choice)));
        module.addSerializer(ChannelOptions.class, as(Json::byKey));
        return module;
    }

    private static Map<String, Object> byKey(ChannelOptions options) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (ChannelOption option : ChannelOption.values()) {
            values.put(option.key(), options.value(option));
        }
        return values;
    }

    private static <T> JsonSerializer<T> as(Function<T, Object> spelling) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider provider) throws IOException {
                provider.defaultSerializeValue(spelling.apply(value), json);
            }
        };
    }
}
