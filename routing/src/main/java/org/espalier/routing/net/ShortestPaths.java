package org.espalier.routing.net;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.espalier.routing.policy.Metric;

/**
 * Dijkstra's algorithm, run only as far as the questions asked of it require, so that a search for something nearby
 * costs little on a large network. A whole run costs O(links log links).
 *
 * <p>Among equal routes, the one through the neighbour with the lower id wins, then the lower port. Removing a link
 * therefore changes no route that did not use it.
 */
public final class ShortestPaths {
    private final Network network;
    private final Adjacency adjacency;
    private final boolean forwards;
    private final Metric metric;
    private final Predicate<Link> usable;
    private final Label[] best;
    private final PriorityQueue<Label> frontier = new PriorityQueue<>();
    private BiPredicate<String, Long> deadEnd;

    private ShortestPaths(Network network, String origin, boolean forwards, Metric metric, Predicate<Link> usable) {
        this.network = network;
        this.adjacency = network.adjacency(forwards);
        this.forwards = forwards;
        this.metric = metric;
        this.usable = usable;
        best = new Label[network.switches().size()];
        int start = network.index(origin);
        if (start >= 0) {
            best[start] = new Label(start, null, null, 0, 0);
            frontier.add(best[start]);
        }
    }

    /** The routes that start at {@code origin}, over the usable links. */
    public static ShortestPaths from(Network network, String origin, Metric metric, Predicate<Link> usable) {
        return new ShortestPaths(network, origin, true, metric, usable);
    }

    /** The routes that end at {@code origin}, over the usable links. */
    public static ShortestPaths into(Network network, String origin, Metric metric, Predicate<Link> usable) {
        return new ShortestPaths(network, origin, false, metric, usable);
    }

    /** From now on, routes may end at a switch that passes this test of its id and cost, but not go on from it. */
    public void stopAt(BiPredicate<String, Long> test) {
        deadEnd = test;
    }

    /** The nearest switch that the search has not come to yet, beginning with the origin; empty at the end. */
    public Optional<String> next() {
        return Optional.ofNullable(settleNext()).map(label -> network.switches().get(label.index));
    }

    /** The best route between the origin and the next switch that is wanted. */
    public Optional<Route> nearest(Predicate<String> wanted) {
        Optional<String> reached = next();
        while (reached.isPresent() && !wanted.test(reached.get())) {
            reached = next();
        }
        return reached.flatMap(this::route);
    }

    /** The best route between the origin and a switch. */
    public Optional<Route> route(String switchId) {
        Label label = settle(switchId);
        if (label == null) {
            return Optional.empty();
        }
        List<Link> links = new ArrayList<>();
        for (; label.link != null; label = label.previous) {
            links.add(label.link);
        }
        if (forwards) {
            Collections.reverse(links);
        }
        return Optional.of(new Route(links.isEmpty() ? switchId : links.get(0).from(), links));
    }

    /** The best route's length in nanoseconds or hops, as the metric has it; {@link Long#MAX_VALUE} with no route. */
    public long cost(String switchId) {
        Label label = settle(switchId);
        return label == null ? Long.MAX_VALUE : label.cost;
    }

    /** Runs to the end, after which threads may share the result. */
    ShortestPaths finish() {
        while (!frontier.isEmpty()) {
            settleNext();
        }
        return this;
    }

    private Label settle(String switchId) {
        int index = network.index(switchId);
        if (index < 0) {
            return null;
        }
        while ((best[index] == null || !best[index].settled) && !frontier.isEmpty()) {
            settleNext();
        }
        return best[index];
    }

    private Label settleNext() {
        while (!frontier.isEmpty()) {
            Label label = frontier.poll();
            if (best[label.index] == label) {
                label.settled = true;
                if (deadEnd == null || !deadEnd.test(network.switches().get(label.index), label.cost)) {
                    relaxLinksOf(label);
                }
                return label;
            }
        }
        return null;
    }

    private void relaxLinksOf(Label label) {
        for (int i = adjacency.first[label.index]; i < adjacency.first[label.index + 1]; i++) {
            Label known = best[adjacency.farEnd[i]];
            if ((known == null || !known.settled) && usable.test(adjacency.link[i])) {
                Label offer = extend(label, adjacency.link[i], adjacency.farEnd[i]);
                if (known == null || offer.compareTo(known) < 0) {
                    best[offer.index] = offer;
                    frontier.add(offer);
                }
            }
        }
    }

    private Label extend(Label label, Link link, int farEnd) {
        switch (metric) {
            case HOPS:
                return new Label(farEnd, label, link, label.cost + 1, label.tieBreak + link.delay());
            case BANDWIDTH:
                long nanosPerGigabit = Math.round(1e12 / link.bandwidth());
                return new Label(farEnd, label, link, Math.max(label.cost, nanosPerGigabit),
                        label.tieBreak + link.delay() + 1);
            default:
                return new Label(farEnd, label, link, label.cost + link.delay(), label.tieBreak + 1);
        }
    }

    private static final class Label implements Comparable<Label> {
        final int index;
        final Label previous;
        final Link link;
        final long cost;
        final long tieBreak;
        boolean settled;

        Label(int index, Label previous, Link link, long cost, long tieBreak) {
            this.index = index;
            this.previous = previous;
            this.link = link;
            this.cost = cost;
            this.tieBreak = tieBreak;
        }

        @Override
        public int compareTo(Label other) {
            if (cost != other.cost) {
                return Long.compare(cost, other.cost);
            }
            if (tieBreak != other.tieBreak) {
                return Long.compare(tieBreak, other.tieBreak);
            }
            return index != other.index ? index - other.index : previous.index - other.previous.index;
        }
    }
}
