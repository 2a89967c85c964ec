package org.espalier.app.hosts.sources;

import com.fasterxml.jackson.annotation.JsonTypeName;
import org.espalier.app.engine.request.Call;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/**
 * Tells a group's owner of packets that no flow has taken. It answers true when one does, and false if the port or the
 * group has too many streams; or it refuses them.
 */
@JsonTypeName("admit-stream")
public final class AdmitStream implements Call<Boolean> {
    private final Port port;
    private final IpAddress source;
    private final IpAddress group;

    public AdmitStream(Port port, IpAddress source, IpAddress group) {
        this.port = port;
        this.source = source;
        this.group = group;
    }

    Inflow inflow() {
        return new Inflow(port, source, group);
    }

    @Override
    public Class<Boolean> answerType() {
        return Boolean.class;
    }
}
