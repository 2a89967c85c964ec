package org.espalier.app.engine.request;

import java.util.Optional;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.Refusal;
import org.onosproject.net.HostId;

/** An endpoint that has been located: a port with its VLAN and, if it was given as one, the host there. */
public final class Place {
    private final Port port;
    private final HostId host;

    public Place(Port port, HostId host) {
        this.port = port;
        this.host = host;
    }

    public Port port() {
        return port;
    }

    public Optional<HostId> host() {
        return Optional.ofNullable(host);
    }

    /** The port, which must be on a switch that can be used, and not face another. */
    Port edgePort(NetworkView view) {
        view.defect(port.switchId()).ifPresent(defect -> {
            throw new Refusal("%s", defect);
        });
        if (view.facesSwitch(port.physical())) {
            throw new Refusal("port %s faces another switch", view.network().name(port.physical()));
        }
        return port;
    }
}
