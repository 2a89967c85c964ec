package org.espalier.api;

import java.util.List;
import java.util.Set;
import org.espalier.routing.policy.Refusal;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Reads the names that people give to parts of the network. Each method throws a {@link Refusal} for a bad one. */
public interface NameService {
    /** A switch, by id or configured name. */
    DeviceId device(String text);

    /** {@code SWITCH/PORT}, {@code SWITCH/PORT.VLAN}, or a host by id, configured name or IP address. */
    Endpoint endpoint(String text);

    /** {@code SWITCH} or {@code SWITCH/PORT}. */
    Waypoint waypoint(String text);

    /** One port of each link meant by {@code SWITCH/PORT}, or by {@code A-B}, which means all that join the two. */
    Set<ConnectPoint> links(String text);

    /** The switches' names, for completion. */
    List<String> deviceNames();

    /** The ports that face no switch, for completion. */
    List<String> edgePortNames();

    /** The links as {@code A-B}, for completion. */
    List<String> linkNames();
}
