package org.espalier.routing.verify;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.verify.Finding.Kind;

/**
 * Walks a channel's packet through flow tables: as the network is, and under the failure of every single link, switch
 * and risk group. It knows who should receive, and nothing of the tree that was planned. Costs a walk for each of those
 * that the packet depends on; the failure of any other leaves the first walk as it was.
 */
public final class Verifier {
    private final Network network;
    private final Map<String, List<Flow>> tables;
    private final String root;
    private final Protection promised;

    /**
     * @param flows every flow that could match one of the channel's packets
     * @param root  the switch that all its packets must pass: the source's, or the core
     */
    public Verifier(Network network, Collection<Flow> flows, String root, Protection promised) {
        this.network = network;
        this.tables = flows.stream().sorted(Comparator.comparingInt(Flow::priority).reversed())
                .collect(Collectors.groupingBy(Flow::switchId));
        this.root = root;
        this.promised = promised;
    }

    /** What is wrong now is reported once, and not again under each failure. */
    public List<Finding> verify(Sender sender, Collection<Port> receivers) {
        Set<Port> expected = receivers.stream().filter(sender::reaches).collect(Collectors.toCollection(TreeSet::new));
        Set<Link> consulted = new HashSet<>();
        List<Finding> findings = check(sender, expected, Failure.NONE, consulted);
        Set<Port> wrongAlready = findings.stream().map(Finding::port).collect(Collectors.toSet());
        for (Failure failure : Failure.touching(network, consulted)) {
            check(sender, expected, failure, new HashSet<>()).stream()
                    .filter(finding -> !wrongAlready.contains(finding.port())).forEach(findings::add);
        }
        return findings;
    }

    /** The ports that every packet reaches. The links that this depends on are added to {@code consulted}. */
    Set<Port> reached(Sender sender, Failure failure, Set<Link> consulted) {
        List<Walk> walks = walks(sender, failure, consulted);
        Set<Port> reached = new HashSet<>(walks.get(0).copies.keySet());
        walks.forEach(walk -> reached.retainAll(walk.copies.keySet()));
        return reached;
    }

    private List<Finding> check(Sender sender, Set<Port> expected, Failure failure, Set<Link> consulted) {
        Map<List<Object>, Finding> findings = new LinkedHashMap<>();
        walks(sender, failure, consulted).forEach(walk -> judge(walk, sender, expected, failure)
                .forEach(finding -> findings.putIfAbsent(List.of(finding.kind(), finding.port()), finding)));
        return new ArrayList<>(findings.values());
    }

    /** One for each way that a packet can be tagged as it enters, and each path that it can be given. */
    private List<Walk> walks(Sender sender, Failure failure, Set<Link> consulted) {
        List<Walk> walks = new ArrayList<>();
        for (Port entrance : sender.entrances()) {
            int choices = 1;
            for (int choice = 0; choice < choices; choice++) {
                Walk walk = new Walk(network, tables, sender, entrance, failure, choice);
                choices = Math.max(choices, walk.choices);
                consulted.addAll(walk.consulted);
                walks.add(walk);
            }
        }
        return walks;
    }

    private List<Finding> judge(Walk walk, Sender sender, Set<Port> expected, Failure failure) {
        List<Finding> findings = new ArrayList<>();
        walk.loops.forEach(port -> findings.add(new Finding(Kind.LOOP, failure, port, true)));
        Set<Port> leaks = new TreeSet<>(walk.copies.keySet());
        leaks.removeAll(expected);
        leaks.addAll(walk.doublyTagged);
        leaks.forEach(port -> findings.add(new Finding(Kind.LEAK, failure, port, true)));
        ShortestPaths remaining = ShortestPaths.from(network, root, Metric.HOPS, link -> !failure.kills(link));
        for (Port receiver : expected) {
            int copies = walk.copies.getOrDefault(receiver, 0);
            if (copies > 1) {
                findings.add(new Finding(Kind.DUPLICATE, failure, receiver, true));
            } else if (copies == 0) {
                boolean pathRemains = !failure.kills(root) && remaining.route(receiver.switchId()).isPresent()
                        && remaining.route(sender.port().switchId()).isPresent();
                findings.add(loss(receiver, failure, pathRemains));
            }
        }
        return findings;
    }

    private Finding loss(Port receiver, Failure failure, boolean pathRemains) {
        if (!pathRemains) {
            return new Finding(Kind.UNSAVABLE, failure, receiver, false);
        }
        return new Finding(failure == Failure.NONE ? Kind.MISSING : Kind.UNPROTECTED, failure, receiver,
                failure.isCoveredBy(promised));
    }
}
