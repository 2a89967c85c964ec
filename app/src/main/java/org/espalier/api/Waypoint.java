package org.espalier.api;

import java.util.Optional;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** A switch that a pinned route must pass. */
public final class Waypoint {
    private final DeviceId device;
    private final PortNumber exit;

    private Waypoint(DeviceId device, PortNumber exit) {
        this.device = device;
        this.exit = exit;
    }

    public static Waypoint through(DeviceId device) {
        return new Waypoint(device, null);
    }

    /** Through a switch and out of one of its ports, to choose among parallel links. */
    public static Waypoint outOf(ConnectPoint port) {
        return new Waypoint(port.deviceId(), port.port());
    }

    public DeviceId device() {
        return device;
    }

    public Optional<PortNumber> exit() {
        return Optional.ofNullable(exit);
    }
}
