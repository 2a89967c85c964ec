package org.espalier.offline.sim.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.espalier.offline.plan.PlannedTree.hostPort;
import static org.espalier.offline.sim.Simulator.SECOND;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.offline.sim.Simulator;
import org.espalier.offline.topology.SwitchNames;
import org.espalier.offline.topology.Topology;
import org.espalier.offline.topology.TopologyFile;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;

class SetupProtocolsTest {
    private static final String ROOT = "of:0000000000000001";

    /** In which each JOIN runs into the next one's branch. */
    private static List<Route> threeWayLoop() {
        Topology topology = TopologyFile.read(Path.of("../topologies/apm-loop.graphml"), notes -> { });
        return Stream.of("S,B,A,R1", "S,C,B,R2", "S,A,C,R3").map(new SwitchNames(topology)::findAll).map(switches -> {
            Route route = Route.at(switches.get(0));
            for (String next : switches.subList(1, switches.size())) {
                route = route.then(topology.network().linksBetween(route.end(), next).get(0));
            }
            return route;
        }).toList();
    }

    private static Network network(Random random) {
        return FlatNetworks.doarLeslie(6 + random.nextInt(10), 4, 1, random).network();
    }

    /** Wandering routes, which cross one another far more than good ones would. */
    private static List<Route> routes(Network network, Random random) {
        List<Route> routes = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            Route route = Route.at(ROOT);
            for (int step = 0; step < 8; step++) {
                List<Link> links = network.linksFrom(route.end());
                Route longer = route.then(links.get(random.nextInt(links.size())));
                route = longer.hasLoop() ? route : longer;
            }
            if (routes.stream().map(Route::end).noneMatch(route.end()::equals)) {
                routes.add(route);
            }
        }
        return routes;
    }

    private static Simulator unruly(Random random) {
        return new Simulator(random, Link::delay, 5, 0.2);
    }

    /** The links above a router as far as they go; empty if they go round in a loop. */
    private static Optional<Route> above(String router, Function<String, Optional<Link>> uplinks) {
        Route route = Route.at(router);
        for (Optional<Link> link = uplinks.apply(router); link.isPresent(); link = uplinks.apply(route.start())) {
            route = Route.at(link.get().from()).then(link.get()).then(route);
            if (route.hasLoop()) {
                return Optional.empty();
            }
        }
        return Optional.of(route);
    }

    private static boolean hasLoop(SetupProtocol protocol) {
        return protocol.routers().stream().anyMatch(router -> above(router, protocol::uplink).isEmpty());
    }

    /** Pinned branches override the default tree. */
    private static Function<String, Optional<Link>> overDefault(Network network,
                                                                Function<String, Optional<Link>> pinned) {
        return router -> pinned.apply(router).or(() -> network.pathsFrom(ROOT, Metric.DELAY).route(router)
                .filter(route -> route.hops() > 0).map(route -> route.links().get(route.hops() - 1)));
    }

    private static void assertOneTreeFor(List<Route> routes, SetupProtocol protocol) {
        List<Route> got = routes.stream().map(route -> above(route.end(), protocol::uplink).orElseThrow()).toList();
        assertThat(got).allMatch(route -> route.start().equals(routes.get(0).start()));
        assertThat(got.stream().flatMap(route -> route.switches().stream())).containsAll(protocol.routers());
    }

    @Test
    void theThreeWayLoopFormsInApmAndIsBroken() {
        Simulator simulator = new Simulator(new Random(1));
        Apm apm = new Apm(simulator, threeWayLoop().get(0).start());
        threeWayLoop().forEach(apm::request);
        boolean formed = false;
        while (simulator.step()) {
            formed |= hasLoop(apm);
        }
        assertThat(formed).isTrue();
        assertThat(apm.loopsBroken()).isPositive();
        assertThat(apm.routers()).allMatch(apm::isConfirmed);
        assertOneTreeFor(threeWayLoop(), apm);
    }

    @Property(seed = "1", tries = 300)
    void apmsDataTreeNeverLoopsWhateverIsDelayedOrLost(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random);
        List<Route> routes = routes(network, random);
        Simulator simulator = unruly(random);
        Apm apm = new Apm(simulator, ROOT);
        routes.forEach(apm::request);
        var data = overDefault(network, router -> apm.uplink(router).filter(link -> apm.isConfirmed(router)));
        while (simulator.step()) {
            assertThat(network.switches()).allMatch(router -> above(router, data).isPresent());
        }
        assertThat(apm.routers()).allMatch(apm::isConfirmed);
        assertOneTreeFor(routes, apm);
    }

    @Property(seed = "2", tries = 300)
    void morfsSetupTreeNeverLoopsWhateverIsDelayedOrLost(@ForAll long seed) {
        Random random = new Random(seed);
        List<Route> routes = random.nextInt(10) == 0 ? threeWayLoop() : routes(network(random), random);
        Simulator simulator = unruly(random);
        Morf morf = new Morf(simulator, routes.get(0).start());
        routes.forEach(morf::request);
        while (simulator.step()) {
            assertThat(hasLoop(morf)).isFalse();
        }
        assertOneTreeFor(routes, morf);
    }

    @Property(seed = "3", tries = 200)
    void mergingUpOrDownEndsInOneTree(@ForAll long seed, @ForAll boolean up) {
        Random random = new Random(seed);
        List<Route> routes = routes(network(random), random);
        Simulator simulator = unruly(random);
        SetupProtocol protocol = up ? new MergeUp(simulator, ROOT) : new MergeDown(simulator, ROOT);
        routes.forEach(protocol::request);
        simulator.run();
        assertOneTreeFor(routes, protocol);
    }

    @Property(seed = "4", tries = 200)
    void oneJoinAtATimeBuildsTheControllersTree(@ForAll long seed, @ForAll PinSetup setup) {
        Random random = new Random(seed);
        Network network = network(random);
        Simulator simulator = unruly(random);
        SetupProtocol protocol = setup == PinSetup.APM ? new Apm(simulator, ROOT) : new Morf(simulator, ROOT);
        Planner planner = new Planner(network);
        Plan plan = PlannedTree.grow(network, ROOT, network.switches(), ChannelOptions.DEFAULTS).plan();
        for (Route asked : routes(network, random)) {
            protocol.request(asked);
            simulator.run();
            Route got = above(asked.end(), protocol::uplink).orElseThrow();
            Route pinned = setup == PinSetup.APM ? asked : got;
            if (!pinned.equals(asked)) {
                Plan before = plan;
                assertThat(catchThrowable(() -> planner.pin(before, hostPort(asked.end()), asked, setup,
                        Pin.Owner.OPERATOR))).isInstanceOf(Refusal.class).hasMessageEndingWith(network.name(got));
            }
            plan = planner.pin(plan, hostPort(asked.end()), pinned, setup, Pin.Owner.OPERATOR);
            for (String router : network.switches()) {
                assertThat(above(router, overDefault(network, protocol::uplink))).hasValue(plan.tree().routeTo(router));
            }
        }
    }

    @Property(seed = "5", tries = 200)
    void aFailureClearsExactlyTheBranchesThatUsedIt(@ForAll long seed, @ForAll boolean restart, @ForAll boolean morf) {
        Random random = new Random(seed);
        Network network = network(random);
        List<Route> routes = routes(network, random);
        Simulator simulator = new Simulator(random, Link::delay, 5, 0);
        SetupProtocol protocol = morf ? new Morf(simulator, ROOT) : new Apm(simulator, ROOT);
        routes.forEach(protocol::request);
        simulator.run();
        List<Route> got = routes.stream().map(route -> above(route.end(), protocol::uplink).orElseThrow()).toList();
        Link failed = got.get(0).links().get(random.nextInt(got.get(0).hops()));
        protocol.startHellos(SECOND);
        if (restart && protocol instanceof Apm apm) {
            apm.restart(failed.to(), network.linksFrom(failed.to()));
            simulator.runFor(SECOND);
        } else {
            simulator.cut(failed);
            simulator.runFor(6 * SECOND);
        }
        assertThat(protocol.routers()).hasSameElementsAs(Stream.concat(Stream.of(ROOT), got.stream()
                .filter(route -> !route.links().contains(failed)).flatMap(route -> route.switches().stream()))
                .toList());
    }

    @Property(seed = "6", tries = 200)
    void aRestartAmidJoinsLeavesNoStrayState(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random);
        List<Route> routes = routes(network, random);
        Simulator simulator = unruly(random);
        Apm apm = new Apm(simulator, ROOT);
        routes.forEach(apm::request);
        simulator.runFor(random.nextLong(3 * routes.get(0).delay()));
        String restarted = routes.get(0).links().get(0).to();
        apm.restart(restarted, network.linksFrom(restarted));
        simulator.run();
        assertThat(apm.routers()).allMatch(apm::isConfirmed);
        List<Route> left = routes.stream().filter(route -> apm.isConfirmed(route.end())).toList();
        assertOneTreeFor(Stream.concat(Stream.of(Route.at(ROOT)), left.stream()).toList(), apm);
    }
}
