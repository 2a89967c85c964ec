package org.espalier.app.model.record;

import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/** Since when a multicast router has been heard on a port, in milliseconds from 1970. Immutable. */
public final class RouterRecord extends PortRecord<Long> {
    public static final String MAP = "espalier-routers";

    public RouterRecord(Port port, IpAddress router, Long since) {
        super(port, router, since);
    }

    /** Throws {@link UnreadableRecord}. The text is null for a record that has been removed. */
    public static RouterRecord parse(String key, String text) {
        return parse(key, text, json -> Long.valueOf(json.get("since").asText()), RouterRecord::new);
    }

    @Override
    public String toJson() {
        return RecordJson.newRecord().put("since", value()).toString();
    }
}
