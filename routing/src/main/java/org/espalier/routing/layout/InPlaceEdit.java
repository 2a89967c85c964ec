package org.espalier.routing.layout;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;

/**
 * Decides whether one layout can become another within an epoch. It can if every switch that packets still reach goes
 * on getting them the same way: any mixture of old and new flows then delivers to it exactly once.
 */
final class InPlaceEdit {
    private InPlaceEdit() {
    }

    static boolean isSafe(Layout before, Layout after, Predicate<Link> mayCarry) {
        if (before.trees().size() != after.trees().size() || before.tag() != after.tag()) {
            return false;
        }
        // A switch can be dark for one leg and lit for another, and stages go by switch.
        if (before.legs().size() > 1 && !darkSwitches(before, mayCarry).isEmpty()) {
            return false;
        }
        for (int i = 0; i < before.trees().size(); i++) {
            if (!isSafe(before.trees().get(i), after.trees().get(i), mayCarry)) {
                return false;
            }
        }
        for (Sender sender : before.senders()) {
            Optional<Leg> next = after.sender(sender.address()).flatMap(Sender::feed);
            if (sender.feed().isPresent() && next.isPresent() && !isSafe(sender.feed().get(), next.get(), mayCarry)) {
                return false;
            }
        }
        return true;
    }

    /** The switches of a layout that a failure has left without packets. */
    static Set<String> darkSwitches(Layout layout, Predicate<Link> mayCarry) {
        Set<String> dark = new HashSet<>();
        for (Leg leg : layout.legs()) {
            Set<String> lit = lit(leg, mayCarry);
            leg.tree().switches().stream().filter(id -> !lit.contains(id)).forEach(dark::add);
        }
        return dark;
    }

    private static boolean isSafe(Leg before, Leg after, Predicate<Link> mayCarry) {
        return before.tree().root().equals(after.tree().root())
                && lit(before, mayCarry).stream().filter(after.tree()::contains).allMatch(id ->
                        before.tree().uplink(id).equals(after.tree().uplink(id))
                                && before.bypassRoundParentOf(id).isPresent()
                                        == after.bypassRoundParentOf(id).isPresent());
    }

    /** The switches that packets may still reach, over links or bypasses. */
    private static Set<String> lit(Leg leg, Predicate<Link> mayCarry) {
        Set<String> lit = new HashSet<>(Set.of(leg.tree().root()));
        for (Link link : leg.tree().links()) {
            if (lit.contains(link.from())) {
                if (mayCarry.test(link)) {
                    lit.add(link.to());
                }
                leg.guard(link).bypasses().forEach(bypass -> lit.add(bypass.route().end()));
            }
        }
        return lit;
    }
}
