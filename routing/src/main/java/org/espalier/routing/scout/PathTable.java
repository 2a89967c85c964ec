package org.espalier.routing.scout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;

/** The Scouts that one router has accepted in one broadcast interval, and the paths that it keeps of them. */
final class PathTable {
    /** So that a path exactly at the data threshold is not lost to rounding. */
    private static final double ROUNDING = 1e-12;

    private final ScoutSettings settings;
    private final List<Scout> seen = new ArrayList<>();
    private List<Scout> paths = List.of();

    PathTable(ScoutSettings settings) {
        this.settings = settings;
    }

    /** The cheapest first; among equals, the earliest. */
    List<Scout> paths() {
        return paths;
    }

    void offer(Scout scout) {
        if (seen.stream().anyMatch(earlier -> mayDescendFrom(scout, earlier))) {
            return;
        }
        if (settings.form() != ScoutForm.MULTIPATH) {
            // In the other forms a link stands for one path, and a later Scout corrects the earlier.
            seen.removeIf(earlier -> earlier.nextHop().equals(scout.nextHop()));
        }
        seen.add(scout);
        seen.sort(Comparator.comparingLong(Scout::cost));
        paths = choose();
        if (settings.form() == ScoutForm.MULTIPATH && !paths.contains(scout)) {
            seen.remove(scout);
        }
    }

    /**
     * The paper's test for a loop, with one more condition. A loop can only add cost, so a cheaper Scout just shares
     * a full or wrapped ID, and discarding it would lose the shortest path.
     */
    private static boolean mayDescendFrom(Scout scout, Scout earlier) {
        return earlier.id().isPrefixOf(scout.id()) && earlier.cost() <= scout.cost();
    }

    private List<Scout> choose() {
        double dearest = seen.get(0).cost() * (1 + settings.dataThreshold() + ROUNDING);
        List<Scout> chosen = new ArrayList<>();
        for (Scout scout : seen) {
            if (chosen.size() == settings.maxPaths() || scout.cost() > dearest) {
                break;
            } else if (chosen.stream().noneMatch(better -> conflict(better.id(), scout.id()))) {
                chosen.add(scout);
            }
        }
        return List.copyOf(chosen);
    }

    private boolean conflict(PathId one, PathId other) {
        return settings.form() == ScoutForm.MULTIPATH
                ? one.isPrefixOf(other) || other.isPrefixOf(one) : one.startsLike(other);
    }
}
