package org.espalier.routing.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.pick;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.plan.Rerouter;
import org.espalier.routing.plan.Waypoints;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.verify.Finding;
import org.espalier.routing.verify.Finding.Kind;
import org.espalier.routing.verify.Verifier;

/** Random requests and failures for one channel, with the invariants checked after every flow that changes. */
final class Scenario {
    enum Shape { ONE_SOURCE, SHARED, MULTIPATH }

    private static final int PLENTY_OF_TAGS = 4000;

    private final Random random;
    private final Switches switches;
    private final boolean tagsSuffice;
    private final boolean shared;
    private final boolean multipath;
    private final Map<String, Port> senderPorts = new LinkedHashMap<>();
    private final int ingressTag;
    private Network whole;
    private Network network;
    private Plan plan;

    Scenario(Network links, Random random, Shape shape, boolean tagsSuffice) {
        this.random = random;
        whole = withSomeSecondTables(links);
        this.shared = shape == Shape.SHARED;
        this.multipath = shape == Shape.MULTIPATH;
        this.tagsSuffice = tagsSuffice;
        switches = new Switches(tagsSuffice ? PLENTY_OF_TAGS : random.nextInt(8));
        network = whole;
        ingressTag = pick(random, List.of(Port.UNTAGGED, Port.UNTAGGED, Port.PRIORITY_TAGGED, 1));
        plan = new Plan(pick(random, whole.switches()), Plans.options(randomOptions()));
        install(plan, true);
    }

    void run(int steps) {
        for (int i = 0; i < steps; i++) {
            if (random.nextInt(5) == 0) {
                changeNetwork();
            } else {
                try {
                    install(request(new Planner(network)), true);
                } catch (Refusal refusal) {
                    assertThat(refusal.getMessage()).isNotBlank().doesNotContain("\n");
                }
            }
        }
        switches.install(network, Layout.EMPTY, Protection.NONE);
        assertThat(switches.flows()).isEmpty();
    }

    private Plan request(Planner planner) {
        List<Receiver> receivers = new ArrayList<>(plan.receivers());
        int choice = receivers.isEmpty() ? 0 : random.nextInt(10);
        if (choice < 4) {
            if (shared) {
                senderPorts.put("sender" + random.nextInt(3), randomHostPort());
            }
            Port port = randomHostPort();
            return shared || !port.equals(ingress().asReceiver()) ? planner.join(plan, port) : plan;
        }
        Port port = pick(random, receivers).port();
        PinSetup setup = pick(random, List.of(PinSetup.values()));
        switch (choice) {
            case 4:
                return planner.leave(plan, port);
            case 5:
                return planner.pin(plan, port, new Waypoints().through(pick(random, whole.switches()))
                        .route(network, Metric.DELAY, plan.tree().root(), port.switchId()), setup, Pin.Owner.OPERATOR);
            case 6:
                return reroute(planner, port, setup);
            case 7:
                return planner.unpin(plan, port);
            case 8:
                return planner.reshape(plan);
            default:
                return planner.withOptions(plan, Plans.options(randomOptions()));
        }
    }

    private Plan reroute(Planner planner, Port port, PinSetup setup) {
        List<Link> links = planner.currentRoute(plan, port).links();
        Link avoided = pick(random, links.isEmpty() ? whole.links() : links);
        Plan rerouted = new Rerouter(planner, plan, port, Set.of(avoided), Pin.Owner.OPERATOR).widening(setup).plan();
        assertThat(rerouted.routeTo(port).orElseThrow().links()).noneMatch(avoided::sameCable);
        return rerouted;
    }

    private void changeNetwork() {
        Network before = network;
        int choice = random.nextInt(4);
        if (choice == 0 || network.links().isEmpty()) {
            whole = random.nextInt(4) == 0 ? withSomeSecondTables(whole) : whole;
            network = whole;
        } else {
            network = choice == 1 ? network.without(pick(random, network.switches()))
                    : Networks.cut(network, pick(random, network.links()));
        }
        Plan next = new Planner(network).adapt(plan);
        for (Receiver receiver : plan.receivers()) {
            receiver.pinnedRoute().filter(network::has)
                    .ifPresent(route -> assertThat(next.routeTo(receiver.port())).contains(route));
            if (network != whole && plan.receivers().stream().allMatch(each -> each.pin().isEmpty())) {
                plan.routeTo(receiver.port()).filter(network::has)
                        .ifPresent(lit -> assertThat(next.routeTo(receiver.port())).contains(lit));
            }
        }
        install(next, before == network);
    }

    /** While nothing has just failed, those who stay are protected throughout; otherwise, served if they were. */
    private void install(Plan next, boolean protectedThroughout) {
        Layout before = switches.installed().layout();
        Layout layout = layout(next);
        Protection promised = protectedThroughout && tagsSuffice && plan.options().protection()
                .includes(next.options().protection()) ? next.options().protection() : Protection.NONE;
        Set<Port> staying = new HashSet<>(before.receivers());
        staying.retainAll(layout.receivers());
        List<Sender> steady = layout.senders().stream().filter(sender -> before.sender(sender.address())
                .filter(old -> old.port().equals(sender.port())).isPresent()).collect(Collectors.toList());
        Map<Sender, Set<Port>> darkAlready = steady.stream().collect(Collectors.toMap(sender -> sender,
                sender -> findings(sender, Protection.NONE, next).stream().filter(found -> found.failure().isEmpty())
                        .map(Finding::port).collect(Collectors.toSet())));
        // Now and then skip revisions, so that the priorities start again.
        switches.install(network, layout, next.options().protection(), random.nextInt(9) == 0 ? 8000 : 1, random,
                () -> steady.forEach(sender -> assertThat(findings(sender, promised, next)).noneMatch(found ->
                        found.isFault() && !isExcused(found, staying, darkAlready.get(sender)))));
        plan = next;
        for (Sender sender : layout.senders()) {
            assertThat(findings(sender, tagsSuffice ? next.options().protection() : Protection.NONE, next))
                    .noneMatch(Finding::isFault);
        }
    }

    private boolean isExcused(Finding found, Set<Port> staying, Set<Port> darkAlready) {
        if (found.kind() == Kind.LEAK) {
            // A receiver that is leaving, or a port whose link has failed.
            return plan.receiver(found.port()).isPresent() || isOnFailedLink(found.port());
        }
        return (found.kind() == Kind.MISSING || found.kind() == Kind.UNPROTECTED)
                && (!staying.contains(found.port()) || darkAlready.contains(found.port()));
    }

    private boolean isOnFailedLink(Port port) {
        return whole.linkFrom(port).isPresent() && network.linkFrom(port).isEmpty();
    }

    private List<Finding> findings(Sender sender, Protection promised, Plan next) {
        return new Verifier(network, switches.flows(), next.tree().root(), promised)
                .verify(sender, next.receivers().stream().map(Receiver::port).collect(Collectors.toList()));
    }

    private Layout layout(Plan next) {
        Planner planner = new Planner(network);
        List<Sender> senders = new ArrayList<>();
        if (!shared) {
            senders.add(Sender.at(ingress()));
        }
        // Each sender of a shared tree is filtered by the second host on its own switch.
        senderPorts.forEach((address, port) ->
                senders.add(Layouts.feeding(planner, next, address, port, Set.of(new Port(port.switchId(), 2)))));
        return Layouts.of(planner, next, senders);
    }

    /** In none of the switches, some, or all. */
    private Network withSomeSecondTables(Network links) {
        double share = pick(random, List.of(0.0, 0.6, 1.0, 1.0));
        return Networks.withSecondTables(links, id -> random.nextDouble() < share);
    }

    private Port ingress() {
        return Networks.host(plan.tree().root()).onVlan(ingressTag);
    }

    private Port randomHostPort() {
        return new Port(pick(random, whole.switches()), 1 + random.nextInt(2),
                pick(random, List.of(Port.UNTAGGED, Port.UNTAGGED, Port.UNTAGGED, 1, 4094)));
    }

    private String randomOptions() {
        return "strategy=" + pick(random, List.of("shortest", "smrp", "somr", "steiner"))
                + " multipath=" + multipath
                + " protection=" + pick(random, List.of("none", "link", "node", "node"));
    }
}
