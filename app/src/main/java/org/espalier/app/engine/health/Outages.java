package org.espalier.app.engine.health;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;

/**
 * Remembers the links that trees could once use, and finds the one to blame for a way that is missing. So a link that
 * never had a way round raises no alarm, and all that one cut has done has one cause.
 */
final class Outages {
    private final Set<Link> missing = new LinkedHashSet<>();
    private final Map<List<Object>, Optional<Link>> blamed = new HashMap<>();
    private Network usable = Network.builder().build();
    private Network whole;

    /** Must be told of every network in which a link could go missing unseen. */
    void observe(Network now) {
        if (now != usable) {
            usable.links().stream().filter(link -> !now.has(link)).forEach(missing::add);
            missing.removeIf(link -> now.has(link) || leadsElsewhere(now, link)
                    || leadsElsewhere(now, link.reversed()));
            usable = now;
            forgetAnswers();
        }
    }

    /** For a switch that is gone for good. */
    void forget(Predicate<String> isRemoved) {
        if (missing.removeIf(link -> isRemoved.test(link.from()) || isRemoved.test(link.to()))) {
            forgetAnswers();
        }
    }

    /** The missing link that keeps a switch from the root. */
    Optional<Link> cutting(String root, String target) {
        return blame(List.of(root, target), root, target, link -> true, Elements.NONE);
    }

    /** The missing or drained link that keeps a bypass of a tree's link from its far end, or from a child of that. */
    Optional<Link> unprotecting(Link guarded, String target) {
        return blame(List.of(guarded, target), guarded.from(), target,
                target.equals(guarded.to()) ? link -> !link.sameCable(guarded) : link -> !link.touches(guarded.to()),
                usable.drained().except(guarded.from(), target));
    }

    /** The way may have lost several links. That one counts beyond which nothing can be reached any more. */
    private Optional<Link> blame(List<Object> question, String from, String to, Predicate<Link> allowed,
                                 Elements drained) {
        return missing.isEmpty() && drained.isEmpty() ? Optional.empty() : blamed.computeIfAbsent(question, key -> {
            ShortestPaths reach =
                    ShortestPaths.from(usable, from, Metric.HOPS, allowed.and(link -> !drained.include(link)));
            return ShortestPaths.from(whole(), from, Metric.HOPS, allowed).route(to)
                    .filter(route -> reach.route(to).isEmpty()).flatMap(route -> Lists.reverse(route.links()).stream()
                            .filter(link -> reach.route(link.from()).isPresent()).findFirst());
        });
    }

    private Network whole() {
        if (whole == null) {
            Network.Builder network = Network.builder();
            usable.links().forEach(network::addLink);
            missing.forEach(network::addLink);
            whole = network.build();
        }
        return whole;
    }

    private void forgetAnswers() {
        blamed.clear();
        whole = null;
    }

    private static boolean leadsElsewhere(Network network, Link link) {
        return network.linkFrom(link.src()).filter(other -> !other.equals(link)).isPresent();
    }
}
