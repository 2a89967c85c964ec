package org.espalier.api;

import org.onlab.packet.IpAddress;

/** A stored channel that this release leaves untouched, because its record is damaged or from a newer one. */
public final class UnreadableChannel {
    private final String source;
    private final IpAddress group;
    private final String reason;

    public UnreadableChannel(String source, IpAddress group, String reason) {
        this.source = source;
        this.group = group;
        this.reason = reason;
    }

    public String source() {
        return source;
    }

    public IpAddress group() {
        return group;
    }

    public String reason() {
        return reason;
    }
}
