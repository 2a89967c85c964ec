package org.espalier.routing.layout;

import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Link;
import org.espalier.routing.tree.Tree;

/**
 * Flows that get a joining receiver its stream after one round trip to the switches, ahead of the update proper. They
 * need no new group and no new bypass, both of which take ONOS's storage some milliseconds: each lists its outputs
 * itself, and the new links are bare. They may be added in any order, since all that they do is add outputs.
 */
public final class HeadStart {
    private HeadStart() {
    }

    /**
     * None, unless the layout only adds to the installed one. The update itself must have a later revision, and these
     * flows go when those that it overrides do.
     *
     * @param bare the next layout, not yet protected
     */
    public static List<Flow> of(Installation installed, Layout bare, long revision) {
        Layout before = installed.layout();
        if (!installed.isExact() || !before.isPlain() || !bare.isPlain() || !bare.hasIngressOf(before)
                || !before.hasTablesOf(bare) || !Priorities.rise(installed.revision(), revision + 1)
                || bare.receivers().size() <= before.receivers().size()
                || !new HashSet<>(bare.receivers()).containsAll(before.receivers())) {
            return List.of();
        }
        Leg old = before.trees().get(0);
        Tree tree = bare.trees().get(0).tree();
        List<Link> links = old.tree().links();
        if (!tree.root().equals(old.tree().root()) || !links.stream().allMatch(tree::contains)) {
            return List.of();
        }
        Leg leg = new Leg(tree, old.weight(), links.stream().collect(Collectors.toMap(link -> link, old::guard)));
        Update update = Update.between(installed, bare.with(bare.senders(), List.of(leg)), revision, link -> true,
                id -> false);
        return Stream.concat(update.prepared().stream(), update.activating().stream())
                .filter(flow -> !flow.match().isOnBypass())
                .map(flow -> flow.without(group -> group.type() == Group.Type.ALL))
                .collect(Collectors.toList());
    }
}
