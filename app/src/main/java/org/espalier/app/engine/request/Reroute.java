package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.SearchInfo;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Rerouter;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Search;
import org.onosproject.net.ConnectPoint;

/** Searches for a route that avoids some links, and pins it. */
@JsonTypeName("reroute")
public final class Reroute extends Request {
    private final Port receiver;
    private final Set<ConnectPoint> avoid;
    private final String search;
    private final PinSetup setup;
    private transient SearchInfo report;

    /** {@code search} is null for the default one, which widens. */
    public Reroute(ChannelId id, Port receiver, Set<ConnectPoint> avoid, String search, PinSetup setup) {
        super(id);
        this.receiver = receiver;
        this.avoid = Set.copyOf(avoid);
        this.search = search;
        this.setup = setup;
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        Network physical = engine.view().physical();
        Set<Link> links = avoid.stream().map(Ports::of).map(port -> physical.linkFrom(port)
                .orElseThrow(() -> new Refusal("there is no link at port %s", physical.name(port))))
                .collect(Collectors.toSet());

        Rerouter rerouter = new Rerouter(planner, channel.planToPin(), receiver, links, Pin.Owner.OPERATOR);
        Rerouter.Result result = search == null ? rerouter.widening(setup) : rerouter.by(Search.parse(search), setup);
        report = new SearchInfo(result.search().step(), result.search().switchesAsked(), result.search().linksSeen(),
                planner.network().links().size() / 2);
        return channel.with(HopPolicy.screen(result.plan(), receiver, planner.network(), engine.settings()));
    }

    @Override
    protected Answer answer(Optional<ChannelInfo> channel) {
        return new Answer(channel.orElse(null), null, report);
    }
}
