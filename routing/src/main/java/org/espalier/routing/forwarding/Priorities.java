package org.espalier.routing.forwarding;

import java.util.OptionalInt;

/**
 * Flow priorities, all below the 40000 of ONOS's packet requests.
 *
 * <p>A flow is never modified: its successor is added at a higher priority, and then it is removed. ONOS deletes a
 * flow whose actions differ from those in a statistics reply that was already on its way, which would lose packets.
 * Rising priorities also keep a deposed owner's late writes below its successor's.
 */
public final class Priorities {
    /** Of the flows that belong to a bypass. Channels' flows are above it, and link flows below. */
    public static final int TRANSIT = 20_000;

    private static final int LEVELS = 10_000;
    /** Priorities start again here. The levels above are for a channel that has older flows to stay on top of. */
    private static final int USUAL_LEVELS = 9_000;
    private static final int HIGHEST_LEVEL = 9_990;
    /** A deposed owner may have added the flows of two revisions that it could not store. */
    private static final int TAKEOVER_STEP = 2;
    private static final int ONE_SENDER = 10_000;
    private static final int MOST_NODES = 9_999;

    private Priorities() {
    }

    /** A flow for one sender of a shared tree overrides the flow for all. */
    public static int of(Match match, long revision) {
        return TRANSIT + 1 + level(revision) + (match.sender().isPresent() ? ONE_SENDER : 0);
    }

    /** Each cluster node has link flows of its own, which differ from the other nodes' only in this. */
    public static int ofLinkFlow(int nodeNumber) {
        return TRANSIT - 1 - nodeNumber % MOST_NODES;
    }

    /** The number of the node whose link flows have this priority; empty for any other flow's. */
    public static OptionalInt nodeOf(int priority) {
        return priority < TRANSIT ? OptionalInt.of(TRANSIT - 1 - priority) : OptionalInt.empty();
    }

    public static boolean includes(int priority) {
        return priority >= TRANSIT - MOST_NODES && priority < TRANSIT + LEVELS + ONE_SENDER;
    }

    /** Whether the later revision's priorities are above the earlier one's, and have not started again. */
    public static boolean rise(long earlier, long later) {
        return earlier / LEVELS == later / LEVELS;
    }

    /** How high a revision's priorities are, from 0. */
    public static int level(long revision) {
        return (int) (revision % LEVELS);
    }

    public static int levelOf(Flow flow) {
        return flow.priority() - of(flow.match(), 0);
    }

    /**
     * The revision to use next.
     *
     * @param knowsAllFlows whether every flow of the channel can be removed on request, as starting again requires
     */
    public static long next(long revision, boolean knowsAllFlows) {
        return level(revision) + 1 < (knowsAllFlows ? USUAL_LEVELS : HIGHEST_LEVEL) ? revision + 1
                : revision - level(revision) + LEVELS;
    }

    /** The revision from which a new owner goes on, above a predecessor's flows of up to the given level. */
    public static long takingOver(long revision, int highestLevel) {
        long above = revision - level(revision) + Math.min(highestLevel + TAKEOVER_STEP, HIGHEST_LEVEL);
        return above >= revision + TAKEOVER_STEP ? above : above + LEVELS;
    }
}
