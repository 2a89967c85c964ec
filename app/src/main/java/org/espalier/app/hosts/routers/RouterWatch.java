package org.espalier.app.hosts.routers;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.api.RouterPortInfo;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.igmp.Drop;
import org.espalier.app.hosts.igmp.RouterSign;
import org.espalier.app.hosts.membership.Clock;
import org.espalier.app.hosts.membership.Drops;
import org.espalier.app.hosts.membership.HostPorts;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.membership.PortTable;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/**
 * Learns routers on the ports that this node serves (RFC 4541, 2.1.1), and knows the router ports of the whole network.
 * On the loop, but for {@link #of}.
 */
public final class RouterWatch {
    /** Changes are gathered for this long, as each has every channel looked at. */
    private static final long REVIEW_MILLIS = 250;
    /** On all of a port's VLANs. */
    private static final int MOST_PER_PORT = 1024;

    private final NetworkView view;
    private final Loop loop;
    private final MembershipSettings settings;
    private final HostPorts ports;
    private final PortTable<Long> heard;
    private final Drops drops;
    private final Map<Port, Map<IpAddress, Long>> timers = new HashMap<>();
    private final Map<Port, Integer> counts = new HashMap<>();
    private final List<Runnable> changeListeners = new ArrayList<>();
    private volatile Map<IpAddress.Version, RouterPorts> byFamily = Map.of();

    public RouterWatch(NetworkView view, Loop loop, MembershipSettings settings, HostPorts ports, PortTable<Long> heard,
                       Drops drops) {
        this.view = view;
        this.loop = loop;
        this.settings = settings;
        this.ports = ports;
        this.heard = heard;
        this.drops = drops;
    }

    public void start() {
        review();
        loop.every(REVIEW_MILLIS, this::review);
    }

    /** For any thread. */
    public RouterPorts of(IpAddress.Version family) {
        return byFamily.getOrDefault(family, RouterPorts.NONE);
    }

    public void onChange(Runnable listener) {
        changeListeners.add(listener);
    }

    public List<RouterPortInfo> describe() {
        Network names = view.network();
        List<RouterPortInfo> all = new ArrayList<>();
        byFamily.forEach((family, routers) -> routers.all().forEach(port -> all.add(new RouterPortInfo(
                Ports.toOnos(port), Ports.vlanOrNull(port), names.name(port),
                family == IpAddress.Version.INET ? RouterPortInfo.Family.IPV4 : RouterPortInfo.Family.IPV6,
                settings.routerPorts().contains(port), heard.on(port).keySet().stream()
                        .filter(address -> address.version() == family).sorted().collect(Collectors.toList()),
                routers.isStandby(port) ? names.name(routers.inPlaceOf(port)) : null))));
        return all;
    }

    /** Tells whether the router counts. */
    boolean notice(Port port, RouterSign sign) {
        if (!mayHaveRouter(port) || !ports.hears(port)) {
            return false;
        }
        if (!heard.on(port).containsKey(sign.address())) {
            if (counts.getOrDefault(port.physical(), 0) >= MOST_PER_PORT) {
                drops.count(port, Drop.OVER_ROUTERS, 1);
                return false;
            }
            counts.merge(port.physical(), 1, Integer::sum);
            heard.set(port, sign.address(), System.currentTimeMillis());
        }
        timers.computeIfAbsent(port, key -> new HashMap<>()).put(sign.address(), Clock.now() + sign.millis());
        return true;
    }

    private void review() {
        counts.clear();
        timers.keySet().retainAll(heard.ports());
        for (Port port : List.copyOf(heard.ports())) {
            if (ports.serves(port.physical()) || ports.isOurs(port.switchId())) {
                expire(port);
            } else {
                timers.remove(port);
            }
        }
        Map<IpAddress.Version, RouterPorts> next = Maps.toMap(List.of(IpAddress.Version.values()), this::find);
        if (!next.equals(byFamily)) {
            byFamily = next;
            changeListeners.forEach(Runnable::run);
        }
    }

    /** A router that another node has heard, or that cannot be heard just now, gets the time to be heard again. */
    private void expire(Port port) {
        long now = Clock.now();
        Map<IpAddress, Long> onPort = timers.computeIfAbsent(port, key -> new HashMap<>());
        for (IpAddress router : List.copyOf(heard.on(port).keySet())) {
            if (!onPort.containsKey(router) || view.physical().isOutOfTouch(port.switchId())) {
                onPort.merge(router, now + settings.timers().membership(), Math::max);
            }
            if (onPort.get(router) <= now || !mayHaveRouter(port) || view.isReportedDown(port)) {
                onPort.remove(router);
                heard.set(port, router, null);
            }
        }
        counts.merge(port.physical(), onPort.size(), Integer::sum);
    }

    private RouterPorts find(IpAddress.Version family) {
        Predicate<Port> isUsable = port -> mayHaveRouter(port) && HostPorts.isHostPort(view, port);
        return new RouterPorts(Sets.filter(settings.routerPorts(), isUsable::test), Maps.toMap(
                Sets.filter(heard.addresses(), address -> address.version() == family),
                address -> Maps.filterKeys(heard.of(address), isUsable::test)));
    }

    private boolean mayHaveRouter(Port port) {
        return settings.learnsRouters() || settings.routerPorts().contains(port);
    }
}
