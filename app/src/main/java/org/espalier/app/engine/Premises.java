package org.espalier.app.engine;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.app.model.Channel;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;

/** What an update takes for granted, and would do harm without. It is withdrawn if one of these ceases to hold. */
final class Premises {
    static final Premises NONE = new Premises(List.of(), List.of(), List.of());

    /** One of these still wants the stream. */
    private final List<Port> joiners;
    /** These stay down. */
    private final List<String> lostSwitches;
    private final List<Link> lostLinks;

    private Premises(List<Port> joiners, List<String> lostSwitches, List<Link> lostLinks) {
        this.joiners = joiners;
        this.lostSwitches = lostSwitches;
        this.lostLinks = lostLinks;
    }

    /** Of an update to {@code channel}, which is null if it has been removed, and so to {@code bare}. */
    static Premises of(OwnedChannel owned, Channel channel, Layout bare, Network network) {
        return channel == null ? NONE : new Premises(joiners(owned, bare), lostPrimary(owned, channel, network),
                lostLinks(owned.footprint.layout(), channel, bare, network));
    }

    /** {@code wanted} may be null. */
    boolean hold(Channel wanted, Network network) {
        return (joiners.isEmpty() || wanted == null || joiners.stream().anyMatch(wanted.interests()::containsKey))
                && lostSwitches.stream().noneMatch(network::has) && lostLinks.stream().noneMatch(network::has);
    }

    /** Those that remain once packets may be taking the new flows. A leave then has to wait its turn. */
    Premises whileActivating() {
        return new Premises(List.of(), lostSwitches, lostLinks);
    }

    /** None if it also takes something away. Nor twice in a row, or one port could keep the channel from changing. */
    private static List<Port> joiners(OwnedChannel owned, Layout bare) {
        Layout before = owned.footprint.layout();
        boolean onlyAdds = owned.failures() == 0 && owned.footprint.mayEdit() && !before.trees().isEmpty()
                && bare.links().containsAll(before.links());
        Set<Port> had = Set.copyOf(before.receivers());
        return !onlyAdds || !Set.copyOf(bare.receivers()).containsAll(had) ? List.of()
                : bare.receivers().stream().filter(port -> !had.contains(port)).collect(Collectors.toList());
    }

    /** Flows that are not known exactly cannot be shut, and would carry the primary's stream beside the standby's. */
    private static List<String> lostPrimary(OwnedChannel owned, Channel channel, Network network) {
        return !channel.origin().isOnStandby() || !owned.footprint.isUncertain() ? List.of()
                : channel.origin().ingress().map(Port::switchId).filter(id -> !network.has(id)).stream()
                .collect(Collectors.toList());
    }

    /**
     * Those for want of which it gives receivers up. None if it repairs too, as withdrawing it would undo that; nor
     * with a standby, whose ingress flows may change in one order only.
     */
    private static List<Link> lostLinks(Layout before, Channel channel, Layout bare, Network network) {
        boolean onlyGivesUp = bare.receivers().size() < channel.interests().size()
                && channel.origin().standby().isEmpty() && before.links().containsAll(bare.links());
        return !onlyGivesUp ? List.of()
                : before.links().stream().filter(link -> !network.has(link)).collect(Collectors.toList());
    }
}
