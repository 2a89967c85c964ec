package org.espalier.app.hosts.membership;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.igmp.Drop;
import org.espalier.app.hosts.igmp.Message;
import org.espalier.app.hosts.igmp.Quota;
import org.espalier.app.hosts.igmp.Router;
import org.espalier.app.hosts.igmp.Timers;
import org.espalier.app.hosts.profiles.ProfileWatch;
import org.espalier.app.model.Ports;
import org.espalier.app.model.SourceFilter;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.ControllerNode;
import org.onosproject.cluster.NodeId;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostEvent;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;

/**
 * Runs a router on each port of the switches that this node is master of, and one more for each VLAN that is in use
 * there. The first node of the cluster also takes the switches that have no master, so that a dead switch's memberships
 * run out. On the loop.
 */
public final class HostPorts implements AutoCloseable {
    private static final long TICK_MILLIS = 50;
    private static final long PROLONG_MILLIS = 500;
    private static final long REVIEW_MILLIS = 5000;
    /** Time for ONOS to find the link on a port that has come up, if there is one. */
    private static final long SETTLE_MILLIS = 1000;
    /** A VLAN with no members is queried for this long after it was last heard. */
    private static final long VLAN_MILLIS = 600_000;

    private final HostService hosts;
    private final MastershipService mastership;
    private final ClusterService cluster;
    private final Emitter emitter;
    private final DeviceService devices;
    private final NetworkView view;
    private final Loop loop;
    private final MembershipSettings settings;
    private final ProfileWatch profiles;
    private final PortTable<SourceFilter> members;
    private final PortTable<Long> heardRouters;
    private final Drops drops;
    private final Map<Port, Router> routers = new HashMap<>();
    private final Map<Port, Quota> quotas = new HashMap<>();
    private final NavigableMap<Port, Long> vlansHeardAt = new TreeMap<>();
    private final Runnable reviewSoon;
    private final DeviceListener deviceListener;
    private final MastershipListener mastershipListener;
    private final HostListener hostListener;
    private Timers timers;

    public HostPorts(DeviceService devices, HostService hosts, MastershipService mastership, ClusterService cluster,
                     Emitter emitter, NetworkView view, Loop loop, MembershipSettings settings,
                     ProfileWatch profiles, PortTable<SourceFilter> members, PortTable<Long> heardRouters,
                     Drops drops) {
        this.devices = devices;
        this.hosts = hosts;
        this.mastership = mastership;
        this.cluster = cluster;
        this.emitter = emitter;
        this.view = view;
        this.loop = loop;
        this.settings = settings;
        this.profiles = profiles;
        this.members = members;
        this.heardRouters = heardRouters;
        this.drops = drops;
        timers = settings.timers();
        reviewSoon = loop.coalescing(this::review);
        deviceListener = event -> loop.execute(() -> deviceChanged(event));
        mastershipListener = event -> reviewSoon.run();
        hostListener = event -> loop.execute(() -> hostChanged(event));
    }

    public void start() {
        devices.addListener(deviceListener);
        mastership.addListener(mastershipListener);
        hosts.addListener(hostListener);
        profiles.onChange(before -> routers.values().forEach(router -> {
            router.dropForbidden();
            router.start(Clock.now(), false);
        }));
        hosts.getHosts().forEach(host -> locations(host).forEach(this::noteVlan));
        review();
        loop.every(REVIEW_MILLIS, this::review);
        loop.every(TICK_MILLIS, () -> {
            long now = Clock.now();
            routers.values().forEach(router -> router.advance(now));
        });
        loop.every(PROLONG_MILLIS, this::prolongUnheard);
    }

    /** Whether a port is up, on a switch that is, and faces no other. For any thread. */
    public static boolean isHostPort(NetworkView view, Port port) {
        return !view.isReportedDown(port) && view.network().has(port.switchId()) && !view.facesSwitch(port.physical());
    }

    public boolean serves(Port port) {
        return routers.containsKey(port);
    }

    /** Memberships that were timed for frequent queries must not run out between rarer ones. */
    public void followSettings() {
        if (!timers.equals(settings.timers())) {
            timers = settings.timers();
            routers.values().forEach(HostPorts::resume);
        }
    }

    /** Whether it is for this node to act on what comes from a port. Reports can outlast their switch in a queue. */
    public boolean hears(Port port) {
        return !view.facesSwitch(port.physical()) && devices.getDevice(Ports.device(port.switchId())) != null
                && (serves(port.physical()) || isOurs(port.switchId()));
    }

    void hear(Port port, Message message) {
        if (hears(port)) {
            noteVlan(port);
            router(port).hear(message, Clock.now());
        }
    }

    /** After a spell in which the port's reports were dropped. */
    void askAgain(Port port) {
        withVlans(port).stream().filter(this::serves)
                .forEach(each -> router(each).start(Clock.now() + SETTLE_MILLIS, false));
    }

    public Map<Port, Router> routers() {
        return routers;
    }

    /** The hosts of a switch that is out of touch can neither be asked nor heard, and have not left for that. */
    private void prolongUnheard() {
        Network network = view.physical();
        routers.forEach((port, router) -> {
            if (network.isOutOfTouch(port.switchId())) {
                router.prolong(Clock.now());
            }
        });
    }

    private void review() {
        members.ports().forEach(this::noteVlan);
        vlansHeardAt.entrySet().removeIf(vlan -> Clock.now() - vlan.getValue() > VLAN_MILLIS
                && !view.isReportedDown(vlan.getKey()));
        Set<Port> ports = new HashSet<>(members.ports());
        vlansHeardAt.keySet().stream().filter(port -> !view.isReportedDown(port)).forEach(ports::add);
        Set<Port> down = new HashSet<>();
        devices.getAvailableDevices().forEach(device -> devices.getPorts(device.id()).stream()
                .filter(port -> !port.number().isLogical()).forEach(port -> (port.isEnabled() ? ports : down)
                        .add(Ports.of(new ConnectPoint(device.id(), port.number())))));
        Set<String> ours = ports.stream().map(Port::switchId).distinct().filter(this::isOurs)
                .collect(Collectors.toSet());
        ports.removeIf(port -> !ours.contains(port.switchId()));
        List.copyOf(Sets.difference(routers.keySet(), ports)).forEach(this::discard);
        quotas.keySet().retainAll(routers.keySet().stream().map(Port::physical).collect(Collectors.toSet()));
        ports.forEach(this::router);
        down.stream().filter(view::isReportedDown).forEach(this::clear);
    }

    private void deviceChanged(DeviceEvent event) {
        String switchId = Ports.of(event.subject().id());
        switch (event.type()) {
            case PORT_ADDED:
            case PORT_UPDATED:
            case PORT_REMOVED:
                Port port = new Port(switchId, event.port().number().toLong());
                if (event.type() == DeviceEvent.Type.PORT_REMOVED || view.isReportedDown(port)) {
                    clear(port);
                } else if (event.port().isEnabled() && !event.port().number().isLogical()) {
                    withVlans(port).forEach(this::askSoon);
                }
                if (event.type() == DeviceEvent.Type.PORT_REMOVED) {
                    vlansOf(port).clear();
                }
                break;
            case DEVICE_REMOVED:
                drops.forget(switchId);
                List.copyOf(heardRouters.ports()).stream().filter(each -> each.switchId().equals(switchId))
                        .forEach(heardRouters::clear);
                List.copyOf(members.ports()).stream().filter(each -> each.switchId().equals(switchId))
                        .map(Port::physical).distinct().forEach(this::clear);
                vlansHeardAt.keySet().removeIf(each -> each.switchId().equals(switchId));
                reviewSoon.run();
                break;
            case DEVICE_ADDED:
            case DEVICE_AVAILABILITY_CHANGED:
                routers.forEach((each, router) -> {
                    if (each.switchId().equals(switchId) && devices.isAvailable(event.subject().id())) {
                        resume(router);
                    }
                });
                reviewSoon.run();
                break;
            default:
                break;
        }
    }

    /** A host does not notice that it has moved, and says what it wants only when asked. */
    private void hostChanged(HostEvent event) {
        for (Port port : locations(event.subject())) {
            if (event.type() == HostEvent.Type.HOST_MOVED
                    || event.type() == HostEvent.Type.HOST_ADDED && port.isTagged() && !serves(port)) {
                noteVlan(port);
                askSoon(port);
            }
        }
    }

    private static List<Port> locations(Host host) {
        return host.locations().stream().map(location -> Ports.of(location, host.vlan()).asReceiver())
                .filter(port -> port.vlan() <= Port.HIGHEST_VLAN).collect(Collectors.toList());
    }

    private void noteVlan(Port port) {
        if (port.isTagged()) {
            vlansHeardAt.put(port, Clock.now());
        }
    }

    private Set<Port> vlansOf(Port port) {
        return vlansHeardAt.subMap(port.onVlan(1), true, port.onVlan(Port.HIGHEST_VLAN), true).keySet();
    }

    private List<Port> withVlans(Port port) {
        return Lists.newArrayList(Iterables.concat(List.of(port), vlansOf(port)));
    }

    private void askSoon(Port port) {
        if (isOurs(port.switchId())) {
            router(port).start(Clock.now() + SETTLE_MILLIS, true);
        }
    }

    private static void resume(Router router) {
        router.prolong(Clock.now());
        router.start(Clock.now() + SETTLE_MILLIS, false);
    }

    private void clear(Port port) {
        if (serves(port) || isOurs(port.switchId())) {
            for (Port each : withVlans(port)) {
                discard(each);
                members.clear(each);
            }
        }
    }

    private void discard(Port port) {
        Optional.ofNullable(routers.remove(port)).ifPresent(Router::discard);
    }

    private Router router(Port port) {
        loop.assertCurrent();
        return routers.computeIfAbsent(port, key -> {
            Router router = new Router(settings, new Wiring(port),
                    quotas.computeIfAbsent(port.physical(), any -> new Quota()), members.on(port), Clock.now());
            router.dropForbidden();
            router.start(Clock.now() + SETTLE_MILLIS, false);
            return router;
        });
    }

    public boolean isOurs(String switchId) {
        NodeId local = cluster.getLocalNode().id();
        NodeId master = mastership.getMasterFor(Ports.device(switchId));
        return local.equals(master != null ? master : cluster.getNodes().stream().map(ControllerNode::id)
                .filter(node -> cluster.getState(node).isActive()).min(Comparator.naturalOrder()).orElse(local));
    }

    @Override
    public void close() {
        devices.removeListener(deviceListener);
        mastership.removeListener(mastershipListener);
        hosts.removeListener(hostListener);
    }

    private final class Wiring implements Router.Wiring {
        private final Port port;

        Wiring(Port port) {
            this.port = port;
        }

        @Override
        public void send(ByteBuffer frame) {
            if (!view.facesSwitch(port.physical())) {
                emitter.send(port, frame.array());
            }
        }

        @Override
        public void changed(IpAddress group, Optional<SourceFilter> filter) {
            members.set(port, group, filter.orElse(null));
        }

        @Override
        public boolean allows(IpAddress group) {
            return profiles.get().of(group).letsJoin(port);
        }

        @Override
        public List<IpAddress> sourcesOf(IpAddress group) {
            return profiles.get().of(group).sources();
        }

        @Override
        public boolean facesRouter() {
            return heardRouters.on(port).keySet().stream().anyMatch(IpAddress::isIp4);
        }

        @Override
        public void count(Drop reason, int times) {
            drops.count(port, reason, times);
        }
    }
}
