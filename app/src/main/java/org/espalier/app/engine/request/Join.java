package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.Optional;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;

/** Adds receivers in order: all of them, or none. */
@JsonTypeName("join")
public final class Join extends Request {
    private final List<Place> receivers;

    public Join(ChannelId id, List<Place> receivers) {
        super(id);
        this.receivers = List.copyOf(receivers);
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        Channel joined = channel;
        for (Place place : receivers) {
            Port port = place.edgePort(engine.view()).asReceiver();
            if (channel.origin().ingress().map(Port::asReceiver).equals(Optional.of(port))) {
                throw new Refusal("%s is the channel's ingress port", planner.network().name(port));
            }
            Interest interest = joined.interest(port);
            joined = joined.with(port, place.host().map(interest::withHost).orElseGet(interest::withPort), planner);
        }
        return joined;
    }
}
