package org.espalier.routing.somr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.protocol.Unicast;
import org.espalier.routing.somr.SomrMessage.Break;
import org.espalier.routing.somr.SomrMessage.Construction;
import org.espalier.routing.somr.SomrMessage.Extension;
import org.espalier.routing.somr.SomrMessage.Grow;
import org.espalier.routing.somr.SomrMessage.Join;
import org.espalier.routing.tree.Tree;

/**
 * What each router does in Chen and Shavitt's "SoMR: A scalable distributed QoS multicast routing protocol", sections
 * 4.2 to 4.6. A router has one entry for the group and none for a join, and reads no other router's entry. Whoever
 * delivers the messages decides their order, and may run many joins at once.
 *
 * <p>Where two branches meet, the first stays. Unlike the paper's pseudo code, a router that hands a GROW back to its
 * parent also withdraws if that leaves it a bare leaf, which would otherwise stay on the tree for good.
 */
public final class SomrRouters {
    private final Network network;
    private final Unicast unicast;
    private final Tree given;
    private final Limits limits;
    private final Branching branching;
    private final Map<String, Entry> entries = new HashMap<>();

    /**
     * Routers that hold a tree, none of which they will give up.
     *
     * @param network the links that have room for the group, with their delay and loss
     * @param unicast may also route over saturated links, which {@code network} lacks
     */
    public SomrRouters(Network network, Unicast unicast, Tree tree, Limits limits, Branching branching) {
        this.network = network;
        this.unicast = unicast;
        this.given = tree;
        this.limits = limits;
        this.branching = branching;
    }

    /** A new member's first message, if it needs any. */
    public List<SomrMessage> join(String member) {
        if (entryOf(member) != null) {
            entryOf(member).member = true;
            return List.of();
        }
        return unicast.reversePath(given.root(), member)
                .map(route -> List.<SomrMessage>of(new Join(route, route.hops() - 1, false))).orElse(List.of());
    }

    /** Hands a message to its addressee, and returns what that router sends. */
    public List<SomrMessage> receive(SomrMessage message) {
        Router router = new Router(message.link().to());
        if (message instanceof Join) {
            router.onJoin((Join) message);
        } else if (message instanceof Extension) {
            router.onExtension((Extension) message);
        } else {
            router.onBreak(message.link().from());
        }
        return router.sent;
    }

    public boolean isMember(String switchId) {
        return entryOf(switchId) != null && entryOf(switchId).member;
    }

    /** Every router that has an entry, on a branch that may still withdraw or not. */
    public Set<String> onTree() {
        return Stream.concat(given.switches().stream(), entries.keySet().stream()).collect(Collectors.toSet());
    }

    /** From the root to an on-tree router. */
    public Route routeTo(String switchId) {
        return entryOf(switchId).fromRoot;
    }

    /** Null off the tree. The given tree's entries are made on demand, as a join touches few of them. */
    private Entry entryOf(String router) {
        if (!entries.containsKey(router) && given.contains(router)) {
            Entry entry = new Entry(given.routeTo(router));
            entry.member = true;
            given.downlinks(router).forEach(link -> entry.children.put(link.to(), link));
            entries.put(router, entry);
        }
        return entries.get(router);
    }

    /** The paper's multicast routing entry. The route stands for both the parent and the in-tree delay. */
    private static final class Entry {
        final Route fromRoot;
        final Map<String, Link> children = new LinkedHashMap<>();
        boolean member;

        Entry(Route fromRoot) {
            this.fromRoot = fromRoot;
        }

        Optional<Link> uplink() {
            return fromRoot.hops() == 0 ? Optional.empty() : Optional.of(fromRoot.links().get(fromRoot.hops() - 1));
        }

        /** The way to the parent or to a child. */
        Optional<Link> treeLinkTo(String neighbour) {
            return Optional.ofNullable(children.get(neighbour))
                    .or(() -> uplink().filter(link -> link.from().equals(neighbour)).map(Link::reversed));
        }
    }

    /** One router, while it handles one message. */
    private final class Router {
        final List<SomrMessage> sent = new ArrayList<>();
        private final String id;
        private Entry entry;

        Router(String id) {
            this.id = id;
            this.entry = entryOf(id);
        }

        void onJoin(Join join) {
            Route branch = join.route.after(join.hopsLeft);
            if (entry != null && !join.refused && isFeasible(branch)) {
                construct(branch);
            } else if (join.hopsLeft > 0) {
                sent.add(new Join(join.route, join.hopsLeft - 1, join.refused || entry != null));
            } else {
                branchOut(branch.end(), branching.level() - 1, id);
            }
        }

        void onExtension(Extension message) {
            if (message.fromRoot != null && entry != null) {
                sent.add(new Break(message.link()));
            } else if (message.fromRoot != null) {
                entry = new Entry(message.fromRoot);
                entries.put(id, entry);
            } else if (entry == null) {
                return;
            }
            if (message instanceof Grow) {
                grow((Grow) message);
            } else {
                construct(((Construction) message).rest);
            }
            withdrawIfBare();
        }

        void onBreak(String child) {
            entry.children.remove(child);
            withdrawIfBare();
        }

        private void withdrawIfBare() {
            if (entry.children.isEmpty() && !entry.member) {
                entries.remove(id);
                sent.add(new Break(entry.uplink().orElseThrow()));
            }
        }

        private void construct(Route branch) {
            if (branch.hops() == 0) {
                entry.member = true;
            } else {
                wayAlong(branch.links().get(0), 1)
                        .ifPresent(link -> sent.add(new Construction(link, extend(link), branch.after(1))));
            }
        }

        private void grow(Grow grow) {
            if (id.equals(grow.member)) {
                entry.member = true;
                return;
            }
            unicast.route(id, grow.member).ifPresent(ahead -> {
                boolean mayBranch = grow.branchingsLeft > 0;
                Optional<Link> way = wayAlong(ahead.links().get(0), mayBranch ? ahead.hops() : 1);
                if (way.isPresent()) {
                    sent.add(new Grow(way.get(), extend(way.get()), grow.member, grow.branchingsLeft));
                } else if (mayBranch) {
                    branchOut(grow.member, grow.branchingsLeft - 1, grow.link().from());
                }
            });
        }

        /** Sends GROWs to the neighbours nearest the member, but not back to where this one came from. */
        private void branchOut(String member, int branchingsLeft, String cameFrom) {
            Map<String, Link> ways = new LinkedHashMap<>();
            unicast.network().linksFrom(id).stream().flatMap(link -> wayAlong(link, 1).stream())
                    .filter(link -> !link.to().equals(cameFrom) && unicast.hops(link.to(), member) < Long.MAX_VALUE)
                    .sorted(Comparator.comparingLong((Link link) -> unicast.hops(link.to(), member))
                            .thenComparingLong(Link::delay))
                    .forEach(link -> ways.putIfAbsent(link.to(), link));
            for (Link link : ways.values().stream().limit(branching.degree()).collect(Collectors.toList())) {
                boolean strays = branching.directivity() && unicast.hops(link.to(), member) >= unicast.hops(id, member);
                sent.add(new Grow(link, extend(link), member, strays ? 0 : branchingsLeft));
            }
        }

        /**
         * The link by which a message can make this hop: the tree's own, or else a new one that would keep the limits
         * if it were repeated so many times. Once, that is the QoS test. Repeated for every hop still to go, it is
         * the early-warning test: the link may take no more than its fair share of the slack.
         */
        private Optional<Link> wayAlong(Link hop, int times) {
            return entry.treeLinkTo(hop.to()).or(() -> network.linkFrom(hop.src()).filter(link -> {
                double delivered = (1 - entry.fromRoot.loss() / 100) * Math.pow(1 - link.loss() / 100, times);
                return limits.allow(entry.fromRoot.delay() + times * link.delay(), 100 * (1 - delivered));
            }));
        }

        private boolean isFeasible(Route branch) {
            return network.current(branch).map(entry.fromRoot::then)
                    .filter(route -> limits.allow(route.delay(), route.loss())).isPresent();
        }

        /** Adds a link to the tree and returns the route that a green message takes over it; null for a blue one. */
        private Route extend(Link link) {
            if (entry.treeLinkTo(link.to()).isPresent()) {
                return null;
            }
            entry.children.put(link.to(), link);
            return entry.fromRoot.then(link);
        }
    }
}
