package org.espalier.app.onos.cluster;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedConstructor;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.Json;
import org.espalier.app.model.OptionsJson;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;

/** What nodes say to each other: the API's JSON, read back into values through their constructors. */
final class Wire {
    private static final ObjectMapper MAPPER = Json.newMapper().registerModule(spellings())
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS).disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .setAnnotationIntrospector(new ParameterNames());

    private Wire() {
    }

    static byte[] encode(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> T decode(byte[] bytes, Class<T> type) {
        try {
            return MAPPER.readValue(bytes, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> T convert(Object json, Class<T> type) {
        return MAPPER.convertValue(json, type);
    }

    private static SimpleModule spellings() {
        return new SimpleModule("wire")
                .addDeserializer(IpAddress.class, from(json -> IpAddress.valueOf(json.textValue())))
                .addDeserializer(ConnectPoint.class, from(json -> ConnectPoint.deviceConnectPoint(json.textValue())))
                .addSerializer(Port.class, ToStringSerializer.instance)
                .addDeserializer(Port.class, from(json -> Ports.parse(json.textValue())))
                .addDeserializer(DeviceId.class, from(json -> DeviceId.deviceId(json.textValue())))
                .addDeserializer(HostId.class, from(json -> HostId.hostId(json.textValue())))
                .addDeserializer(ChannelId.class, from(json -> ChannelId.parse(json.textValue())))
                .addSerializer(ChannelOptions.class, new ChosenOptions())
                .addDeserializer(ChannelOptions.class, from(OptionsJson::read));
    }

    private static <T> JsonDeserializer<T> from(Function<JsonNode, T> reader) {
        return new JsonDeserializer<>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                return reader.apply(context.readValue(parser, JsonNode.class));
            }
        };
    }

    /** The API's JSON has every value in force, and a default that follows the strategy would arrive as a choice. */
    private static final class ChosenOptions extends JsonSerializer<ChannelOptions> {
        @Override
        public void serialize(ChannelOptions options, JsonGenerator json, SerializerProvider provider)
                throws IOException {
            json.writeStartObject();
            for (Map.Entry<ChannelOption, String> option : options.chosen().entrySet()) {
                json.writeStringField(option.getKey().key(), option.getValue());
            }
            json.writeEndObject();
        }
    }

    /** Stock ONOS lacks the Jackson module that does this. */
    private static final class ParameterNames extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public String findImplicitPropertyName(AnnotatedMember member) {
            if (member instanceof AnnotatedParameter
                    && ((AnnotatedParameter) member).getOwner() instanceof AnnotatedConstructor) {
                AnnotatedParameter parameter = (AnnotatedParameter) member;
                return ((AnnotatedConstructor) parameter.getOwner()).getAnnotated()
                        .getParameters()[parameter.getIndex()].getName();
            }
            return null;
        }

        @Override
        public JsonCreator.Mode findCreatorAnnotation(MapperConfig<?> config, Annotated member) {
            return member instanceof AnnotatedConstructor && ((AnnotatedConstructor) member).isPublic()
                    && member.getRawType().getName().startsWith("org.espalier.")
                    && isFullest((AnnotatedConstructor) member) ? JsonCreator.Mode.PROPERTIES : null;
        }

        /** The others are kept for programs that were written against earlier releases. */
        private static boolean isFullest(AnnotatedConstructor constructor) {
            return Stream.of(constructor.getRawType().getConstructors())
                    .noneMatch(other -> other.getParameterCount() > constructor.getParameterCount());
        }
    }
}
