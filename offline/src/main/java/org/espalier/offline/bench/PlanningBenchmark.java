package org.espalier.offline.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.espalier.offline.topology.Connectivity;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.pair.Copy;
import org.espalier.routing.pair.PairTerms;
import org.espalier.routing.pair.Pairing;
import org.espalier.routing.pair.PlanPair;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Rerouter;
import org.espalier.routing.policy.PinSetup;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times single joins and re-routes in the {@link Workload}, and a library's Dijkstra on the same network. */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgs = {"-Xms512m", "-Xmx512m"})
public class PlanningBenchmark {
    @Benchmark
    public Object dijkstra(Baseline baseline) {
        return new DijkstraShortestPath<>(baseline.graph).getPaths(baseline.sources.next());
    }

    @Benchmark
    public Plan join(Channel channel) {
        return channel.workload.planner.join(channel.plan, channel.newcomers.next());
    }

    @Benchmark
    public PlanPair pairJoin(Pair pair) {
        return pair.join(Copy.SECOND, pair.newcomers.next());
    }

    @Benchmark
    public Plan reroute(Channel channel) {
        Detour detour = channel.detours.next();
        return new Rerouter(channel.workload.planner, channel.plan, detour.receiver, Set.of(detour.avoid),
                Pin.Owner.OPERATOR).widening(PinSetup.APM).plan();
    }

    /** The network as JGraphT has it. */
    @State(Scope.Thread)
    public static class Baseline {
        private final Graph<String, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        private Cycle<String> sources;

        @Setup
        public void build() {
            Workload workload = new Workload();
            workload.network.switches().forEach(graph::addVertex);
            Connectivity.cables(workload.network)
                    .forEach(cable -> graph.setEdgeWeight(graph.addEdge(cable.from(), cable.to()), cable.delay()));
            sources = new Cycle<>(workload.switches);
        }
    }

    /** Plans are values, so every request is made of the same plan with its 1,000 receivers. */
    @State(Scope.Thread)
    public static class Channel {
        @Param({"shortest", "smrp", "somr", "steiner"})
        public String strategy;

        private final Workload workload = new Workload();
        private Plan plan;
        private Cycle<Port> newcomers;
        private Cycle<Detour> detours;

        @Setup
        public void build() {
            plan = workload.plan(strategy);
            newcomers = new Cycle<>(workload.ports(1 + Workload.RECEIVERS, Workload.SWITCHES));
            List<Detour> possible = new ArrayList<>();
            for (Port receiver : workload.ports(1, 1 + Workload.RECEIVERS)) {
                List<Link> links = plan.routeTo(receiver).orElseThrow().links();
                Link link = links.get(workload.random.nextInt(links.size()));
                if (Connectivity.hasWayRound(workload.network, link)) {
                    possible.add(new Detour(receiver, link));
                }
            }
            detours = new Cycle<>(possible);
        }
    }

    /** The same receivers take both copies from one source. A newcomer has the first, and asks for the second. */
    @State(Scope.Thread)
    public static class Pair {
        private static final int NEWCOMERS = 200;

        private final Workload workload = new Workload();
        private final Pairing pairing =
                new Pairing(workload.network, FreeBandwidth.WHOLE_LINKS, FreeBandwidth.WHOLE_LINKS, PairTerms.NONE);
        private PlanPair plans;
        private Cycle<Port> newcomers;

        @Setup
        public void build() {
            plans = pairing.pair(new PlanPair(workload.plan("shortest"), workload.plan("shortest")));
            List<Port> ports = workload.ports(1 + Workload.RECEIVERS, 1 + Workload.RECEIVERS + NEWCOMERS);
            ports.forEach(port -> plans = join(Copy.FIRST, port));
            newcomers = new Cycle<>(ports);
        }

        PlanPair join(Copy copy, Port port) {
            return pairing.change(plans, copy, workload.planner.join(plans.plan(copy), port));
        }
    }

    private record Detour(Port receiver, Link avoid) {
    }

    private static final class Cycle<T> {
        private final List<T> items;
        private int taken;

        Cycle(List<T> items) {
            this.items = items;
        }

        T next() {
            return items.get(taken++ % items.size());
        }
    }
}
