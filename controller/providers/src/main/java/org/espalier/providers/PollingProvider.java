package org.espalier.providers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledFuture;
import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A provider that hears the switches' messages and polls each switch that this node is the master of. */
abstract class PollingProvider extends AbstractProvider implements OpenFlowSwitchListener, OpenFlowEventListener {
    final Logger log = LoggerFactory.getLogger(getClass());
    final OpenFlowController controller;

    private final Periodic thread;
    private final Map<Dpid, ScheduledFuture<?>> polls = new ConcurrentHashMap<>();
    private volatile Duration interval;

    PollingProvider(String name, OpenFlowController controller, Duration interval) {
        super(new ProviderId("of", "org.espalier.providers"));
        this.controller = controller;
        this.interval = interval;
        this.thread = new Periodic(name);
    }

    abstract void poll(OpenFlowSwitch sw);

    final void listen() {
        controller.addListener(this);
        controller.addEventListener(this);
        controller.getSwitches().forEach(sw -> switchAdded(sw.getDpid()));
    }

    final void pollEvery(Duration other) {
        if (!other.equals(interval)) {
            interval = other;
            List.copyOf(polls.keySet()).forEach(this::switchAdded);
        }
    }

    final void stopListening() {
        controller.removeListener(this);
        controller.removeEventListener(this);
        thread.stop();
    }

    final Optional<OpenFlowSwitch> connected(DeviceId device) {
        return Optional.ofNullable(controller.getSwitch(Wire.dpid(device))).filter(OpenFlowSwitch::isConnected);
    }

    /** The switch, if it is connected and can read our messages. */
    final Optional<OpenFlowSwitch> writable(DeviceId device) {
        return connected(device).filter(Wire::isSpokenBy);
    }

    /** Decodes what it can, so that one entry of somebody else's does not hide the others from ONOS. */
    final <M, T> List<T> decodeEach(List<M> reported, Function<M, T> decoder) {
        List<T> decoded = new ArrayList<>();
        for (M entry : reported) {
            try {
                decoded.add(decoder.apply(entry));
            } catch (UnsupportedOperationException e) {
                log.debug("Ignoring {}: {}", entry, e.getMessage());
            }
        }
        return decoded;
    }

    /** As in stock ONOS, polls keep the rhythm of the connection: a new master waits for its next turn. */
    @Override
    public void switchAdded(Dpid dpid) {
        cancel(polls.put(dpid, thread.every(interval, () -> writable(Wire.deviceId(dpid))
                .filter(sw -> sw.getRole() == RoleState.MASTER).ifPresent(this::poll))));
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        cancel(polls.remove(dpid));
    }

    @Override
    public void switchChanged(Dpid dpid) {
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
    }

    private static void cancel(ScheduledFuture<?> poll) {
        if (poll != null) {
            poll.cancel(false);
        }
    }
}
