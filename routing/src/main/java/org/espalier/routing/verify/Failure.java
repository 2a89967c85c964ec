package org.espalier.routing.verify;

import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Protection;

/** One link or switch that is supposed to be dead, or none. */
public final class Failure {
    public static final Failure NONE = new Failure("", Protection.NONE, link -> false, null);

    private final String description;
    private final Protection survivedBy;
    private final Predicate<Link> kills;
    private final String deadSwitch;

    private Failure(String description, Protection survivedBy, Predicate<Link> kills, String deadSwitch) {
        this.description = description;
        this.survivedBy = survivedBy;
        this.kills = kills;
        this.deadSwitch = deadSwitch;
    }

    static Failure of(Network network, Link cable) {
        return new Failure("link " + network.name(cable), Protection.LINK, cable::sameCable, null);
    }

    static Failure of(Network network, String switchId) {
        return new Failure("switch " + network.name(switchId), Protection.NODE, link -> link.touches(switchId),
                switchId);
    }

    /** The least protection that promises to survive it. */
    public Protection survivedBy() {
        return survivedBy;
    }

    boolean kills(Link link) {
        return kills.test(link);
    }

    boolean kills(String switchId) {
        return switchId.equals(deadSwitch);
    }

    /** Such as "link A-B" or "switch B". */
    @Override
    public String toString() {
        return description;
    }
}
