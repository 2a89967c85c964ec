package org.espalier.api;

import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** A channel's second source. */
public final class StandbyInfo {
    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final boolean inUse;
    private final String cause;

    public StandbyInfo(ConnectPoint port, Integer vlan, String name, boolean inUse, String cause) {
        this.port = port;
        this.vlan = vlan;
        this.name = name;
        this.inUse = inUse;
        this.cause = cause;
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

    /** Whether the receivers get its packets, and not the primary's. */
    public boolean inUse() {
        return inUse;
    }

    /** Why it is in use. */
    public Optional<String> cause() {
        return Optional.ofNullable(cause);
    }
}
