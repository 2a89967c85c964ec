package org.espalier.app.model.record;

import java.util.List;
import org.espalier.routing.net.Elements;

/** Says that the switch or link in its key is drained, and nothing else. */
public final class DrainRecord {
    public static final String MAP = "espalier-drains";

    private DrainRecord() {
    }

    /** Gives the one element. Throws {@link UnreadableRecord}. */
    public static Elements parse(String key, String text) {
        return RecordJson.read(text, json -> Elements.parse(List.of(key)));
    }

    public static String toJson() {
        return RecordJson.newRecord().toString();
    }
}
