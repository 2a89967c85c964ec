package org.espalier.app.north.routes;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.onosproject.mcast.api.McastListener;
import org.onosproject.mcast.api.McastRoute;
import org.onosproject.mcast.api.McastRouteData;
import org.onosproject.mcast.api.MulticastRouteService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** The table of ONOS's {@code mcast} application, which {@code mcast-host-join} and {@code igmpproxy} fill. */
public final class AppRouteTable implements RouteTable {
    private final MulticastRouteService service;

    public AppRouteTable(MulticastRouteService service) {
        this.service = service;
    }

    @Override
    public String name() {
        return "mcast";
    }

    @Override
    public Set<String> forwarders() {
        return Set.of("org.onosproject.segmentrouting", "org.opencord.mcast");
    }

    @Override
    public Map<Object, McastWish> readAll() {
        Map<Object, McastWish> all = new HashMap<>();
        service.getRoutes().forEach(route -> read(route).ifPresent(wish -> all.put(route, wish)));
        return all;
    }

    /** The event of a removal has no subject, only a previous one. Any other has all that the route now asks for. */
    @Override
    public Runnable listen(BiConsumer<Object, Supplier<Optional<McastWish>>> listener) {
        McastListener relay = event -> listener.accept(
                Objects.requireNonNullElse(event.subject(), event.prevSubject()).route(),
                () -> Optional.ofNullable(event.subject()).map(now -> wish(now.route(), now.sources(), now.sinks())));
        service.addListener(relay);
        return () -> service.removeListener(relay);
    }

    private Optional<McastWish> read(McastRoute route) {
        McastRouteData data = service.routeData(route);
        return Optional.ofNullable(data).map(any -> wish(route, data.sources(), data.sinks()));
    }

    private static McastWish wish(McastRoute route, Map<HostId, Set<ConnectPoint>> sources,
                                  Map<HostId, Set<ConnectPoint>> sinks) {
        return new McastWish(route.source().orElse(null), route.group(),
                Lists.newArrayList(Iterables.concat(sources.values())),
                Lists.newArrayList(Iterables.concat(sinks.values())));
    }
}
