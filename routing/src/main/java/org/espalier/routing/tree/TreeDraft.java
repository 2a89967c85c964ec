package org.espalier.routing.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/** A tree while it is being planned. Each change costs the length of the routes that it touches. */
public final class TreeDraft extends Tree {
    public TreeDraft(String root) {
        super(root);
    }

    public TreeDraft(Tree original) {
        super(original);
    }

    /** Adds the part of a route below the last on-tree switch on it. */
    public void graft(Route route) {
        for (Link link : branchOf(route).links()) {
            nodes.put(link.to(), new Node(null));
            attach(link);
        }
    }

    /** Grafts a route and puts one receiver at its end. */
    public void addReceiver(Route route) {
        graft(route);
        addReceivers(route.end(), 1);
    }

    /** Puts receivers on an on-tree switch or, with a negative count, takes them off. Nothing is pruned. */
    public void addReceivers(String switchId, int count) {
        nodes.get(switchId).receivers += count;
        countBelow(nodes.get(switchId), count);
    }

    /**
     * Makes a loop-free route from the root part of the tree. Switches on it that had another parent change to it,
     * with all that hangs below them. Nothing is pruned.
     */
    public void impose(Route route) {
        for (Link link : route.links()) {
            if (!contains(link)) {
                if (contains(link.to())) {
                    detach(link.to());
                } else {
                    nodes.put(link.to(), new Node(null));
                }
                attach(link);
            }
        }
    }

    /** Takes a switch and all below it off the tree, with the branch that served only them. */
    public void cut(String top) {
        String parent = nodes.get(top).uplink.from();
        List<String> subtree = subtree(top);
        detach(top);
        subtree.forEach(nodes::remove);
        pruneUpFrom(parent);
    }

    /** Removes every branch that leads to no receiver. */
    public void prune() {
        nodes.values().stream().filter(node -> node.receivers == 0 && node.downlinks.isEmpty() && node.parent != null)
                .map(node -> node.uplink.to()).collect(Collectors.toList()).forEach(this::pruneUpFrom);
    }

    private void pruneUpFrom(String switchId) {
        String at = switchId;
        while (!at.equals(root()) && receiversAt(at) == 0 && downlinks(at).isEmpty()) {
            String parent = nodes.get(at).uplink.from();
            detach(at);
            nodes.remove(at);
            at = parent;
        }
    }

    private void attach(Link link) {
        Node parent = nodes.get(link.from());
        List<Link> downlinks = new ArrayList<>(parent.downlinks);
        downlinks.add(link);
        downlinks.sort(Comparator.comparing(Link::src));
        parent.downlinks = List.copyOf(downlinks);
        Node child = nodes.get(link.to());
        child.uplink = link;
        child.parent = parent;
        countBelow(parent, child.receiversBelow);
    }

    private void detach(String switchId) {
        Node child = nodes.get(switchId);
        List<Link> downlinks = new ArrayList<>(child.parent.downlinks);
        downlinks.remove(child.uplink);
        child.parent.downlinks = List.copyOf(downlinks);
        countBelow(child.parent, -child.receiversBelow);
    }

    private static void countBelow(Node lowest, int change) {
        for (Node node = lowest; node != null && change != 0; node = node.parent) {
            node.receiversBelow += change;
        }
    }
}
