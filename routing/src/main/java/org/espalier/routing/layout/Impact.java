package org.espalier.routing.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.Metric;

/** What it would do to a layout's receivers if some switches and links failed together. */
public final class Impact {
    /** The mildest first. */
    public enum Effect {
        NONE,
        /** The switches keep it served, over a bypass. */
        BYPASS,
        /** It gets nothing until the controller has repaired the tree. */
        GAP,
        /** No path remains. */
        CUT_OFF
    }

    private final Elements failed;
    private final Network remaining;

    public Impact(Network network, Elements failed) {
        this.failed = failed;
        this.remaining = network.retaining(link -> !failed.include(link));
    }

    /** Whether the stream, or one of its bypasses, crosses any of the elements. */
    public boolean concerns(Layout layout) {
        return layout.linksReliedOn().stream().anyMatch(failed::include)
                || layout.senders().stream().anyMatch(sender -> failed.switches().contains(sender.port().switchId()));
    }

    /** The receivers that would notice, each with the worst that it would see of any sender. */
    public Map<Port, Effect> on(Layout layout) {
        Map<Port, Effect> effects = new TreeMap<>();
        List<String> roots = layout.trees().stream().map(leg -> leg.tree().root()).collect(Collectors.toList());
        for (int i = 0; i < layout.trees().size(); i++) {
            Leg leg = layout.trees().get(i);
            Map<String, Effect> lit = lit(leg);
            String root = leg.tree().root();
            for (Sender sender : layout.senders()) {
                if (sender.isMuted() || !sender.enters(i)) {
                    continue;
                }
                Effect fed = sender.feed().map(feed -> effect(lit(feed), List.of(sender.port().switchId()), root))
                        .orElse(Effect.NONE);
                layout.receivers().stream().filter(sender::reaches).forEach(port ->
                        effects.merge(port, worse(fed, effect(lit, roots, port.switchId())), Impact::worse));
            }
        }
        effects.values().removeIf(Effect.NONE::equals);
        return effects;
    }

    private Effect effect(Map<String, Effect> lit, List<String> origins, String switchId) {
        return lit.containsKey(switchId) ? lit.get(switchId) : origins.stream().anyMatch(origin ->
                !failed.switches().contains(origin) && remaining.pathsFrom(origin, Metric.HOPS).route(switchId)
                        .isPresent()) ? Effect.GAP : Effect.CUT_OFF;
    }

    /** The switches that packets would still reach. */
    private Map<String, Effect> lit(Leg leg) {
        Map<String, Effect> lit = new HashMap<>();
        if (!failed.switches().contains(leg.tree().root())) {
            lit.put(leg.tree().root(), Effect.NONE);
        }
        for (Link link : leg.tree().links()) {
            if (lit.containsKey(link.from()) && !failed.include(link)) {
                lit.putIfAbsent(link.to(), lit.get(link.from()));
            } else if (lit.containsKey(link.from())) {
                leg.guard(link).bypasses().stream().map(Bypass::route)
                        .filter(route -> route.links().stream().noneMatch(failed::include))
                        .forEach(route -> lit.put(route.end(), Effect.BYPASS));
            }
        }
        return lit;
    }

    private static Effect worse(Effect one, Effect other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
