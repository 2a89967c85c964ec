package org.espalier.app.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/**
 * What is stored of one address on one port.
 *
 * @param <V> what is known of it
 */
public abstract class PortRecord<V> {
    private final Port port;
    private final IpAddress address;
    private final V value;

    /** {@code value} is null for nothing, which is not stored. */
    PortRecord(Port port, IpAddress address, V value) {
        this.port = port;
        this.address = address;
        this.value = value;
    }

    /** Throws {@link UnreadableRecord}. The text is null for a record that has been removed. */
    static <V, R> R parse(String key, String text, Function<JsonNode, V> reader, Maker<V, R> maker) {
        return RecordJson.read(text == null ? RecordJson.newRecord().toString() : text, json -> {
            String[] parts = key.split(" ", 2);
            return maker.make(Ports.parse(parts[1]), IpAddress.valueOf(parts[0]),
                    text == null ? null : reader.apply(json));
        });
    }

    public final Port port() {
        return port;
    }

    public final IpAddress address() {
        return address;
    }

    public final V value() {
        return value;
    }

    public final String key() {
        return address + " " + port;
    }

    public abstract String toJson();

    /**
     * The constructor of a kind of record.
     *
     * @param <V> its value
     * @param <R> the record
     */
    @FunctionalInterface
    public interface Maker<V, R> {
        R make(Port port, IpAddress address, V value);
    }
}
