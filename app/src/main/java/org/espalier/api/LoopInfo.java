package org.espalier.api;

import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** Packets that have left the network come back into it by a port, where they are dropped. */
public final class LoopInfo {
    private final ConnectPoint entry;
    private final String entryName;
    private final ConnectPoint exit;
    private final String exitName;
    private final String since;

    public LoopInfo(ConnectPoint entry, String entryName, ConnectPoint exit, String exitName, String since) {
        this.entry = entry;
        this.entryName = entryName;
        this.exit = exit;
        this.exitName = exitName;
        this.since = since;
    }

    /** Where they come back. */
    public ConnectPoint entry() {
        return entry;
    }

    /** That port by its switch's name, with its VLAN. */
    public String entryName() {
        return entryName;
    }

    /** Where they left. Empty until a probe has gone round. */
    public Optional<ConnectPoint> exit() {
        return Optional.ofNullable(exit);
    }

    public Optional<String> exitName() {
        return Optional.ofNullable(exitName);
    }

    /** In ISO 8601. */
    public String since() {
        return since;
    }

    /** In one line. */
    public String describe() {
        return "what leaves by " + exitName().orElse("an unknown port") + " comes back by " + entryName;
    }
}
