package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Planner;

/** Takes back what requests have added. A host leaves for itself; a port, for the hosts added on it too. */
@JsonTypeName("leave")
public final class Leave extends Request {
    private final List<Place> receivers;

    public Leave(ChannelId id, List<Place> receivers) {
        super(id);
        this.receivers = List.copyOf(receivers);
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        Channel left = channel;
        for (Place place : receivers) {
            Port port = place.port().asReceiver();
            Interest interest = left.interest(port);
            left = left.with(port, place.host().filter(interest.hosts()::contains).map(interest::withoutHost)
                    .orElseGet(() -> place.host().isPresent() && !interest.asPort() ? interest
                            : interest.withoutCommands()), planner);
        }
        return left;
    }
}
