package org.espalier.routing.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/**
 * What the other receivers' pins leave of a new one. The first pin wins, as in Zappala, "Alternate Path Routing for
 * Multicast", and Zappala, Estrin and Shenker, "Alternate Path Routing and Pinning for Interdomain Multicast Routing";
 * except that the monitor's pins give way to an operator's.
 */
final class PinRules {
    private final Network network;
    private final List<Receiver> binding = new ArrayList<>();
    private final List<Receiver> yielding = new ArrayList<>();
    private final TreeDraft pinned;

    PinRules(Network network, Plan plan, Port receiver, Pin.Owner owner) {
        this.network = network;
        pinned = new TreeDraft(plan.tree().root());
        for (Receiver other : plan.receivers()) {
            if (other.pinnedRoute().isEmpty() || other.port().equals(receiver)) {
                continue;
            }
            if (owner == Pin.Owner.OPERATOR && other.pin().orElseThrow().owner() == Pin.Owner.MONITOR) {
                yielding.add(other);
            } else {
                binding.add(other);
                pinned.graft(plan.tree().routeTo(other.switchId()));
            }
        }
    }

    /** The branches that a new pin must respect. */
    Tree pinnedTree() {
        return pinned;
    }

    /** The route that a request for {@code wanted} gets. */
    Route grant(Route wanted, PinSetup setup) {
        Route merged = pinned.merged(wanted);
        if (setup == PinSetup.MORF && !merged.equals(wanted)) {
            String meeting = pinned.branchOf(wanted).start();
            throw new Refusal("%s does not match the pin of %s from %s up; the route that would match is %s",
                    network.name(wanted), holders(link -> link.to().equals(meeting)), network.name(meeting),
                    network.name(merged));
        }
        return merged;
    }

    /** The monitor's pins that cannot stand beside a granted route. */
    List<Receiver> displacedBy(Route granted) {
        TreeDraft branch = new TreeDraft(granted.start());
        branch.graft(granted);
        return yielding.stream()
                .filter(other -> !other.pinnedRoute().orElseThrow().allLinks(branch::agreesWith))
                .collect(Collectors.toList());
    }

    /** Names the receivers whose pins hold such a link. */
    String holders(Predicate<Link> held) {
        return binding.stream().filter(other -> other.pinnedRoute().orElseThrow().links().stream().anyMatch(held))
                .map(other -> network.name(other.port())).collect(Collectors.joining(" and "));
    }
}
