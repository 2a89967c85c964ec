package org.espalier.app.engine.dataplane;

import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.net.Port;

/**
 * Tells whether a source is sending, sooner than ONOS's polls of counters could. It works only where the ingress flow
 * ends in {@link Action#TAP}.
 */
@FunctionalInterface
public interface Taps {
    /**
     * Has the switch show the controller the channel's packets from a port, until the first has come or the time is up.
     * False means that the switch has answered both before and after that time. The future completes on the loop, or
     * fails there if the switch does not answer.
     */
    CompletableFuture<Boolean> hears(ChannelId channel, Port ingress, long millis);
}
