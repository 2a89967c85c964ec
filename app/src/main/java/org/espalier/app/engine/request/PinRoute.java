package org.espalier.app.engine.request;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.Optional;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Ports;
import org.espalier.app.model.Routes;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.plan.Waypoints;
import org.espalier.routing.policy.PinSetup;
import org.onosproject.net.DeviceId;

/** Pins a receiver's current route, or one through waypoints. */
@JsonTypeName("pin-route")
public final class PinRoute extends Request {
    private final Port receiver;
    private final List<Stop> via;
    private final PinSetup setup;
    private transient List<String> overruled;

    public PinRoute(ChannelId id, Port receiver, List<Stop> via, PinSetup setup) {
        super(id);
        this.receiver = receiver;
        this.via = List.copyOf(via);
        this.setup = setup;
    }

    @Override
    protected Channel revise(Channel channel, Planner planner, Engine engine) {

        Plan plan = channel.planToPin();
        Route wanted = planner.currentRoute(plan, receiver);
        if (!via.isEmpty()) {
            Waypoints waypoints = new Waypoints();
            via.forEach(stop -> stop.addTo(waypoints));
            wanted = waypoints.route(planner.network(), plan.options().metric(), plan.tree().root(),
                    receiver.switchId());
        }
        Plan pinned = planner.pin(plan, receiver, wanted, setup, Pin.Owner.OPERATOR);
        overruled = pinned.routeTo(receiver).equals(Optional.of(wanted)) ? null
                : Routes.names(planner.network(), wanted);
        return channel.with(HopPolicy.screen(pinned, receiver, planner.network(), engine.settings()));
    }

    @Override
    protected Answer answer(Optional<ChannelInfo> channel) {
        return new Answer(channel.orElse(null), overruled, null);
    }

    /** A waypoint as it crosses the cluster. */
    public static final class Stop {
        private final DeviceId device;
        private final Long exit;

        public Stop(DeviceId device, Long exit) {
            this.device = device;
            this.exit = exit;
        }

        void addTo(Waypoints waypoints) {
            if (exit == null) {
                waypoints.through(Ports.of(device));
            } else {
                waypoints.outOf(new Port(Ports.of(device), exit));
            }
        }
    }
}
