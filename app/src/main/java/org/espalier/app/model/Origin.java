package org.espalier.app.model;

import java.util.Map;
import java.util.Optional;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;
import org.onosproject.net.HostId;

/** Where a channel's packets enter the network. Immutable. */
public final class Origin {
    private final Port ingress;
    private final HostId host;
    private final Map<IpAddress, Port> senders;
    private final Standby standby;

    private Origin(Port ingress, HostId host, Map<IpAddress, Port> senders, Standby standby) {
        this.ingress = ingress;
        this.host = host;
        this.senders = Map.copyOf(senders);
        this.standby = standby;
    }

    /** One source. {@code host} is the host that it was given as, or null. */
    public static Origin source(Port ingress, HostId host) {
        return new Origin(ingress, host, Map.of(), null);
    }

    /** The senders of a shared tree. */
    public static Origin senders(Map<IpAddress, Port> senders) {
        return new Origin(null, null, senders, null);
    }

    /** With another standby or, given null, with none. */
    public Origin with(Standby other) {
        return new Origin(ingress, host, senders, other);
    }

    public Optional<Standby> standby() {
        return Optional.ofNullable(standby);
    }

    public boolean isOnStandby() {
        return standby != null && standby.isInUse();
    }

    /** Empty for a shared tree. */
    public Optional<Port> ingress() {
        return Optional.ofNullable(ingress);
    }

    public Optional<HostId> host() {
        return Optional.ofNullable(host);
    }

    public Map<IpAddress, Port> senders() {
        return senders;
    }
}
