package org.espalier.app.engine;

import java.util.List;
import java.util.function.Supplier;
import org.espalier.app.model.Pair;
import org.espalier.routing.net.Network;
import org.espalier.routing.pair.Copy;
import org.espalier.routing.pair.Pairing;
import org.espalier.routing.pair.PlanPair;
import org.espalier.routing.pair.Separation;

/** A pair, with both its channels as this node has them. */
final class OwnedPair {
    final Pair pair;
    final OwnedChannel first;
    final OwnedChannel second;

    private PlanPair plans;
    private List<Separation> separations;
    private Network separationsOn;
    private PlanPair separated;
    private Network separatedOn;

    OwnedPair(Pair pair, OwnedChannel first, OwnedChannel second) {
        this.pair = pair;
        this.first = first;
        this.second = second;
    }

    List<OwnedChannel> channels() {
        return List.of(first, second);
    }

    OwnedChannel channel(Copy copy) {
        return copy == Copy.FIRST ? first : second;
    }

    Copy copyOf(OwnedChannel owned) {
        return owned == first ? Copy.FIRST : Copy.SECOND;
    }

    /** The wanted plans. What was {@link #keep kept} of their making stays for as long as they do. */
    PlanPair plans() {
        if (plans == null || plans.plan(Copy.FIRST) != first.wanted().plan()
                || plans.plan(Copy.SECOND) != second.wanted().plan()) {
            keep(new PlanPair(first.wanted().plan(), second.wanted().plan()));
        }
        return plans;
    }

    void keep(PlanPair next) {
        separations = next == plans ? separations : null;
        plans = next;
    }

    /** Whether planning it as a whole would give what it did last time. */
    boolean isSeparatedOn(Network network) {
        return separatedOn == network && separated == plans();
    }

    void markSeparated(Network network) {
        separated = plans();
        separatedOn = network;
    }

    /** Found out once for these plans and this network. */
    List<Separation> separations(Network network, Supplier<Pairing> pairing) {
        PlanPair now = plans();
        if (separations == null || separationsOn != network) {
            separations = pairing.get().shared(now);
            separationsOn = network;
        }
        return separations;
    }
}
