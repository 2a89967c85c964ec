package org.espalier.routing.strategy;

import java.util.Optional;
import org.espalier.routing.net.Network;
import org.espalier.routing.tree.Tree;

/** A way of growing a tree, one receiver at a time. Implementations are pure functions of their arguments. */
public interface Strategy {
    /**
     * Chooses how a receiver's switch joins the tree. A switch that is on the tree already joins where it is.
     *
     * @param network holds every link of the tree, and only links with room for the channel, so a link's reverse
     *                may be missing
     * @return empty if the strategy finds no way
     */
    Optional<Branch> join(Network network, Tree tree, String switchId);
}
