package org.espalier.routing.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.verify.Finding.Kind;

/**
 * Proves a pair from flow tables: under the failure of any one link, switch or risk group, a receiver of both copies
 * must still get one. What is wrong with either copy by itself is for that copy's {@link Verifier} to report.
 */
public final class PairVerifier {
    private final Network network;
    private final Predicate<Link> usable;
    private final Feed first;
    private final Feed second;

    /** One copy: its flows, and where it enters. */
    public static final class Feed {
        private final Verifier verifier;
        private final Sender sender;

        public Feed(Verifier verifier, Sender sender) {
            this.verifier = verifier;
            this.sender = sender;
        }
    }

    /** {@code usable} passes the links that the pair could have been given: those with room, and not drained. */
    public PairVerifier(Network network, Predicate<Link> usable, Feed first, Feed second) {
        this.network = network;
        this.usable = usable;
        this.first = first;
        this.second = second;
    }

    /**
     * Each failure that takes both copies from a receiver: {@link Kind#UNSAVABLE} if it leaves no path from either
     * source, or else {@link Kind#UNPROTECTED}. The latter is a fault where a pair promises better: for a link or a
     * switch, with both copies arriving now at one switch, and with a usable path left.
     *
     * @param receivers by the port where each takes the first copy, the port where it takes the second. Findings name
     *                  the former.
     */
    public List<Finding> verify(Map<Port, Port> receivers) {
        Map<Port, Port> legs = new TreeMap<>(receivers);
        Set<Link> consulted = new HashSet<>();
        Set<Port> firstNow = reached(first, Failure.NONE, consulted);
        Set<Port> secondNow = reached(second, Failure.NONE, consulted);
        legs.entrySet().removeIf(leg -> !firstNow.contains(leg.getKey()) && !secondNow.contains(leg.getValue()));
        List<Finding> findings = new ArrayList<>();
        for (Failure failure : Failure.touching(network, consulted)) {
            Set<Port> firstThen = reached(first, failure, new HashSet<>());
            Set<Port> secondThen = reached(second, failure, new HashSet<>());
            Paths any = new Paths(failure, link -> true);
            Paths open = new Paths(failure, usable);
            legs.forEach((port, secondPort) -> {
                if (!firstThen.contains(port) && !secondThen.contains(secondPort)) {
                    boolean isPromised = !failure.isRiskGroup() && port.switchId().equals(secondPort.switchId())
                            && firstNow.contains(port) && secondNow.contains(secondPort);
                    findings.add(new Finding(any.leadTo(port, secondPort) ? Kind.UNPROTECTED : Kind.UNSAVABLE, failure,
                            port, isPromised && open.leadTo(port, secondPort)));
                }
            });
        }
        return findings;
    }

    private static Set<Port> reached(Feed feed, Failure failure, Set<Link> consulted) {
        return feed.verifier.reached(feed.sender, failure, consulted);
    }

    /** What a failure leaves of the network, as seen from the two sources. */
    private final class Paths {
        private final Failure failure;
        private final ShortestPaths fromFirst;
        private final ShortestPaths fromSecond;

        Paths(Failure failure, Predicate<Link> over) {
            this.failure = failure;
            Predicate<Link> left = over.and(link -> !failure.kills(link));
            fromFirst = ShortestPaths.from(network, first.sender.port().switchId(), Metric.HOPS, left);
            fromSecond = ShortestPaths.from(network, second.sender.port().switchId(), Metric.HOPS, left);
        }

        boolean leadTo(Port port, Port secondPort) {
            return reach(fromFirst, port.switchId()) || reach(fromSecond, secondPort.switchId());
        }

        private boolean reach(ShortestPaths paths, String switchId) {
            return !failure.kills(switchId) && paths.route(switchId).isPresent();
        }
    }
}
