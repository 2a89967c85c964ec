package org.espalier.app.onos.topology;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.engine.topology.Topology;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.onlab.util.ItemNotFoundException;
import org.onosproject.event.Event;
import org.onosproject.event.EventListener;
import org.onosproject.event.ListenerService;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.LinkKey;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.basics.BasicDeviceConfig;
import org.onosproject.net.config.basics.BasicLinkConfig;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.driver.Driver;
import org.onosproject.net.driver.DriverService;
import org.onosproject.net.link.LinkEvent;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.region.RegionService;

/** ONOS's switches and links, from link and device events, which come well before its topology event. */
public final class OnosTopology implements Topology, AutoCloseable {
    private static final List<Class<?>> CONFIGS =
            List.of(BasicLinkConfig.class, LinkAnnotationConfig.class, BasicDeviceConfig.class);

    private final DeviceService devices;
    private final LinkService links;
    private final MastershipService mastership;
    private final RegionService regions;
    private final NetworkConfigRegistry configs;
    private final DriverService drivers;
    private final Map<Link, Link> configured = new ConcurrentHashMap<>();
    /** Kept when a link goes, as ONOS forgets its annotations then. */
    private final Map<Link, String> annotatedRisks = new ConcurrentHashMap<>();
    private final Map<String, Set<Long>> portsUp = new ConcurrentHashMap<>();
    private final Map<String, Optional<String>> defects = new ConcurrentHashMap<>();
    private final Map<String, Long> masterChangedAt = new ConcurrentHashMap<>();
    private final List<Runnable> undo = new ArrayList<>();

    public OnosTopology(DeviceService devices, LinkService links, MastershipService mastership, RegionService regions,
                        NetworkConfigRegistry configs, DriverService drivers) {
        this.devices = devices;
        this.links = links;
        this.mastership = mastership;
        this.regions = regions;
        this.configs = configs;
        this.drivers = drivers;
        // It stays: unregistering it would withdraw the configuration from every other node of the cluster too.
        configs.registerConfigFactory(LinkAnnotationConfig.factory());
    }

    @Override
    public void listen(Listener listener) {
        subscribe(devices, event -> deviceChanged(event, listener));
        subscribe(links, event -> {
            noteRisk(event.subject(), event.type() == LinkEvent.Type.LINK_UPDATED);
            listener.changed();
        });
        subscribe(regions, event -> listener.changed());
        subscribe(mastership, event -> {
            if (event.type() == MastershipEvent.Type.MASTER_CHANGED) {
                masterChangedAt.put(Ports.of(event.subject()), System.nanoTime());
                listener.connectionChanged(Ports.of(event.subject()));
            }
        });
        subscribe(configs, event -> {
            if (CONFIGS.contains(event.configClass())) {
                configured.clear();
                defects.clear();
                listener.changed();
            }
        });
        devices.getAvailableDevices().forEach(device -> readPorts(device.id()));
        links.getLinks().forEach(link -> noteRisk(link, false));
    }

    @Override
    public Set<String> switches() {
        return Streams.stream(devices.getDevices()).map(device -> Ports.of(device.id())).collect(Collectors.toSet());
    }

    @Override
    public void describeSwitches(Network.Builder network) {
        for (Device device : devices.getDevices()) {
            String id = Ports.of(device.id());
            Optional.ofNullable(device.annotations().value(AnnotationKeys.NAME))
                    .ifPresent(name -> network.name(id, name));
            Optional.ofNullable(regions.getRegionForDevice(device.id()))
                    .ifPresent(region -> network.domain(id, region.id().id()));
        }
    }

    @Override
    public boolean isConnected(String switchId) {
        DeviceId device = Ports.device(switchId);
        return devices.isAvailable(device) && mastership.getMasterFor(device) != null;
    }

    /** How long the switch has had its master, in milliseconds. */
    public long masterAge(String switchId) {
        Long changedAt = masterChangedAt.get(switchId);
        return changedAt == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - changedAt);
    }

    @Override
    public Optional<String> defect(String switchId) {
        return defects.computeIfAbsent(switchId, id -> device(id)
                .flatMap(device -> SwitchCheck.defect(device.annotations().value(AnnotationKeys.PROTOCOL),
                        driverOf(device))));
    }

    @Override
    public boolean hasSecondTable(String switchId) {
        return device(switchId).filter(SwitchCheck::hasSecondTable).isPresent();
    }

    @Override
    public Optional<Integer> flowLimit(String switchId) {
        return device(switchId).flatMap(SwitchCheck::flowLimit);
    }

    @Override
    public Set<Link> discoveredLinks() {
        return Streams.stream(links.getActiveLinks()).filter(OnosTopology::joinsTwoSwitches).map(OnosTopology::bare)
                .collect(Collectors.toSet());
    }

    @Override
    public boolean isReportedDown(Port port) {
        Set<Long> up = portsUp.get(port.switchId());
        return up != null && !up.contains(port.number());
    }

    /** ONOS copies a link's configuration into annotations too, but never takes a removed value out of them. */
    @Override
    public Link withQualities(Link bare) {
        return configured.computeIfAbsent(bare, link -> config(link, BasicLinkConfig.class)
                .or(() -> config(link.reversed(), BasicLinkConfig.class).filter(BasicLinkConfig::isBidirectional))
                .map(config -> new Link(link.src(), link.dst(),
                        config.latency().isNegative() ? Link.DEFAULT_DELAY : config.latency().toNanos(),
                        config.bandwidth() > 0 ? config.bandwidth() : Double.POSITIVE_INFINITY,
                        Math.min(100, Math.max(0, config.loss()))))
                .orElse(link).withRisks(risks(link)));
    }

    @Override
    public Optional<Double> load(Link link) {
        ConnectPoint port = Ports.toOnos(link.src());
        return Optional.ofNullable(devices.getDeltaStatisticsForPort(port.deviceId(), port.port()))
                .filter(delta -> delta.bytesSent() >= 0 && delta.durationSec() + delta.durationNano() > 0)
                .map(delta -> 8e-6 * delta.bytesSent() / (delta.durationSec() + 1e-9 * delta.durationNano()));
    }

    private void deviceChanged(DeviceEvent event, Listener listener) {
        String id = Ports.of(event.subject().id());
        switch (event.type()) {
            case PORT_STATS_UPDATED:
                listener.polled(id);
                break;
            case PORT_ADDED:
            case PORT_UPDATED:
            case PORT_REMOVED:
                readPorts(event.subject().id());
                listener.changed();
                break;
            case DEVICE_REMOVED:
                defects.remove(id);
                portsUp.remove(id);
                masterChangedAt.remove(id);
                listener.removed(id);
                break;
            case DEVICE_ADDED:
            case DEVICE_AVAILABILITY_CHANGED:
                defects.remove(id);
                listener.connectionChanged(id);
                break;
            default:
                defects.remove(id);
                listener.changed();
        }
    }

    /** When a switch disconnects, ONOS marks all its ports as down before it marks the switch. The switch said none. */
    private void readPorts(DeviceId device) {
        Set<Long> up = devices.getPorts(device).stream().filter(org.onosproject.net.Port::isEnabled)
                .map(port -> port.number().toLong()).collect(Collectors.toSet());
        if (!up.isEmpty() && devices.isAvailable(device)) {
            portsUp.put(Ports.of(device), up);
        }
    }

    private Optional<Device> device(String switchId) {
        return Optional.ofNullable(devices.getDevice(Ports.device(switchId)));
    }

    private Driver driverOf(Device device) {
        try {
            return drivers.getDriver(device.id());
        } catch (ItemNotFoundException e) {
            return null;
        }
    }

    private static boolean joinsTwoSwitches(org.onosproject.net.Link link) {
        return link.src().elementId() instanceof DeviceId && link.dst().elementId() instanceof DeviceId
                && !link.src().deviceId().equals(link.dst().deviceId());
    }

    private static Link bare(org.onosproject.net.Link link) {
        return new Link(Ports.of(link.src()), Ports.of(link.dst()));
    }

    private void noteRisk(org.onosproject.net.Link link, boolean isUpdate) {
        String risk = link.annotations().value(LinkAnnotationConfig.RISK);
        if (joinsTwoSwitches(link) && (risk != null || isUpdate)) {
            Link bare = bare(link);
            annotatedRisks.compute(bare, (same, before) -> risk);
            List.of(bare, bare.reversed()).forEach(configured::remove);
        }
    }

    /** A cable fails as a whole, so it is in the groups that are named for either direction. */
    private List<String> risks(Link link) {
        return Stream.of(link, link.reversed()).flatMap(way -> Stream.of(annotatedRisks.getOrDefault(way, ""),
                        config(way, LinkAnnotationConfig.class).flatMap(LinkAnnotationConfig::risk).orElse("")))
                .flatMap(text -> Link.parseRisks(text).stream()).collect(Collectors.toList());
    }

    private <C extends Config<LinkKey>> Optional<C> config(Link link, Class<C> type) {
        return Optional.ofNullable(configs.getConfig(
                LinkKey.linkKey(Ports.toOnos(link.src()), Ports.toOnos(link.dst())), type));
    }

    private <E extends Event<?, ?>, L extends EventListener<E>> void subscribe(ListenerService<E, L> service,
                                                                               L listener) {
        service.addListener(listener);
        undo.add(() -> service.removeListener(listener));
    }

    @Override
    public void close() {
        undo.forEach(Runnable::run);
    }
}
