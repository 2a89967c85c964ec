package org.espalier.offline.sim.setup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.net.Link;

/** Each child sends its parent a HELLO in every period. After a long silence, either tears the other's branch down. */
final class HelloWatch implements Runnable {
    private static final int HELLOS_MISSED = 4;

    private final SetupProtocol protocol;
    private final Simulator simulator;
    private final long patience;
    private final long start;
    private final Map<Link, Long> lastHeard = new HashMap<>();

    HelloWatch(SetupProtocol protocol, long period) {
        this.protocol = protocol;
        this.simulator = protocol.simulator;
        this.patience = HELLOS_MISSED * period;
        this.start = simulator.now();
    }

    @Override
    public void run() {
        for (Entry entry : List.copyOf(protocol.entries.values())) {
            if (entry.parent != null && isSilent(entry.parent, entry.parent.link)) {
                protocol.tearDown(entry, receiver -> { });
                continue;
            }
            if (entry.parent != null) {
                sendHello(entry.parent.link);
            }
            for (Attachment child : List.copyOf(entry.children)) {
                if (isSilent(child, child.link.reversed())) {
                    protocol.tellChild(child, below -> protocol.removeSubtree(below, receiver -> { }));
                    protocol.dropChild(entry, child);
                }
            }
        }
    }

    private void sendHello(Link fromParent) {
        simulator.transmit(fromParent.reversed(), 0, () -> {
            lastHeard.put(fromParent.reversed(), simulator.now());
            simulator.transmit(fromParent, 0, () -> lastHeard.put(fromParent, simulator.now()));
        });
    }

    private boolean isSilent(Attachment attachment, Link direction) {
        return simulator.now() - Math.max(attachment.since, lastHeard.getOrDefault(direction, start)) > patience;
    }
}
