package org.espalier.app.model.record;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.espalier.app.model.SourceFilter;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/** What one port and VLAN wants of one group. Immutable. */
public final class MemberRecord extends PortRecord<SourceFilter> {
    public static final String MAP = "espalier-members";

    public MemberRecord(Port port, IpAddress group, SourceFilter filter) {
        super(port, group, filter);
    }

    /** Throws {@link UnreadableRecord}. The text is null for a record that has been removed. */
    public static MemberRecord parse(String key, String text) {
        return parse(key, text, json -> FilterJson.read(json).orElseThrow(), MemberRecord::new);
    }

    @Override
    public String toJson() {
        ObjectNode json = RecordJson.newRecord();
        FilterJson.write(value(), json);
        return json.toString();
    }
}
