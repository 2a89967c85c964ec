package org.espalier.app.engine.topology;

import java.util.Optional;
import java.util.Set;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;

/** What the controller has heard from the network. It answers from memory, and to any thread. */
public interface Topology {
    /** Hears of changes, on any thread. */
    interface Listener {
        void changed();

        /** The switch has connected, disconnected or passed to another node. */
        void connectionChanged(String switchId);

        /** An operator has said that the switch is gone for good. */
        void removed(String switchId);

        /** The switch has reported its ports' counters. */
        void polled(String switchId);
    }

    void listen(Listener listener);

    /** Those that the controller knows of, connected or not. */
    Set<String> switches();

    /** Gives the switches their names and recovery domains. */
    void describeSwitches(Network.Builder network);

    boolean isConnected(String switchId);

    /** Why a switch cannot carry trees, and what to change. */
    Optional<String> defect(String switchId);

    /** Whether a switch can take flows in table 1, and match there on metadata. */
    boolean hasSecondTable(String switchId);

    /** How many flows a switch is configured to take. */
    Optional<Integer> flowLimit(String switchId);

    /** The directed links that probes have crossed of late. */
    Set<Link> discoveredLinks();

    /** Whether the port's switch has itself said, when last heard, that the port is down or does not exist. */
    boolean isReportedDown(Port port);

    /** The link with its configured delay, bandwidth, loss and risk groups. On the loop. */
    Link withQualities(Link link);

    /** What it sent during the last poll, in Mb/s. */
    Optional<Double> load(Link link);
}
