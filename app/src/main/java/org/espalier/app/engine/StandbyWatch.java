package org.espalier.app.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.app.engine.dataplane.Taps;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Standby;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Port;

/**
 * Turns a channel over to its standby source, on evidence: the primary's port or switch is down, or for a whole second
 * none of the primary's packets is heard while the standby's are. A controller that is paused or overloaded hears
 * neither. Nothing here ever turns back. On the loop.
 */
final class StandbyWatch {
    private static final long LOOK_MILLIS = 500;
    private static final long SILENT_MILLIS = 1000;
    /** A primary that sends is heard long before this, and its standby then needs no tap. */
    private static final long PATIENCE_MILLIS = 150;
    /** So many packets, that far apart, tell a silent primary from a slow or bursty stream. */
    private static final int TIMES_HEARD = 3;

    private final ChannelTable table;
    private final Planning planning;
    private final Reconciler reconciler;
    private final NetworkView view;
    private final Taps taps;
    private final Loop loop;
    private final Map<OwnedChannel, Silence> listening = new LinkedHashMap<>();

    StandbyWatch(ChannelTable table, Planning planning, Reconciler reconciler, NetworkView view, Taps taps, Loop loop) {
        this.table = table;
        this.planning = planning;
        this.reconciler = reconciler;
        this.view = view;
        this.taps = taps;
        this.loop = loop;
    }

    void start() {
        view.onRefresh(this::lookAtPorts);
        view.onConnectionChange(switchId -> listening.values().removeIf(silence -> silence.isOn(switchId)));
        loop.every(LOOK_MILLIS, () -> {
            lookAtPorts();
            table.withStandby().stream().filter(owned -> !listening.containsKey(owned) && canListen(owned))
                    .forEach(owned -> new Silence(owned).start());
        });
    }

    private void lookAtPorts() {
        for (OwnedChannel owned : table.withStandby()) {
            Origin origin = owned.wanted().origin();
            if (!origin.isOnStandby() && view.outage(origin.standby().orElseThrow().port()).isEmpty()) {
                view.outage(origin.ingress().orElseThrow()).ifPresent(outage -> takeOver(owned, outage));
            }
        }
    }

    private void takeOver(OwnedChannel owned, String cause) {
        planning.revise(owned, (channel, planner) ->
                channel.with(channel.origin().standby().orElseThrow().because(cause)));
        reconciler.markDirty(owned);
    }

    /** A tap hears nothing before the ingress flows lead to it. */
    private boolean canListen(OwnedChannel owned) {
        Channel channel = owned.wanted();
        return channel != null && !owned.isReleased() && !channel.origin().isOnStandby()
                && !owned.footprint.isUncertain() && ports(channel.origin()).size() == 2
                && ports(channel.origin()).equals(owned.footprint.layout().senders().stream().map(Sender::port)
                        .collect(Collectors.toList()))
                && ports(channel.origin()).stream().allMatch(port -> view.isInTouch(port.switchId()));
    }

    private static List<Port> ports(Origin origin) {
        return Stream.concat(origin.ingress().stream(), origin.standby().map(Standby::port).stream())
                .collect(Collectors.toList());
    }

    /** Lasts until a packet of the primary is heard. */
    private final class Silence {
        final OwnedChannel owned;
        final List<Port> ports;
        final long since = loop.now();
        int standbyHeard;

        Silence(OwnedChannel owned) {
            this.owned = owned;
            ports = ports(owned.wanted().origin());
        }

        void start() {
            listening.put(owned, this);
            listenToPrimary();
            loop.after(PATIENCE_MILLIS, this::listenToStandby);
        }

        boolean isOn(String switchId) {
            return ports.get(0).switchId().equals(switchId);
        }

        private boolean stands() {
            return listening.get(owned) == this && canListen(owned) && ports.equals(ports(owned.wanted().origin()))
                    && !loop.hasPausedSince(since);
        }

        private void listenToPrimary() {
            taps.hears(owned.id(), ports.get(0), SILENT_MILLIS).whenComplete((heard, error) -> loop.execute(() -> {
                boolean isSilent = error == null && !heard && stands();
                if (isSilent && standbyHeard < TIMES_HEARD) {
                    listenToPrimary();
                    return;
                }
                listening.remove(owned, this);
                if (isSilent) {
                    takeOver(owned, "the primary fell silent");
                }
            }));
        }

        private void listenToStandby() {
            if (!stands()) {
                listening.remove(owned, this);
            } else if (standbyHeard < TIMES_HEARD) {
                taps.hears(owned.id(), ports.get(1), SILENT_MILLIS).whenComplete((heard, error) -> {
                    standbyHeard += error == null && heard ? 1 : 0;
                    loop.after(PATIENCE_MILLIS, this::listenToStandby);
                });
            }
        }
    }
}
