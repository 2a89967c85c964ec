package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.Map;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;

/** Changes some of a channel's options. */
@JsonTypeName("set-options")
public final class SetOptions extends Request {
    private final Map<ChannelOption, String> changes;

    public SetOptions(ChannelId id, Map<ChannelOption, String> changes) {
        super(id);
        this.changes = Map.copyOf(changes);
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        ChannelOptions options = channel.options().with(changes);
        GroupRules.check(id, options);
        if (options.multipath() && channel.origin().standby().isPresent()) {
            throw new Refusal("a multipath channel has no standby; take that away first");
        }
        return channel.with(planner.withOptions(channel.plan(), options));
    }
}
