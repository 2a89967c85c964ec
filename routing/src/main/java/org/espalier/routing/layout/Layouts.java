package org.espalier.routing.layout;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;

/** From a plan to its layout, not yet protected. */
public final class Layouts {
    private Layouts() {
    }

    public static Layout of(Planner planner, Plan plan, List<Sender> senders) {
        List<Port> receivers = plan.receivers().stream().map(Receiver::port)
                .filter(port -> plan.tree().contains(port.switchId()) && planner.network().has(port.switchId()))
                .collect(Collectors.toList());
        return new Layout(
                senders.stream().filter(sender -> planner.network().has(sender.port().switchId()))
                        .collect(Collectors.toList()),
                List.of(Leg.of(plan.tree())), receivers);
    }

    /** A sender of a shared tree, fed to the core by its best path; or dropped where it enters, if nobody listens. */
    public static Sender feeding(Planner planner, Plan plan, String address, Port port, Set<Port> filteredBy) {
        Sender unfed = new Sender(address, port, filteredBy, null);
        if (plan.receivers().stream().map(Receiver::port).noneMatch(unfed::reaches)) {
            return unfed;
        }
        return planner.roomFor(plan).pathsFrom(port.switchId(), plan.options().metric()).route(plan.tree().root())
                .filter(route -> route.hops() > 0).map(route -> unfed.fedBy(Leg.of(route, 1))).orElse(unfed);
    }
}
