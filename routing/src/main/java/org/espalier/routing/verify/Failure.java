package org.espalier.routing.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Protection;

/** One link, switch or risk group that is supposed to be dead, or none. */
public final class Failure {
    public static final Failure NONE = new Failure("", Protection.NONE, link -> false, null);

    private final String description;
    /** Null for a risk group, which bypasses keep out of only where they can. */
    private final Protection survivedBy;
    private final Predicate<Link> kills;
    private final String deadSwitch;

    private Failure(String description, Protection survivedBy, Predicate<Link> kills, String deadSwitch) {
        this.description = description;
        this.survivedBy = survivedBy;
        this.kills = kills;
        this.deadSwitch = deadSwitch;
    }

    /** Each that takes one of these links away: the cables, then the switches, then the risk groups. */
    static List<Failure> touching(Network network, Set<Link> links) {
        List<Failure> failures = new ArrayList<>();
        Set<String> switches = new TreeSet<>();
        Set<String> risks = new TreeSet<>();
        Set<Link> done = new HashSet<>();
        links.stream().sorted(Comparator.comparing(Link::src)).forEach(link -> {
            if (done.add(link) && !done.contains(link.reversed())) {
                failures.add(of(network, link));
            }
            switches.addAll(List.of(link.from(), link.to()));
            risks.addAll(link.risks());
        });
        switches.forEach(id -> failures.add(of(network, id)));
        risks.forEach(risk ->
                failures.add(new Failure("risk group " + risk, null, link -> link.risks().contains(risk), null)));
        return failures;
    }

    private static Failure of(Network network, Link cable) {
        return new Failure("link " + network.name(cable), Protection.LINK, cable::sameCable, null);
    }

    private static Failure of(Network network, String switchId) {
        return new Failure("switch " + network.name(switchId), Protection.NODE, link -> link.touches(switchId),
                switchId);
    }

    /** Whether this protection promises to survive it. */
    boolean isCoveredBy(Protection protection) {
        return !isRiskGroup() && protection.includes(survivedBy);
    }

    boolean isRiskGroup() {
        return survivedBy == null;
    }

    boolean kills(Link link) {
        return kills.test(link);
    }

    boolean kills(String switchId) {
        return switchId.equals(deadSwitch);
    }

    /** Such as "link A-B", "switch B" or "risk group duct". */
    @Override
    public String toString() {
        return description;
    }
}
