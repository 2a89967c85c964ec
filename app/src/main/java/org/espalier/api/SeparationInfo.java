package org.espalier.api;

import java.util.List;

/** How far apart the two routes are to a switch, or to a device with two legs. */
public final class SeparationInfo {
    private final String name;
    private final double skewMs;
    private final List<SharedPartInfo> shared;

    public SeparationInfo(String name, double skewMs, List<SharedPartInfo> shared) {
        this.name = name;
        this.skewMs = skewMs;
        this.shared = List.copyOf(shared);
    }

    /** The switch's, or both legs' switches' with a plus between them. */
    public String name() {
        return name;
    }

    /** The difference between the routes' delays. */
    public double skewMs() {
        return skewMs;
    }

    /** What both cross, besides a switch where both start or both end. */
    public List<SharedPartInfo> shared() {
        return shared;
    }
}
