package org.espalier.api;

import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** A port whose hosts want a channel that cannot admit it. The join is tried again every few seconds. */
public final class RefusedJoin {
    private final String source;
    private final IpAddress group;
    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final String reason;

    /** An untagged one. */
    public RefusedJoin(String source, IpAddress group, ConnectPoint port, String name, String reason) {
        this(source, group, port, null, name, reason);
    }

    public RefusedJoin(String source, IpAddress group, ConnectPoint port, Integer vlan, String name, String reason) {
        this.source = source;
        this.group = group;
        this.port = port;
        this.vlan = vlan;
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

    /** Empty if it is untagged. */
    public Optional<Integer> vlan() {
        return Optional.ofNullable(vlan);
    }

    /** The port by its switch's name, with its VLAN. */
    public String name() {
        return name;
    }

    public String reason() {
        return reason;
    }
}
