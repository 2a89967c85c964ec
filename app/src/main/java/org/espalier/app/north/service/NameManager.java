package org.espalier.app.north.service;

import com.google.common.collect.Streams;
import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.Endpoint;
import org.espalier.api.NameService;
import org.espalier.api.Waypoint;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Element;
import org.onosproject.net.Host;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostService;

/** Looks names up in ONOS. A name may itself hold a dash or a slash, so each reading of the text is tried. */
public final class NameManager implements NameService {
    private static final Pattern PORT = Pattern.compile("(.+)/(\\d{1,10})");
    private static final Pattern WITH_VLAN = Pattern.compile("(.+/\\d{1,10})(?:\\.(\\d+))?");
    private static final Pattern DEVICE_ID = Pattern.compile("of:\\p{XDigit}{16}");

    private final DeviceService devices;
    private final HostService hosts;
    private final NetworkView view;

    public NameManager(DeviceService devices, HostService hosts, NetworkView view) {
        this.devices = devices;
        this.hosts = hosts;
        this.view = view;
    }

    static String of(Element element) {
        return Optional.ofNullable(element.annotations().value(AnnotationKeys.NAME)).orElse(element.id().toString());
    }

    @Override
    public DeviceId device(String text) {
        return findDevice(text).orElseThrow(() -> new Refusal("there is no switch '%s'", text));
    }

    @Override
    public Endpoint endpoint(String text) {
        Matcher tagged = WITH_VLAN.matcher(text);
        String physical = tagged.matches() ? tagged.group(1) : text;
        // Looking for a host reads ONOS's storage, so a port of a known switch comes first.
        Matcher port = PORT.matcher(physical);
        Optional<Host> host =
                port.matches() && findDevice(port.group(1)).isPresent() ? Optional.empty() : findHost(text);
        return host.map(found -> Endpoint.of(found.id()))
                .or(() -> port(physical).map(point -> Endpoint.parse(point, tagged.group(2))))
                .orElseThrow(() -> findDevice(text).isPresent()
                        ? new Refusal("'%s' is a switch; name one of its ports, as in %s/1", text, text)
                        : new Refusal("'%s' is neither SWITCH/PORT nor a host that ONOS has located", text));
    }

    @Override
    public Waypoint waypoint(String text) {
        return findDevice(text).map(Waypoint::through).or(() -> port(text).map(Waypoint::outOf))
                .orElseThrow(() -> new Refusal("there is no switch '%s'", text));
    }

    @Override
    public Set<ConnectPoint> links(String text) {
        Set<ConnectPoint> ports = between(text, view.physical().links()).stream().map(link -> Ports.toOnos(link.src()))
                .collect(Collectors.toSet());
        return !ports.isEmpty() ? ports
                : port(text).map(Set::of).orElseThrow(() -> new Refusal("there is no link '%s'", text));
    }

    /** A switch, or links as {@link #links} reads them. What is drained can be named also while it is gone. */
    Elements elements(String text) {
        Elements drained = view.network().drained();
        Optional<String> switchId = findDevice(text).map(Ports::of).or(() -> drained.switches().stream()
                .filter(id -> id.equalsIgnoreCase(text) || view.network().name(id).equals(text)).findFirst());
        if (switchId.isPresent()) {
            return new Elements(List.of(switchId.get()), List.of());
        }
        List<Link> known = new ArrayList<>(view.physical().links());
        drained.cables().forEach(cable -> known.addAll(List.of(cable, cable.reversed())));
        List<Link> links = between(text, known);
        if (links.isEmpty()) {
            port(text).map(Ports::of).ifPresent(port ->
                    known.stream().filter(link -> link.src().equals(port)).forEach(links::add));
        }
        if (links.isEmpty()) {
            throw new Refusal("there is no switch or link '%s'", text);
        }
        return new Elements(List.of(), links);
    }

    /** Those of the links that {@code A-B} means. */
    private List<Link> between(String text, List<Link> known) {
        Network network = view.physical();
        List<Link> links = known.stream().filter(link -> network.name(link).equals(text)).collect(Collectors.toList());
        for (int dash = text.indexOf('-'); dash >= 0; dash = text.indexOf('-', dash + 1)) {
            Optional<String> from = findDevice(text.substring(0, dash)).map(Ports::of);
            Optional<String> to = findDevice(text.substring(dash + 1)).map(Ports::of);
            known.stream().filter(link -> from.equals(Optional.of(link.from())) && to.equals(Optional.of(link.to())))
                    .forEach(links::add);
        }
        return links;
    }

    @Override
    public List<String> deviceNames() {
        return sorted(Streams.stream(devices.getDevices()).map(NameManager::of));
    }

    @Override
    public List<String> edgePortNames() {
        return sorted(Streams.stream(devices.getAvailableDevices()).flatMap(device -> devices.getPorts(device.id())
                .stream().filter(port -> !port.number().isLogical()
                        && !view.facesSwitch(Ports.of(new ConnectPoint(device.id(), port.number()))))
                .map(port -> of(device) + "/" + port.number().toLong())));
    }

    @Override
    public List<String> linkNames() {
        Network network = view.physical();
        return sorted(network.links().stream().map(network::name));
    }

    /** A switch given by id need not be known: a receiver can be managed after its switch has gone. */
    private Optional<ConnectPoint> port(String text) {
        Matcher parts = PORT.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        DeviceId device = DEVICE_ID.matcher(parts.group(1)).matches() ? DeviceId.deviceId(parts.group(1))
                : device(parts.group(1));
        return Optional.of(new ConnectPoint(device, PortNumber.portNumber(Long.parseLong(parts.group(2)))));
    }

    private Optional<DeviceId> findDevice(String text) {
        return only(text, Streams.stream(devices.getDevices()).filter(device -> isCalled(device, text)))
                .map(Device::id);
    }

    private Optional<Host> findHost(String text) {
        return only(text, InetAddresses.isInetAddress(text) ? hosts.getHostsByIp(IpAddress.valueOf(text)).stream()
                : Streams.stream(hosts.getHosts())
                        .filter(host -> isCalled(host, text) || host.mac().toString().equalsIgnoreCase(text)));
    }

    private static boolean isCalled(Element element, String text) {
        return element.id().toString().equalsIgnoreCase(text) || of(element).equals(text);
    }

    private static <T extends Element> Optional<T> only(String text, Stream<T> matches) {
        List<T> all = matches.collect(Collectors.toList());
        if (all.size() > 1) {
            throw new Refusal("'%s' fits %s; give an id", text,
                    String.join(" and ", sorted(all.stream().map(each -> each.id().toString()))));
        }
        return all.stream().findFirst();
    }

    private static List<String> sorted(Stream<String> names) {
        return names.distinct().sorted().collect(Collectors.toList());
    }
}
