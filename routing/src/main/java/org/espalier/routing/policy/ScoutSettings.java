package org.espalier.routing.policy;

/** A form of Scout, with its two thresholds. */
public final class ScoutSettings {
    public static final int MAX_PATHS = 32;
    /** Up to four paths, none more than twice as long as the best. */
    public static final ScoutSettings DEFAULT = new ScoutSettings(ScoutForm.MULTIPATH, 4, 1);

    private final ScoutForm form;
    private final int maxPaths;
    private final double dataThreshold;

    /**
     * Checks the thresholds.
     *
     * @param maxPaths      the paper's K: how many paths a router keeps
     * @param dataThreshold how much more than its best path a router's other paths may cost: 0.2 for a fifth more.
     *                      It may be infinite
     */
    public ScoutSettings(ScoutForm form, int maxPaths, double dataThreshold) {
        if (maxPaths < 1 || maxPaths > MAX_PATHS) {
            throw new Refusal("the number of paths must be from 1 to %d, not %d", MAX_PATHS, maxPaths);
        }
        if (!(dataThreshold >= 0)) {
            throw new Refusal("the data threshold must be 0 or more, not %s", dataThreshold);
        }
        this.form = form;
        this.maxPaths = form == ScoutForm.SINGLE ? 1 : maxPaths;
        this.dataThreshold = dataThreshold;
    }

    public ScoutForm form() {
        return form;
    }

    public int maxPaths() {
        return maxPaths;
    }

    public double dataThreshold() {
        return dataThreshold;
    }
}
