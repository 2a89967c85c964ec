package org.espalier.routing.pair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Metric;

/**
 * A network with each switch split into two nodes and an arc, so that a search can charge a toll for a switch as for
 * a link. Any toll outweighs any delay. Arcs point upstream, as a search from the receiver soon meets a tree.
 */
final class SplitGraph {
    /** The toll of a link that may not be used. */
    static final long BARRED = -1;

    final Network network;
    private final Map<String, Integer> indexes = new HashMap<>();
    /** Arc {@code i} crosses switch {@code i}, from node {@code 2i} to {@code 2i + 1}. The links' arcs follow. */
    private final Link[] links;
    private final int[] tail;
    private final int[] head;
    private final long[] length;
    private final int[][] arcsAt;
    /** By source, each switch's least delay from it. */
    private final Map<String, long[]> delays = new ConcurrentHashMap<>();

    SplitGraph(Network network) {
        this.network = network;
        network.switches().forEach(id -> indexes.put(id, indexes.size()));
        int switches = indexes.size();
        links = new Link[switches + network.links().size()];
        tail = new int[links.length];
        head = new int[links.length];
        length = new long[links.length];
        int[] degree = new int[2 * switches];
        for (int arc = 0; arc < links.length; arc++) {
            Link link = arc < switches ? null : network.links().get(arc - switches);
            links[arc] = link;
            tail[arc] = link == null ? 2 * arc : exit(link.to());
            head[arc] = link == null ? 2 * arc + 1 : entry(link.from());
            // One more nanosecond gives ties to fewer hops, and leaves no cycle free.
            length[arc] = link == null ? 0 : link.delay() + 1;
            degree[tail[arc]]++;
            degree[head[arc]]++;
        }
        arcsAt = IntStream.of(degree).mapToObj(int[]::new).toArray(int[][]::new);
        for (int arc = links.length - 1; arc >= 0; arc--) {
            arcsAt[tail[arc]][--degree[tail[arc]]] = arc;
            arcsAt[head[arc]][--degree[head[arc]]] = arc;
        }
    }

    /** The quickest of the routes that pay the least toll. */
    Optional<Route> cheapest(String source, String end, ToLongFunction<Link> toll) {
        byte[] flow = new byte[links.length];
        Search search = new Search(flow, arc -> links[arc] == null ? 0 : toll.applyAsLong(links[arc]), towards(source));
        return search.send(entry(end), exit(source)) ? Optional.of(takeRoute(end, flow)) : Optional.empty();
    }

    /**
     * Suurballe's algorithm, with a toll for the second use of an arc: of the pairs that share the fewest switches and
     * links, the one of least total delay. Each source must reach its end. The routes are in the order of their ends,
     * and may have exchanged their sources.
     */
    RoutePair mostDisjoint(String source, String end, String secondSource, String secondEnd) {
        byte[] flow = new byte[links.length];
        IntToLongFunction aim = towards(source);
        Search first = new Search(flow, arc -> 0, aim);
        first.send(entry(end), exit(source));
        long reach = first.best[exit(source)].length;
        new Search(flow, arc -> flow[arc], node -> aim.applyAsLong(node)
                + (first.best[node] == null ? reach : Math.min(reach, first.best[node].length)))
                .send(entry(secondEnd), exit(secondSource));
        return new RoutePair(takeRoute(end, flow), takeRoute(secondEnd, flow));
    }

    /** Potentials that steer a search towards a source, as in A*. What it does not reach counts as farthest. */
    private IntToLongFunction towards(String source) {
        long[] from = delays.computeIfAbsent(source, same -> {
            long[] costs =
                    network.switches().stream().mapToLong(network.pathsFrom(source, Metric.DELAY)::cost).toArray();
            long farthest = LongStream.of(costs).filter(cost -> cost != Long.MAX_VALUE).max().orElse(0);
            return LongStream.of(costs).map(cost -> Math.min(cost, farthest)).toArray();
        });
        return node -> -from[node / 2];
    }

    /** Follows one unit of the flow as far upstream as it goes, and removes it. */
    private Route takeRoute(String end, byte[] flow) {
        List<Link> route = new ArrayList<>();
        for (int arc = flowOutOf(entry(end), flow); arc >= 0; arc = flowOutOf(head[arc], flow)) {
            flow[arc]--;
            if (links[arc] != null) {
                route.add(links[arc]);
            }
        }
        Collections.reverse(route);
        return new Route(route.isEmpty() ? end : route.get(0).from(), route);
    }

    private int flowOutOf(int node, byte[] flow) {
        for (int arc : arcsAt[node]) {
            if (tail[arc] == node && flow[arc] > 0) {
                return arc;
            }
        }
        return -1;
    }

    private int entry(String switchId) {
        return 2 * indexes.get(switchId);
    }

    private int exit(String switchId) {
        return entry(switchId) + 1;
    }

    /** A search that may take back earlier flow. The potentials keep that from having a negative length. */
    private final class Search {
        final Label[] best = new Label[arcsAt.length];
        private final PriorityQueue<Label> frontier = new PriorityQueue<>();
        private final byte[] flow;
        private final IntToLongFunction toll;
        private final IntToLongFunction potential;

        Search(byte[] flow, IntToLongFunction toll, IntToLongFunction potential) {
            this.flow = flow;
            this.toll = toll;
            this.potential = potential;
        }

        /** Adds one unit to the flow by the cheapest way, if there is a way. */
        boolean send(int from, int to) {
            offer(new Label(from, null, -1, 0, 0));
            while (!frontier.isEmpty()) {
                Label label = frontier.poll();
                if (label.node == to) {
                    for (; label.previous != null; label = label.previous) {
                        flow[label.arc] += (byte) (head[label.arc] == label.node ? 1 : -1);
                    }
                    return true;
                } else if (best[label.node] == label) {
                    relax(label);
                }
            }
            return false;
        }

        private void relax(Label label) {
            long here = label.length + potential.applyAsLong(label.node);
            for (int arc : arcsAt[label.node]) {
                boolean along = tail[arc] == label.node;
                long charge = along ? toll.applyAsLong(arc) : flow[arc] > 0 ? 0 : BARRED;
                if (charge != BARRED) {
                    int next = along ? head[arc] : tail[arc];
                    offer(new Label(next, label, arc, label.toll + charge,
                            here + (along ? length[arc] : -length[arc]) - potential.applyAsLong(next)));
                }
            }
        }

        private void offer(Label label) {
            if (best[label.node] == null || label.compareTo(best[label.node]) < 0) {
                best[label.node] = label;
                frontier.add(label);
            }
        }
    }

    private static final class Label implements Comparable<Label> {
        final int node;
        final Label previous;
        final int arc;
        final long toll;
        final long length;

        Label(int node, Label previous, int arc, long toll, long length) {
            this.node = node;
            this.previous = previous;
            this.arc = arc;
            this.toll = toll;
            this.length = length;
        }

        @Override
        public int compareTo(Label other) {
            if (toll != other.toll) {
                return Long.compare(toll, other.toll);
            }
            return length != other.length ? Long.compare(length, other.length) : node - other.node;
        }
    }
}
