package org.espalier.app.model;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.PathInfo;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.onosproject.net.ConnectPoint;

/** Routes as the API gives them. */
public final class Routes {
    private Routes() {
    }

    /** A link is named by its switches or, while another joins the same two, by its first port. */
    public static List<String> names(Network network, Elements elements) {
        return Stream.concat(elements.switches().stream().map(network::name), elements.cables().stream().map(cable ->
                network.linksBetween(cable.from(), cable.to()).stream().allMatch(cable::equals)
                        ? network.name(cable) : network.name(cable.src()))).collect(Collectors.toList());
    }

    public static List<String> names(Network network, Route route) {
        return route.switches().stream().map(network::name).collect(Collectors.toList());
    }

    public static List<ConnectPoint> exits(Route route) {
        return route.links().stream().map(link -> Ports.toOnos(link.src())).collect(Collectors.toList());
    }

    public static double delayMillis(Route route) {
        return route.delay() / 1e6;
    }

    /** {@code weight} is null for a path that carries nothing. */
    public static PathInfo describe(Network network, Route route, Integer weight) {
        return new PathInfo(names(network, route), exits(route), delayMillis(route), weight);
    }
}
