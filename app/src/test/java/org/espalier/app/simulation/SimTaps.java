package org.espalier.app.simulation;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.dataplane.Taps;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.routing.net.Port;

/** Hears a source if its packets would reach a tap at the start or the end of the time. */
final class SimTaps implements Taps {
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
        SimDevice device = onos.devices.get(ingress.switchId());
        BooleanSupplier isHeard = () -> !onos.dropsProbes && reachesTap.test(channel, ingress);
        boolean answered = device.answers();
        return node.delay(answered && isHeard.getAsBoolean() ? 2 : millis).thenApply(over -> {
            if (!answered || !device.answers()) {
                throw new Unavailable("a switch has not confirmed a tap");
            }
            return isHeard.getAsBoolean();
        });
    }
}
