package org.espalier.routing.pair;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;

/** Which links may carry one copy, and which have room for both. */
final class PairRoom {
    private final BiPredicate<Copy, Link> takesOne;
    private final Predicate<Link> takesBoth;

    PairRoom(BiPredicate<Copy, Link> takesOne, Predicate<Link> takesBoth) {
        this.takesOne = takesOne;
        this.takesBoth = takesBoth;
    }

    boolean takes(Copy copy, Link link, boolean besideTheOther) {
        return takesOne.test(copy, link) && (!besideTheOther || takesBoth.test(link));
    }
}
