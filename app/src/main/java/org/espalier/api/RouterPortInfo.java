package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** A port and VLAN with a multicast router behind it, for IPv4 or for IPv6. */
public final class RouterPortInfo {
    /** The version of IP. */
    public enum Family { IPV4, IPV6 }

    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final Family family;
    private final boolean configured;
    private final List<IpAddress> addresses;
    private final String standbyFor;

    public RouterPortInfo(ConnectPoint port, Integer vlan, String name, Family family, boolean configured,
                          List<IpAddress> addresses, String standbyFor) {
        this.port = port;
        this.vlan = vlan;
        this.name = name;
        this.family = family;
        this.configured = configured;
        this.addresses = List.copyOf(addresses);
        this.standbyFor = standbyFor;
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

    public Family family() {
        return family;
    }

    /** Whether the setting {@code routerPorts} names it. */
    public boolean configured() {
        return configured;
    }

    /** The routers that are heard there. */
    public List<IpAddress> addresses() {
        return addresses;
    }

    /** The name of another port that leads to the same routers, and is used in place of this one. */
    public Optional<String> standbyFor() {
        return Optional.ofNullable(standbyFor);
    }
}
