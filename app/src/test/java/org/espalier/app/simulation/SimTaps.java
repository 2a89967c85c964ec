package org.espalier.app.simulation;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.dataplane.Taps;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.routing.net.Port;

/** Hears a source if its packets reach a tap, and the switch passes them on. */
final class SimTaps implements Taps {
    private static final long LOOK_MILLIS = 50;

    private final SimNode node;
    private final SimOnos onos;
    private final BiPredicate<ChannelId, Port> reachesTap;

    SimTaps(SimNode node, SimOnos onos, BiPredicate<ChannelId, Port> reachesTap) {
        this.node = node;
        this.onos = onos;
        this.reachesTap = reachesTap;
    }

    @Override
    public CompletableFuture<Boolean> hears(ChannelId channel, Port ingress, long millis) {
        if (!onos.devices.get(ingress.switchId()).answers()) {
            return node.delay(millis).thenApply(over -> {
                throw new Unavailable("a switch has not confirmed a tap");
            });
        }
        boolean isHeard = !onos.dropsProbes && reachesTap.test(channel, ingress);
        return isHeard || millis <= 0 ? node.delay(2).thenApply(over -> isHeard)
                : node.delay(LOOK_MILLIS).thenCompose(later -> hears(channel, ingress, millis - LOOK_MILLIS));
    }
}
