package org.espalier.routing.forwarding;

/**
 * Flow priorities, all below the 40000 of ONOS's packet requests.
 *
 * <p>A flow is never modified: its successor is added at a higher priority, and then it is removed. ONOS deletes a
 * flow whose actions differ from those in a statistics reply that was already on its way, which would lose packets.
 * Rising priorities also keep a deposed owner's late writes below its successor's.
 */
public final class Priorities {
    /** Of the flows that carry a bypass through the switches between its ends. */
    public static final int TRANSIT = 20_000;

    private static final int REVISIONS = 9_000;
    private static final int ONE_SENDER = 10_000;

    private Priorities() {
    }

    /** A flow for one sender of a shared tree overrides the flow for all. */
    public static int of(Match match, long revision) {
        return TRANSIT + 1 + (int) (revision % REVISIONS) + (match.sender().isPresent() ? ONE_SENDER : 0);
    }

    public static boolean includes(int priority) {
        return priority >= TRANSIT && priority <= TRANSIT + REVISIONS + ONE_SENDER;
    }

    /** Whether the later revision's priorities are above the earlier one's, and have not started again. */
    public static boolean rise(long earlier, long later) {
        return earlier / REVISIONS == later / REVISIONS;
    }
}
