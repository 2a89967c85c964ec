package org.espalier.routing.layout;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.scout.ScoutPaths;

/** From a plan to its layout, not yet protected. */
public final class Layouts {
    private static final int MOST_PATHS = 4;
    private static final int TOP_WEIGHT = 100;
    private static final List<ScoutSettings> SPREADS = List.of(
            new ScoutSettings(ScoutForm.NODE_DISJOINT, MOST_PATHS, Double.POSITIVE_INFINITY),
            new ScoutSettings(ScoutForm.MULTIPATH, MOST_PATHS, Double.POSITIVE_INFINITY));

    private Layouts() {
    }

    public static Layout of(Planner planner, Plan plan, List<Sender> senders) {
        return of(planner, List.of(plan), senders, trees(planner, plan));
    }

    /** For a source with a standby, whose plan is the same object if the two are on one switch. */
    public static Layout withStandby(Planner planner, Plan plan, Port primary, Plan standbyPlan, Port standby,
                                     boolean usesStandby) {
        List<Plan> plans = plan == standbyPlan ? List.of(plan) : List.of(plan, standbyPlan);
        return of(planner, plans, List.of(Sender.oneOfTwo(primary, 0, usesStandby),
                Sender.oneOfTwo(standby, plans.size() - 1, !usesStandby)),
                plans.stream().map(each -> Leg.of(each.tree())).collect(Collectors.toList()));
    }

    private static Layout of(Planner planner, List<Plan> plans, List<Sender> senders, List<Leg> trees) {
        Network network = planner.network();
        List<Port> receivers = plans.get(0).receivers().stream().map(Receiver::port)
                .filter(port -> network.has(port.switchId()) && reaches(plans, port))
                // A port that joined before a link was discovered on it would feed the stream back into the network.
                .filter(port -> network.linkFrom(port).isEmpty())
                .collect(Collectors.toList());

        return new Layout(
                senders.stream().filter(sender -> network.has(sender.port().switchId())).collect(Collectors.toList()),
                trees, receivers, needsOneTable(plans.get(0), senders) ? Set.of() : network.secondTables());
    }

    /**
     * Under node protection, what comes by a bypass gets other copies than what comes by the link. In a shared tree,
     * one sender's flow must lie above the flow for all. Either would break if a packet could fall between two tables.
     */
    private static boolean needsOneTable(Plan plan, List<Sender> senders) {
        return plan.options().protection() == Protection.NODE
                || senders.stream().allMatch(sender -> sender.address().isPresent());
    }

    private static boolean reaches(List<Plan> plans, Port port) {
        return plans.stream().anyMatch(plan -> plan.tree().contains(port.switchId()));
    }

    private static List<Leg> trees(Planner planner, Plan plan) {
        List<Leg> paths = !plan.options().multipath() ? List.of() : plan.receivers().stream()
                .filter(receiver -> receiver.pinnedRoute().isEmpty())
                .flatMap(receiver -> paths(planner, plan, receiver.switchId()).stream()).collect(Collectors.toList());
        return paths.size() > 1 ? paths : List.of(Leg.of(plan.tree()));
    }

    /** Scout's paths, disjoint if there are such, each weighted by the inverse of its cost. */
    private static List<Leg> paths(Planner planner, Plan plan, String end) {
        Metric metric = plan.options().metric();
        List<Route> routes = List.of();
        for (int i = 0; i < SPREADS.size() && routes.size() < 2; i++) {
            routes = ScoutPaths.between(planner.roomFor(plan), plan.tree().root(), end, metric, SPREADS.get(i)).stream()
                    .filter(route -> route.meets(plan.options().limits())).collect(Collectors.toList());
        }
        ToDoubleFunction<Route> cost = route -> Math.max(1, ScoutPaths.cost(route, metric));
        double least = routes.stream().mapToDouble(cost).min().orElse(1);
        return routes.stream().map(route -> Leg.of(route,
                (int) Math.max(1, Math.round(TOP_WEIGHT * least / cost.applyAsDouble(route)))))
                .collect(Collectors.toList());
    }

    /** A sender of a shared tree, fed to the core by its best path; or dropped where it enters, if nobody listens. */
    public static Sender feeding(Planner planner, Plan plan, String address, Port port, Set<Port> filteredBy) {
        Sender unfed = new Sender(address, port, filteredBy, null);
        if (plan.receivers().stream().map(Receiver::port).noneMatch(unfed::reaches)) {
            return unfed;
        }
        return planner.routeToRoot(plan, port.switchId()).filter(route -> route.hops() > 0)
                .map(route -> unfed.fedBy(Leg.of(route, 1))).orElse(unfed);
    }
}
