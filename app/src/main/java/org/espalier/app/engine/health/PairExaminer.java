package org.espalier.app.engine.health;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.PairInfo;
import org.espalier.api.SeparationInfo;
import org.espalier.api.SharedPartInfo;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Words;
import org.espalier.routing.tree.Tree;

/** Finds what keeps a pair from doing its work. What the network as it was built forces on it is no fault. */
final class PairExaminer {
    private static final Symptom SKEWED =
            new Symptom(AlarmInfo.Kind.RECEIVER_DEGRADED, "no two routes keep within the pair's limit on skew");

    private final Network network;
    private final Outages outages;
    private final Function<Link, String> loss;

    /** {@code loss} says why a link cannot be used. */
    PairExaminer(Network network, Outages outages, Function<Link, String> loss) {
        this.network = network;
        this.outages = outages;
        this.loss = loss;
    }

    /** {@code tree} is that of either channel. */
    Set<Symptom> examine(PairInfo pair, Tree tree) {
        Set<Symptom> found = new HashSet<>();
        for (SeparationInfo receiver : pair.receivers()) {
            if (receiver.skewMs() > pair.maxSkewMs().orElse(Double.POSITIVE_INFINITY)) {
                found.add(SKEWED);
            }
            // One cause may bring two routes together for many hops.
            receiver.shared().stream().flatMap(part -> lostWayRound(part, tree)).findFirst().map(loss)
                    .or(() -> receiver.shared().stream().filter(part -> !part.forced()).findFirst()
                            .map(part -> "both copies depend on " + Words.of(part.kind()) + " " + part.name()))
                    .ifPresent(cause -> found.add(new Symptom(AlarmInfo.Kind.PAIR_NOT_APART, cause)));
        }
        return found;
    }

    private Stream<Link> lostWayRound(SharedPartInfo part, Tree tree) {
        return tree.links().stream().flatMap(link -> beyond(part, link, tree)
                .flatMap(target -> outages.unprotecting(link, target).stream()));
    }

    /** Where a way round the part would have to lead, from the start of a link that is the part or leads into it. */
    private Stream<String> beyond(SharedPartInfo part, Link link, Tree tree) {
        if (part.kind() == SharedPartInfo.Kind.SWITCH && network.name(link.to()).equals(part.name())) {
            return tree.downlinks(link.to()).stream().map(Link::to);
        }
        return Stream.of(link.to()).filter(any -> part.kind() == SharedPartInfo.Kind.LINK
                && List.of(network.name(link), network.name(link.reversed())).contains(part.name()));
    }
}
