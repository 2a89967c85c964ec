package org.espalier.routing.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Limits;

/**
 * The routes within the limits that no other beats in both delay and loss, by label setting. There can be
 * exponentially many, so a switch passes on only its {@value #MOST_PER_SWITCH} quickest.
 */
final class ParetoRoutes {
    private static final int MOST_PER_SWITCH = 32;

    private ParetoRoutes() {
    }

    /** The quickest first. If only one of delay and loss is limited, just the route that is best in that one. */
    static List<Route> between(Network network, String from, String to, Limits limits, Predicate<Link> usable) {
        boolean delayMatters = limits.maxDelay() != Long.MAX_VALUE;
        boolean bothMatter = delayMatters && Double.isFinite(limits.maxLoss());
        Comparator<Label> byDelay = Comparator.comparingLong(label -> label.delay);
        Comparator<Label> byLoss = Comparator.comparingDouble(label -> -label.delivered);
        PriorityQueue<Label> frontier = new PriorityQueue<>(
                (delayMatters ? byDelay.thenComparing(byLoss) : byLoss.thenComparing(byDelay))
                        .thenComparingInt(label -> label.hops).thenComparing(label -> label.at));
        Map<String, List<Label>> settled = new HashMap<>();
        List<Route> routes = new ArrayList<>();
        frontier.add(new Label(from));
        while (!frontier.isEmpty()) {
            Label label = frontier.poll();
            List<Label> here = settled.computeIfAbsent(label.at, id -> new ArrayList<>());
            if (!here.isEmpty() && (!bothMatter || here.size() == MOST_PER_SWITCH
                    || here.get(here.size() - 1).delivered >= label.delivered)) {
                continue;
            }
            here.add(label);
            if (label.at.equals(to)) {
                routes.add(label.route(from));
            } else {
                network.linksFrom(label.at).stream().filter(usable).map(link -> new Label(label, link))
                        .filter(next -> limits.allow(next.delay, 100 * (1 - next.delivered))).forEach(frontier::add);
            }
        }
        return routes;
    }

    private static final class Label {
        final String at;
        final Label previous;
        final Link link;
        final long delay;
        final double delivered;
        final int hops;

        Label(String origin) {
            at = origin;
            previous = null;
            link = null;
            delay = 0;
            delivered = 1;
            hops = 0;
        }

        Label(Label previous, Link link) {
            this.at = link.to();
            this.previous = previous;
            this.link = link;
            delay = previous.delay + link.delay();
            delivered = previous.delivered * (1 - link.loss() / 100);
            hops = previous.hops + 1;
        }

        Route route(String origin) {
            List<Link> links = new ArrayList<>();
            for (Label label = this; label.link != null; label = label.previous) {
                links.add(label.link);
            }
            Collections.reverse(links);
            return new Route(origin, links);
        }
    }
}
