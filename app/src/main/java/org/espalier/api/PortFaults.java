package org.espalier.api;

import java.util.List;

/** What is wrong at host ports now. */
public final class PortFaults {
    private final List<LoopInfo> loops;
    private final List<LimitedPortInfo> limited;

    public PortFaults(List<LoopInfo> loops, List<LimitedPortInfo> limited) {
        this.loops = List.copyOf(loops);
        this.limited = List.copyOf(limited);
    }

    public List<LoopInfo> loops() {
        return loops;
    }

    /** A port is in here once for each limit that it is over. */
    public List<LimitedPortInfo> limited() {
        return limited;
    }
}
