package org.espalier.routing.plan;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.routing.net.Network;
import org.espalier.routing.strategy.SmrpReshaping;
import org.espalier.routing.tree.Tree;

/** Decides which switches of an SMRP tree select their path again: the paper's two conditions. Pins stay. */
final class Reshaper {
    /** In the paper's Figure 5, a rise of 2 sets reshaping off. */
    private static final long TOLERATED_RISE = 1;
    /** On a large tree nearly every join raises nearly every switch's sharing by more, and would set them all off. */
    private static final long TOLERATED_PERCENT = 5;

    private final Draft draft;
    private final Tree pinned;
    private final SmrpReshaping reshaping;

    Reshaper(Network roomy, Draft draft) {
        this.draft = draft;
        this.pinned = draft.pinnedTree();
        this.reshaping = new SmrpReshaping(Strategies.smrp(draft.options), roomy, draft.options.limits());
    }

    /** Condition I, after a join: the switches whose route has become more shared since they chose it. */
    void whereSharingRose() {
        draft.reshapeMarks.keySet().removeIf(id -> !draft.tree.contains(id));
        pass(id -> {
            long sharing = sharingAbove(id);
            long mark = draft.reshapeMarks.merge(id, sharing, Math::min);
            return sharing - mark > Math.max(TOLERATED_RISE, mark * TOLERATED_PERCENT / 100);
        });
    }

    /** Condition II, on a timer: every switch, until none moves. Returns whether any did. */
    boolean everywhere() {
        boolean moved = false;
        while (pass(id -> true)) {
            moved = true;
        }
        return moved;
    }

    private boolean pass(Predicate<String> triggered) {
        boolean moved = false;
        for (String id : draft.tree.switches()) {
            if (mayMove(id) && triggered.test(id)) {
                moved |= move(id);
                draft.reshapeMarks.put(id, sharingAbove(id));
            }
        }
        return moved;
    }

    /** A switch that only relays to one child moves when that child does. */
    private boolean mayMove(String id) {
        return draft.tree.contains(id) && !pinned.contains(id)
                && (draft.tree.receiversAt(id) > 0 || draft.tree.downlinks(id).size() > 1);
    }

    private boolean move(String id) {
        var branch = reshaping.reshape(draft.tree, id);
        branch.ifPresent(taken -> {
            Set<String> moved = new HashSet<>(draft.tree.subtree(id));
            draft.receivers.replaceAll((port, receiver) ->
                    moved.contains(port.switchId()) && receiver.state() == Receiver.State.SERVED
                            ? receiver.placed(Receiver.State.SERVED, taken.reason()) : receiver);
        });
        return branch.isPresent();
    }

    private long sharingAbove(String id) {
        return draft.tree.sharing(draft.tree.uplink(id).orElseThrow().from());
    }
}
