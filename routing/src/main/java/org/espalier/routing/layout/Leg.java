package org.espalier.routing.layout;

import java.util.Map;
import java.util.Optional;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/**
 * A tree that packets with one mark follow, with its protection. Most channels have one leg. A multipath channel has
 * one for each path, and a shared tree has one more for each sender, which feeds the core.
 */
public final class Leg {
    private final Tree tree;
    private final int weight;
    private final Map<Link, Guard> guards;

    public Leg(Tree tree, int weight, Map<Link, Guard> guards) {
        this.tree = tree;
        this.weight = weight;
        this.guards = Map.copyOf(guards);
    }

    /** An unprotected tree. */
    public static Leg of(Tree tree) {
        return new Leg(tree, 1, Map.of());
    }

    /** An unprotected path. */
    public static Leg of(Route route, int weight) {
        TreeDraft path = new TreeDraft(route.start());
        path.addReceiver(route);
        return new Leg(path, weight, Map.of());
    }

    public Tree tree() {
        return tree;
    }

    /** Its share of a multipath channel's flows, against the other legs'. */
    public int weight() {
        return weight;
    }

    public Guard guard(Link link) {
        return guards.getOrDefault(link, Guard.NONE);
    }

    /** How much of the protection that was asked for a link really has. */
    public Protection protection(Link link, Protection asked) {
        Guard guard = guard(link);
        if (guard.bypassTo(link.to()).isEmpty()) {
            return Protection.NONE;
        }
        return tree.downlinks(link.to()).stream().allMatch(next -> guard.bypassTo(next.to()).isPresent())
                && asked == Protection.NODE ? Protection.NODE : Protection.LINK;
    }

    /** The bypass that reaches a switch from its grandparent, should its parent die. */
    public Optional<Bypass> bypassRoundParentOf(String switchId) {
        return tree.uplink(switchId).flatMap(link -> tree.uplink(link.from()))
                .flatMap(intoParent -> guard(intoParent).bypassTo(switchId));
    }
}
