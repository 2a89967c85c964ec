package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Planner;

/** Returns a receiver to the default tree. */
@JsonTypeName("unpin")
public final class Unpin extends Request {
    private final Port receiver;

    public Unpin(ChannelId id, Port receiver) {
        super(id);
        this.receiver = receiver;
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        return channel.with(planner.unpin(channel.plan(), receiver));
    }
}
