package org.espalier.api;

import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** A port whose hosts want a channel that cannot admit it. The join is tried again every few seconds. */
public final class RefusedJoin {
    private final String source;
    private final IpAddress group;
    private final ConnectPoint port;
    private final String name;
    private final String reason;

    public RefusedJoin(String source, IpAddress group, ConnectPoint port, String name, String reason) {
        this.source = source;
        this.group = group;
        this.port = port;
        this.name = name;
        this.reason = reason;
    }

    /** The channel's source, or {@value ChannelId#ANY_SOURCE}. */
    public String source() {
        return source;
    }

    public IpAddress group() {
        return group;
    }

    public ConnectPoint port() {
        return port;
    }

    /** The port by its switch's name. */
    public String name() {
        return name;
    }

    public String reason() {
        return reason;
    }
}
