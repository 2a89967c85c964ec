package org.espalier.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** How IGMP, MLD and the discovery of sources stand on one port. */
public final class HostPortInfo {
    private final ConnectPoint port;
    private final Integer vlan;
    private final String name;
    private final List<IpAddress> otherQueriers;
    private final Map<String, Long> dropped;

    /** An untagged one. */
    public HostPortInfo(ConnectPoint port, String name, List<IpAddress> otherQueriers, Map<String, Long> dropped) {
        this(port, null, name, otherQueriers, dropped);
    }

    public HostPortInfo(ConnectPoint port, Integer vlan, String name, List<IpAddress> otherQueriers,
                        Map<String, Long> dropped) {
        this.port = port;
        this.vlan = vlan;
        this.name = name;
        this.otherQueriers = List.copyOf(otherQueriers);
        this.dropped = Collections.unmodifiableMap(new LinkedHashMap<>(dropped));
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

    /** The routers that have won the election for IGMP or for MLD. */
    public List<IpAddress> otherQueriers() {
        return otherQueriers;
    }

    /** A count for each reason, by the switch's present master. Those of all VLANs are with the untagged port. */
    public Map<String, Long> dropped() {
        return dropped;
    }
}
