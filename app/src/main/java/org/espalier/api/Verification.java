package org.espalier.api;

import java.util.List;

/** What a packet of each channel meets in the flows and groups that ONOS holds. */
public final class Verification {
    private final boolean ok;
    private final int channels;
    private final List<FindingInfo> findings;

    public Verification(boolean ok, int channels, List<FindingInfo> findings) {
        this.ok = ok;
        this.channels = channels;
        this.findings = List.copyOf(findings);
    }

    /** Whether no finding is a fault. */
    public boolean ok() {
        return ok;
    }

    public int channels() {
        return channels;
    }

    public List<FindingInfo> findings() {
        return findings;
    }
}
