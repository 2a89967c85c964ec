package org.espalier.api;

import java.util.List;

/** What a drain has moved, and what it has had to leave running. */
public final class DrainResult {
    private final List<String> drained;
    private final int moved;
    private final List<ImpactInfo> staying;

    public DrainResult(List<String> drained, int moved, List<ImpactInfo> staying) {
        this.drained = List.copyOf(drained);
        this.moved = moved;
        this.staying = List.copyOf(staying);
    }

    /** The names of all that is drained now. */
    public List<String> drained() {
        return drained;
    }

    /** How many channels have left the elements altogether. */
    public int moved() {
        return moved;
    }

    /** The channels that still cross them. */
    public List<ImpactInfo> staying() {
        return staying;
    }
}
