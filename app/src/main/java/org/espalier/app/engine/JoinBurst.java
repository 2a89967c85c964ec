package org.espalier.app.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.espalier.app.engine.loop.Loop;

/**
 * Holds back the updates that follow head starts for as long as more head starts keep coming, so that all joins of a
 * burst have their streams before the store and the groups get busy with any. On the loop.
 */
final class JoinBurst {
    private static final long QUIET_MILLIS = 300;
    /** Meanwhile the new links are unprotected, and commands wait. */
    private static final long LONGEST_MILLIS = 2000;

    private final Loop loop;
    private final List<CompletableFuture<Void>> held = new ArrayList<>();
    private Loop.Timer timer = Loop.Timer.NONE;
    private long endsBy;

    JoinBurst(Loop loop) {
        this.loop = loop;
    }

    /** For an update whose head start is in the switches. Completing the future lets just that one go on. */
    CompletableFuture<Void> hold() {
        if (held.isEmpty()) {
            endsBy = loop.now() + LONGEST_MILLIS;
        }
        timer.cancel();
        timer = loop.after(Math.max(0, Math.min(QUIET_MILLIS, endsBy - loop.now())), this::end);
        CompletableFuture<Void> over = new CompletableFuture<>();
        held.add(over);
        return over;
    }

    void end() {
        if (!held.isEmpty()) {
            timer.cancel();
            loop.inTurns(List.copyOf(held).iterator(), over -> over.complete(null), () -> { });
            held.clear();
        }
    }
}
