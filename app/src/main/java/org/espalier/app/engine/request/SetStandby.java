package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.Objects;
import java.util.Optional;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Standby;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Refusal;

/** Gives a channel a standby source, another one, or none. */
@JsonTypeName("set-standby")
public final class SetStandby extends Request {
    /** Each costs four writes to a switch in a second. */
    private static final int MOST_PER_NODE = 500;

    private final Place standby;

    /** {@code standby} is null for none. */
    public SetStandby(ChannelId id, Place standby) {
        super(id);
        this.standby = standby;
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        Optional<Standby> before = channel.origin().standby();
        Port port = standby == null ? null : standby.edgePort(engine.view());
        if (Objects.equals(before.map(Standby::port).orElse(null), port)) {
            return channel;
        } else if (channel.origin().isOnStandby()) {
            throw new Refusal("the standby is in use; go back to the primary first, with mtree-set --use primary");
        } else if (port == null) {
            return channel.with((Standby) null);
        } else if (engine.pairs().pairOf(id).isPresent()) {
            throw new Refusal("channel %s is one of a pair, and so has no standby", id);
        } else if (before.isEmpty() && engine.standbys() >= MOST_PER_NODE) {
            throw new Refusal("%d channels of this node have a standby, which is the limit", MOST_PER_NODE);
        }
        Channel next = channel.with(new Standby(port, null));
        check(next, planner);
        return next;
    }

    private static void check(Channel channel, Planner planner) {
        Standby standby = channel.origin().standby().orElseThrow();
        Network network = planner.network();
        if (channel.id().isShared() || channel.options().multipath()) {
            throw new Refusal("a %s has no standby", channel.id().isShared() ? "shared tree" : "multipath channel");
        } else if (standby.sharesPortWith(channel.origin().ingress().orElseThrow())) {
            throw new Refusal("the standby needs another port than the primary's");
        }
        network.obstacle(standby.port().switchId(), standby.port().switchId()).ifPresent(obstacle -> {
            throw new Refusal("%s cannot be the standby: %s", network.name(standby.port()), obstacle);
        });
        for (Receiver receiver : channel.standbyPlan(planner).receivers()) {
            if (receiver.state() != Receiver.State.SERVED
                    && planner.receiver(channel.plan(), receiver.port()).state() == Receiver.State.SERVED) {
                throw new Refusal("the standby could not serve %s: %s", network.name(receiver.port()),
                        receiver.reason());
            }
        }
    }
}
