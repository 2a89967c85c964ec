package org.espalier.app.north.routes;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table in ONOS's core, which {@code mcast-join} and the {@code pim} application fill. */
@SuppressWarnings("deprecation")
public final class CoreRouteTable implements RouteTable {
    private final org.onosproject.net.mcast.MulticastRouteService service;

    public CoreRouteTable(org.onosproject.net.mcast.MulticastRouteService service) {
        this.service = service;
    }

    @Override
    public String name() {
        return "core";
    }

    @Override
    public Set<String> forwarders() {
        return Set.of("org.onosproject.mfwd");
    }

    @Override
    public Map<Object, McastWish> readAll() {
        return service.getRoutes().stream().collect(Collectors.toMap(route -> route, this::read));
    }

    /** Some events name only the sink that has changed, so the route is read again. */
    @Override
    public Runnable listen(BiConsumer<Object, Supplier<Optional<McastWish>>> listener) {
        org.onosproject.net.mcast.McastListener relay = event -> listener.accept(event.subject().route(),
                () -> Optional.of(event.subject().route())
                        .filter(route -> event.type() != org.onosproject.net.mcast.McastEvent.Type.ROUTE_REMOVED)
                        .map(this::read));
        service.addListener(relay);
        return () -> service.removeListener(relay);
    }

    private McastWish read(org.onosproject.net.mcast.McastRoute route) {
        return new McastWish(route.source(), route.group(),
                Stream.ofNullable(service.fetchSource(route)).collect(Collectors.toList()), service.fetchSinks(route));
    }
}
