package org.espalier.app.north.service;

import java.util.List;
import java.util.stream.Collectors;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.app.engine.request.Place;
import org.espalier.app.model.Ports;
import org.espalier.routing.policy.Refusal;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostService;

/** Finds endpoints in ONOS, and refuses those that it does not know. */
public final class Locator {
    private final DeviceService devices;
    private final HostService hosts;

    public Locator(DeviceService devices, HostService hosts) {
        this.devices = devices;
        this.hosts = hosts;
    }

    DeviceId known(DeviceId device) {
        if (devices.getDevice(device) == null) {
            throw new Refusal("there is no switch %s", device);
        }
        return device;
    }

    Place known(Endpoint endpoint) {
        Place place = locate(endpoint);
        ConnectPoint point = Ports.toOnos(place.port());
        if (devices.getPort(known(point.deviceId()), point.port()) == null || point.port().isLogical()) {
            throw new Refusal("switch %s has no port %s", NameManager.of(devices.getDevice(point.deviceId())),
                    point.port());
        }
        return place;
    }

    List<Place> known(List<Endpoint> endpoints) {
        return endpoints.stream().map(this::known).collect(Collectors.toList());
    }

    /** An endpoint that is a receiver of the channel need not be known to ONOS any more. */
    Place receiver(Endpoint endpoint, ChannelInfo channel) {
        return channel.receiverAt(endpoint)
                .map(each -> new Place(Ports.of(each.endpoint()), endpoint.host().orElse(null)))
                .orElseGet(() -> known(endpoint));
    }

    Place locate(Endpoint endpoint) {
        return endpoint.port().map(port -> new Place(Ports.of(endpoint), null)).orElseGet(() -> {
            HostId id = endpoint.host().orElseThrow();
            Host host = hosts.getHost(id);
            if (host == null || host.location() == null) {
                throw new Refusal("ONOS has located no host %s", id);
            }
            return new Place(Ports.of(host.location(), host.vlan()), id);
        });
    }
}
