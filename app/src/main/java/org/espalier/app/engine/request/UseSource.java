package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Standby;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;

/** Turns a channel over to its standby source, or back to the primary. */
@JsonTypeName("use-source")
public final class UseSource extends Request {
    private final boolean standby;

    public UseSource(ChannelId id, boolean standby) {
        super(id);
        this.standby = standby;
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        Origin origin = channel.origin();
        if (origin.isOnStandby() == standby) {
            return channel;
        }
        Standby second = origin.standby().orElseThrow(() -> new Refusal("channel %s has no standby", id));
        engine.view().outage(standby ? second.port() : origin.ingress().orElseThrow()).ifPresent(outage -> {
            throw new Refusal("the %s cannot be used: %s", standby ? "standby" : "primary", outage);
        });
        return channel.with(second.because(standby ? "it was asked for" : null));
    }
}
