package org.espalier.providers;

/** Like stock ONOS, skips a switch's flow poll during a burst of writes, and while the last poll is unanswered. */
final class PollPace {
    private static final int BURST_PER_POLL = 250;
    private static final int MOST_SKIPS = 5;

    private boolean polledBefore;
    private boolean awaitingAnswer;
    private int messages;
    private int skips;

    synchronized void sent(int count) {
        messages += count;
    }

    synchronized void answered() {
        awaitingAnswer = false;
    }

    /** Asked each time that a poll is due. The first always goes, so that a restart gets no period of grace. */
    synchronized boolean allowsPoll() {
        boolean busy = awaitingAnswer || messages > BURST_PER_POLL;
        messages = 0;
        if (polledBefore && busy && skips++ < MOST_SKIPS) {
            return false;
        }
        polledBefore = true;
        awaitingAnswer = true;
        skips = 0;
        return true;
    }
}
