package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Adds a channel, joins receivers and pins them, as the single requests would, but in one step: all, or nothing. */
@JsonTypeName("import-channel")
public final class ImportChannel extends Request {
    private final Place ingress;
    private final Place standby;
    private final DeviceId root;
    private final ChannelOptions options;
    private final List<Place> receivers;
    private final List<Pinned> pins;

    /** {@code ingress} is null for a shared tree, and {@code standby} for none. */
    public ImportChannel(ChannelId id, Place ingress, Place standby, DeviceId root, ChannelOptions options,
                         List<Place> receivers, List<Pinned> pins) {
        super(id);
        this.ingress = ingress;
        this.standby = standby;
        this.root = root;
        this.options = options;
        this.receivers = List.copyOf(receivers);
        this.pins = List.copyOf(pins);
    }

    public ChannelOptions options() {
        return options;
    }

    public List<Place> receivers() {
        return receivers;
    }

    public List<Pinned> pins() {
        return pins;
    }

    /** A receiver is pinned as soon as it has joined, so that later ones grow round its pin. */
    @Override
    public Optional<Channel> apply(Optional<Channel> current, Planner planner, Engine engine) {
        Channel channel = new AddChannel(id, ingress, standby, root, options).apply(current, planner, engine)
                .orElseThrow();
        Map<Port, Pinned> waiting = new LinkedHashMap<>();
        pins.forEach(pin -> waiting.put(pin.receiver, pin));
        for (Place place : receivers) {
            channel = new Join(id, List.of(place)).revise(channel, planner, engine);
            if (waiting.containsKey(place.port())) {
                channel = waiting.remove(place.port()).request(id).revise(channel, planner, engine);
            }
        }
        // The others belong to ports that joined by IGMP or MLD, if they still have.
        for (Pinned pin : waiting.values()) {
            if (channel.interests().containsKey(pin.receiver)) {
                channel = pin.request(id).revise(channel, planner, engine);
            }
        }
        return Optional.of(channel);
    }

    /** A receiver, and the port by which its route leaves each switch but the last. */
    public static final class Pinned {
        private final Port receiver;
        private final List<ConnectPoint> exits;

        public Pinned(Port receiver, List<ConnectPoint> exits) {
            this.receiver = receiver;
            this.exits = List.copyOf(exits);
        }

        public Port receiver() {
            return receiver;
        }

        private PinRoute request(ChannelId id) {
            List<PinRoute.Stop> via = new ArrayList<>();
            exits.forEach(exit -> via.add(new PinRoute.Stop(exit.deviceId(), exit.port().toLong())));
            via.add(new PinRoute.Stop(Ports.device(receiver.switchId()), null));
            return new PinRoute(id, receiver, via, PinSetup.MORF);
        }
    }
}
