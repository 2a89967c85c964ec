package org.espalier.app.model.record;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.espalier.api.ChannelId;
import org.espalier.app.model.Pair;
import org.espalier.app.model.Ports;
import org.espalier.routing.policy.Refusal;

/** A pair as it is stored, under its second channel. The trees are in the channels' own records. */
public final class PairRecord {
    public static final String MAP = "espalier-pairs";

    private PairRecord() {
    }

    /** Throws {@link UnreadableRecord}. */
    public static Pair parse(String key, String text) {
        return RecordJson.read(text, json -> {
            ChannelId second = ChannelRecord.idOf(key).orElseThrow(() -> new Refusal("its key names no channel"));
            return new Pair(ChannelId.parse(json.get("first").textValue()), second,
                    json.path("maxSkewNanos").asLong(Pair.ANY_SKEW),
                    RecordJson.list(json.get("legs"), device -> RecordJson.texts(device, Ports::parse)),
                    json.get("byProfile").booleanValue());
        });
    }

    public static String toJson(Pair pair) {
        ObjectNode json = RecordJson.newRecord().put("first", pair.first().toString())
                .put("byProfile", pair.isByProfile());
        if (pair.maxSkewNanos() != Pair.ANY_SKEW) {
            json.put("maxSkewNanos", pair.maxSkewNanos());
        }
        ArrayNode legs = json.putArray("legs");
        pair.legs().forEach(device -> legs.addArray().add(device.get(0).toString()).add(device.get(1).toString()));
        return json.toString();
    }
}
