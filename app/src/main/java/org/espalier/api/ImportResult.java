package org.espalier.api;

import java.util.List;

/** How much of an export is now in force, whether or not it was there before. */
public final class ImportResult {
    private final int channels;
    private final int receivers;
    private final int pins;
    private final List<String> skipped;

    public ImportResult(int channels, int receivers, int pins, List<String> skipped) {
        this.channels = channels;
        this.receivers = receivers;
        this.pins = pins;
        this.skipped = List.copyOf(skipped);
    }

    public int channels() {
        return channels;
    }

    public int receivers() {
        return receivers;
    }

    public int pins() {
        return pins;
    }

    /** A line for each thing that could not be restored, such as the pin of a port whose hosts have left the group. */
    public List<String> skipped() {
        return skipped;
    }
}
