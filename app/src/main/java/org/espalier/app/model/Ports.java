package org.espalier.app.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.espalier.api.Endpoint;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** Between ONOS's ports and routing's. */
public final class Ports {
    /** ONOS parses a URI for each id that it makes, and keeps the id with each flow. */
    private static final Map<String, DeviceId> DEVICES = new ConcurrentHashMap<>();

    private Ports() {
    }

    /** Every plan names the same few switches, so their ids are interned. */
    public static String of(DeviceId device) {
        return device.toString().intern();
    }

    public static Port of(ConnectPoint point) {
        return new Port(of(point.deviceId()), point.port().toLong());
    }

    public static Port of(ConnectPoint point, VlanId vlan) {
        return of(point).onVlan(vlan.equals(VlanId.NONE) ? Port.UNTAGGED : vlan.toShort());
    }

    /** For one that was given as a port. */
    public static Port of(Endpoint endpoint) {
        return of(endpoint.port().orElseThrow(), endpoint.vlan());
    }

    public static VlanId vlan(Port port) {
        return port.isTagged() ? VlanId.vlanId((short) port.vlan()) : VlanId.NONE;
    }

    /** As the API's values take it. */
    public static Integer vlanOrNull(Port port) {
        return port.isTagged() ? port.vlan() : null;
    }

    public static Endpoint endpoint(Port port) {
        return Endpoint.of(toOnos(port), vlan(port));
    }

    /** For a switch that the network has, or had. */
    public static DeviceId device(String switchId) {
        return DEVICES.computeIfAbsent(switchId, DeviceId::deviceId);
    }

    /** Without its VLAN. */
    public static ConnectPoint toOnos(Port port) {
        return new ConnectPoint(device(port.switchId()), PortNumber.portNumber(port.number()));
    }

    public static Port parse(String text) {
        Port port = Port.parse(text);
        return new Port(port.switchId().intern(), port.number(), port.vlan());
    }

    /** The inverse of {@link Link#toString()}, without the link's qualities. */
    public static Link parseLink(String text) {
        String[] ends = text.split(">");
        return new Link(parse(ends[0]), parse(ends[1]));
    }
}
