package org.espalier.routing.layout;

import java.util.List;
import java.util.Optional;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Mark;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Port;

/** The flow that hands the marked packets from a link to the second table, for every channel. */
public final class LinkFlow {
    private LinkFlow() {
    }

    /** The port of the link flow that a flow needs before packets reach it, if it needs one. */
    public static Optional<Port> neededBy(Match match) {
        return match.isInSecondTable() ? Optional.of(new Port(match.switchId(), match.inPort())) : Optional.empty();
    }

    public static Flow at(Port port, int nodeNumber) {
        Match marked = new Match(port.switchId(), port.number(), Match.ANY, Mark.of(0, 0), null);
        return new Flow(marked.masking(Mark.PREFIX_MASK), Priorities.ofLinkFlow(nodeNumber),
                List.of(Action.lookUp(port.number())));
    }
}
