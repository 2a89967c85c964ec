package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.onosproject.net.DeviceId;

/** Adds a channel. One that its own traffic has made is adopted, with its receivers, and then no longer expires. */
@JsonTypeName("add-channel")
public final class AddChannel extends Request {
    private final Place ingress;
    private final Place standby;
    private final DeviceId root;
    private final ChannelOptions options;

    /** {@code ingress} is null for a shared tree. */
    public AddChannel(ChannelId id, Place ingress, DeviceId root, ChannelOptions options) {
        this(id, ingress, null, root, options);
    }

    /** With no {@code standby}, a channel that exists keeps any that it has. */
    public AddChannel(ChannelId id, Place ingress, Place standby, DeviceId root, ChannelOptions options) {
        super(id);
        this.ingress = ingress;
        this.standby = standby;
        this.root = root;
        this.options = options;
    }

    @Override
    protected Optional<Channel> apply(Optional<Channel> current, Planner planner, Engine engine) {
        Channel channel = add(current, planner, engine);
        return Optional.of(standby == null ? channel : new SetStandby(id, standby).revise(channel, planner, engine));
    }

    private Channel add(Optional<Channel> current, Planner planner, Engine engine) {
        GroupRules.check(id, options);
        String rootId = Ports.of(root);
        engine.view().defect(rootId).ifPresent(defect -> {
            throw new Refusal("%s", defect);
        });
        Origin origin = ingress != null ? Origin.source(ingress.edgePort(engine.view()), ingress.host().orElse(null))
                : current.map(Channel::origin).orElse(Origin.senders(Map.of()));
        if (current.isEmpty()) {
            planner.network().obstacle(rootId, rootId).ifPresent(obstacle -> {
                throw new Refusal("channel %s cannot be added: %s", id, obstacle);
            });
            return new Channel(id, false, origin, Map.of(), new Plan(rootId, options));
        }
        Channel channel = current.get();
        String oldRoot = channel.plan().tree().root();
        if (!oldRoot.equals(rootId) || !entersAlike(channel.origin(), origin)) {
            throw new Refusal("channel %s exists, and enters at %s", id,
                    channel.origin().ingress().map(planner.network()::name).orElse(planner.network().name(oldRoot)));
        }
        if (!channel.discovered() && !channel.options().equals(options)) {
            throw new Refusal("channel %s exists with other options; mtree-set changes them", id);
        }
        // A stream that has turned out to be priority-tagged goes on being so.
        Origin kept = channel.origin().ingress().filter(Port::isTagged)
                .map(port -> Origin.source(port, origin.host().orElse(null))).orElse(origin);
        return new Channel(id, false, kept.with(channel.origin().standby().orElse(null)), channel.interests(),
                planner.withOptions(channel.plan(), options));
    }

    private static boolean entersAlike(Origin one, Origin other) {
        return one.ingress().map(Port::asReceiver).equals(other.ingress().map(Port::asReceiver));
    }
}
