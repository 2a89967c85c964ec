package org.espalier.api;

import java.util.List;
import org.onlab.packet.IpAddress;

/** A channel that crosses some switches or links, and what their failure would do to it. */
public final class ImpactInfo {
    private final String source;
    private final IpAddress group;
    private final List<AffectedReceiver> receivers;

    public ImpactInfo(String source, IpAddress group, List<AffectedReceiver> receivers) {
        this.source = source;
        this.group = group;
        this.receivers = List.copyOf(receivers);
    }

    /** An address, or {@code *} for a shared tree. */
    public String source() {
        return source;
    }

    public IpAddress group() {
        return group;
    }

    /** Those that would notice. There are none if only a bypass crosses the elements. */
    public List<AffectedReceiver> receivers() {
        return receivers;
    }

    public ChannelId id() {
        return ChannelId.parse(source, group.toString());
    }
}
