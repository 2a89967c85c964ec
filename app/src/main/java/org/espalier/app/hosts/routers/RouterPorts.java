package org.espalier.app.hosts.routers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/**
 * The ports and VLANs that have a router of one address family. Two that hear the same router are joined outside, where
 * streams sent by both would arrive twice. So only one of them is <i>active</i>, and the others stand by. Immutable.
 */
public final class RouterPorts {
    public static final RouterPorts NONE = new RouterPorts(Set.of(), Map.of());

    /** For each router port, the active one that leads to its routers. */
    private final Map<Port, Port> actives = new HashMap<>();
    private final Map<Integer, List<Port>> activeByVlan = new HashMap<>();

    /**
     * A router belongs to a configured port that hears it, or else to the one that has heard it for longest. So a host
     * cannot put a router's port on standby by forging the router's address.
     *
     * @param heard for each router's address, since when each port has heard it
     */
    public RouterPorts(Set<Port> configured, Map<IpAddress, Map<Port, Long>> heard) {
        configured.forEach(port -> actives.put(port, port));
        heard.values().forEach(ports -> ports.keySet().forEach(port -> actives.put(port, port)));
        for (Map<Port, Long> ports : new TreeMap<>(heard).values()) {
            Map<Integer, Port> firstInVlan = new HashMap<>();
            ports.keySet().stream().sorted(Comparator.comparing((Port port) -> !configured.contains(port))
                    .thenComparing(ports::get).thenComparing(Comparator.naturalOrder()))
                    .forEach(port -> join(port, firstInVlan.computeIfAbsent(port.vlan(), vlan -> port)));
        }
        actives.keySet().stream().filter(this::isActive).sorted().forEach(port ->
                activeByVlan.computeIfAbsent(port.effectiveVlan(), vlan -> new ArrayList<>()).add(port));
    }

    public Set<Port> all() {
        return actives.keySet();
    }

    public boolean isActive(Port port) {
        return port.equals(actives.get(port));
    }

    /** The port by which streams go to this one's routers, or this one itself if it has none. */
    public Port inPlaceOf(Port port) {
        return actives.getOrDefault(port, port);
    }

    public boolean isStandby(Port port) {
        return !inPlaceOf(port).equals(port);
    }

    /** Those that are to get a stream which enters at a port: none, unless its source is local. */
    public List<Port> audienceOf(Port entry) {
        return actives.containsKey(entry.asReceiver()) ? List.of()
                : activeByVlan.getOrDefault(entry.effectiveVlan(), List.of());
    }

    /** The later port stands by for the earlier, and so do those that stood by for it. */
    private void join(Port later, Port earlier) {
        Port active = actives.get(earlier);
        if (isActive(later) && !active.equals(later)) {
            actives.replaceAll((port, old) -> old.equals(later) ? active : old);
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof RouterPorts && actives.equals(((RouterPorts) other).actives);
    }

    @Override
    public int hashCode() {
        return actives.hashCode();
    }
}
