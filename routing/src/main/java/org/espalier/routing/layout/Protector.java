package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.net.Elements;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Protection;

/**
 * Gives each link of a layout its bypasses.
 *
 * <p>A switch cannot tell a dead neighbour from a dead link. Under node protection it therefore sends one copy round
 * the link to the neighbour, and one round the neighbour to each of the neighbour's children; and the neighbour, if it
 * lives, passes its copy only to those who did not get one of their own.
 *
 * <p>A bypass keeps out of its link's risk groups where it can, even at the price of having no room. It is kept for as
 * long as it works and none is better in those two respects. A channel gets no new one over a link that is unheard,
 * and none is made through a switch that is full.
 */
public final class Protector {
    private final Network network;
    private final Predicate<Link> hasRoom;
    private final BypassPool pool;
    private final Map<Link, List<Bypass>> inUse = new HashMap<>();

    /** {@code before} is the channel's last layout, whose bypasses are preferred. */
    public Protector(Network network, Predicate<Link> hasRoom, BypassPool pool, Layout before) {
        this.network = network;
        this.hasRoom = hasRoom;
        this.pool = pool;
        before.bypasses().forEach(bypass -> inUse.computeIfAbsent(bypass.guarded(), link -> new ArrayList<>())
                .add(bypass));
    }

    public Layout protect(Layout layout, Protection protection) {
        if (protection == Protection.NONE) {
            return layout;
        }
        return layout.with(
                layout.senders().stream()
                        .map(sender -> sender.fedBy(sender.feed().map(feed -> protect(feed, protection)).orElse(null)))
                        .collect(Collectors.toList()),
                layout.trees().stream().map(leg -> protect(leg, protection)).collect(Collectors.toList()));
    }

    private Leg protect(Leg leg, Protection protection) {
        Map<Link, GuardDraft> drafts = new HashMap<>();
        List<Link> links = leg.tree().links();
        // Links first: when tags are short, they are worth more there.
        for (Link link : links) {
            drafts.put(link, new GuardDraft(link));
            drafts.get(link).reach(link.to());
        }
        if (protection == Protection.NODE) {
            links.forEach(link -> leg.tree().downlinks(link.to()).forEach(next -> drafts.get(link).reach(next.to())));
        }
        Map<Link, Guard> guards = new HashMap<>();
        drafts.forEach((link, draft) -> guards.put(link, draft.toGuard()));
        return new Leg(leg.tree(), leg.weight(), guards);
    }

    /** The links of a tree or bypass that was planned earlier, or stored, may not have today's. */
    private List<String> risksOf(Link link) {
        return network.linkFrom(link.src()).map(Link::risks).orElse(List.of());
    }

    private Predicate<Link> outside(String risk) {
        return link -> !risksOf(link).contains(risk);
    }

    private final class GuardDraft {
        private final Link link;
        private final List<String> risks;
        private final List<Bypass> bypasses = new ArrayList<>();
        private final Set<String> shortfalls = new LinkedHashSet<>();

        GuardDraft(Link link) {
            this.link = link;
            risks = risksOf(link);
        }

        void reach(String target) {
            Optional<Bypass> bypass = apartFromRisks(target).or(() -> preferringRoom(any -> true, target));
            if (bypass.isPresent()) {
                bypasses.add(bypass.get());
                Route route = bypass.get().route();
                if (!route.allLinks(hasRoom)) {
                    shortfalls.add("its bypass has no room");
                }
                risks.stream().filter(risk -> !route.allLinks(outside(risk)))
                        .forEach(risk -> shortfalls.add("its bypass is in risk group " + risk + " too"));
            } else if (route(notFull(target).and(network::isHeard), target).isPresent()) {
                shortfalls.add("no tag is free");
            } else if (!network.isAllOpen() && route(network::isHeard, target).isPresent()) {
                shortfalls.add("every way round has a full switch");
            } else {
                shortfalls.add("no way round "
                        + (target.equals(link.to()) ? "the link" : "switch " + network.name(link.to())));
            }
        }

        Guard toGuard() {
            return new Guard(bypasses, shortfalls.isEmpty() ? null : String.join("; ", shortfalls));
        }

        /** Outside all the link's risk groups or, failing that, each one that leaves a way, in the order of names. */
        private Optional<Bypass> apartFromRisks(String target) {
            if (risks.isEmpty()) {
                return Optional.empty();
            }
            Predicate<Link> apart = any -> true;
            for (String risk : risks) {
                Predicate<Link> further = apart.and(outside(risk));
                if (route(further, target).isPresent()) {
                    apart = further;
                }
            }
            return preferringRoom(apart, target);
        }

        private Optional<Bypass> preferringRoom(Predicate<Link> usable, String target) {
            return over(usable.and(hasRoom), target).or(() -> over(usable, target));
        }

        /** A bypass over usable links: one that exists, or else a new one. */
        private Optional<Bypass> over(Predicate<Link> usable, String target) {
            Predicate<Link> heard = usable.and(network::isHeard);
            boolean sharesEnd = target.equals(link.to()) && network.secondTables().contains(target);
            Predicate<Bypass> fits = bypass -> bypass.hasSharedEnd() == sharesEnd;
            List<Bypass> own = inUse.getOrDefault(link, List.of());
            return hold(own, fits, usable, target)
                    .or(() -> hold(pool.around(link), fits, heard, target))
                    .or(() -> route(heard.and(notFull(target)), target)
                            .flatMap(route -> pool.create(link, route, sharesEnd)))
                    .or(() -> hold(own, fits.negate(), usable, target));
        }

        private Optional<Bypass> hold(List<Bypass> candidates, Predicate<Bypass> fits, Predicate<Link> usable,
                                      String target) {
            for (Bypass bypass : candidates) {
                Route route = bypass.route();
                if (route.end().equals(target) && fits.test(bypass) && network.has(route)
                        && route.allLinks(usable.and(undrained(target))) && pool.hold(bypass)) {
                    return Optional.of(bypass);
                }
            }
            return Optional.empty();
        }

        private Optional<Route> route(Predicate<Link> usable, String target) {
            if (target.equals(link.to()) && network.isBridge(link)) {
                return Optional.empty();
            }
            Predicate<Link> survives = target.equals(link.to()) ? each -> !each.sameCable(link)
                    : each -> !each.touches(link.to());
            // From the far side, which is the small one when the search must fail.
            return ShortestPaths.into(network, target, Metric.DELAY, survives.and(usable).and(undrained(target)))
                    .route(link.from());
        }

        private Predicate<Link> notFull(String target) {
            return each -> each.to().equals(target) || !network.isFull(each.to());
        }

        private Predicate<Link> undrained(String target) {
            Elements drained = network.drained().except(link.from(), target);
            return each -> !drained.include(each);
        }
    }
}
