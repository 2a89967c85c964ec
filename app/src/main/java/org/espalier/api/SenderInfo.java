package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** One sender of a shared tree. */
public final class SenderInfo {
    private final IpAddress address;
    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final List<String> route;

    /** An untagged one. */
    public SenderInfo(IpAddress address, ConnectPoint port, String name, List<String> route) {
        this(address, port, null, name, route);
    }

    public SenderInfo(IpAddress address, ConnectPoint port, Integer vlan, String name, List<String> route) {
        this.address = address;
        this.port = port;
        this.vlan = vlan;
        this.name = name;
        this.route = route == null ? null : List.copyOf(route);
    }

    public IpAddress address() {
        return address;
    }

    public ConnectPoint port() {
        return port;
    }

    /** Empty if it sends untagged. */
    public Optional<Integer> vlan() {
        return Optional.ofNullable(vlan);
    }

    /** Its port and VLAN. */
    public Endpoint endpoint() {
        return Endpoint.at(port, vlan);
    }

    /** The port and VLAN by its switch's name. */
    public String name() {
        return name;
    }

    /** From its switch to the core; empty while its packets are dropped where they enter. */
    public Optional<List<String>> route() {
        return Optional.ofNullable(route);
    }
}
