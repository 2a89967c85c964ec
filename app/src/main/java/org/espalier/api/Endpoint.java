package org.espalier.api;

import java.util.Objects;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** Where a stream enters or leaves the network: a switch port, or a host wherever ONOS locates it. */
public final class Endpoint {
    private final ConnectPoint port;
    private final HostId host;

    private Endpoint(ConnectPoint port, HostId host) {
        this.port = port;
        this.host = host;
    }

    public static Endpoint of(ConnectPoint port) {
        return new Endpoint(Objects.requireNonNull(port), null);
    }

    public static Endpoint of(HostId host) {
        return new Endpoint(null, Objects.requireNonNull(host));
    }

    public Optional<ConnectPoint> port() {
        return Optional.ofNullable(port);
    }

    public Optional<HostId> host() {
        return Optional.ofNullable(host);
    }

    @Override
    public String toString() {
        return String.valueOf(port == null ? host : port);
    }
}
