package org.espalier.api;

import com.google.common.primitives.Ints;
import java.util.Objects;
import java.util.Optional;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** Where a stream enters or leaves the network: a switch port and VLAN, or a host wherever ONOS locates it. */
public final class Endpoint {
    private final ConnectPoint port;
    private final VlanId vlan;
    private final HostId host;

    private Endpoint(ConnectPoint port, VlanId vlan, HostId host) {
        this.port = port;
        this.vlan = vlan;
        this.host = host;
    }

    /** Untagged. */
    public static Endpoint of(ConnectPoint port) {
        return of(port, VlanId.NONE);
    }

    /** VLAN id 0 is for a source whose frames are tagged with only a priority, or not at all. */
    public static Endpoint of(ConnectPoint port, VlanId vlan) {
        if (vlan.toShort() > Port.HIGHEST_VLAN) {
            throw noSuchVlan(vlan);
        }
        return new Endpoint(Objects.requireNonNull(port), vlan, null);
    }

    /** {@code vlan} is in digits, or null for untagged. */
    public static Endpoint parse(ConnectPoint port, String vlan) {
        Integer id = vlan == null ? null : Ints.tryParse(vlan);
        if (vlan != null && (id == null || id < 0 || id > Port.HIGHEST_VLAN)) {
            throw noSuchVlan(vlan);
        }
        return at(port, id);
    }

    public static Endpoint of(HostId host) {
        return new Endpoint(null, host.vlanId(), host);
    }

    static Endpoint at(ConnectPoint port, Integer vlan) {
        return of(port, vlan == null ? VlanId.NONE : VlanId.vlanId(vlan.shortValue()));
    }

    private static Refusal noSuchVlan(Object vlan) {
        return new Refusal("there is no VLAN %s; their ids go from 1 to %d", vlan, Port.HIGHEST_VLAN);
    }

    public Optional<ConnectPoint> port() {
        return Optional.ofNullable(port);
    }

    /** {@link VlanId#NONE} if it is untagged. */
    public VlanId vlan() {
        return vlan;
    }

    public Optional<HostId> host() {
        return Optional.ofNullable(host);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Endpoint && Objects.equals(port, ((Endpoint) other).port)
                && vlan.equals(((Endpoint) other).vlan) && Objects.equals(host, ((Endpoint) other).host);
    }

    @Override
    public int hashCode() {
        return Objects.hash(port, vlan, host);
    }

    @Override
    public String toString() {
        return port == null ? host.toString() : port + (vlan.equals(VlanId.NONE) ? "" : "." + vlan);
    }
}
