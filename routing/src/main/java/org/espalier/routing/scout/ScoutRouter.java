package org.espalier.routing.scout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.espalier.routing.net.Link;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;

/**
 * What one router does with one destination's Scouts: figures 3 and 6 and section 3.3 of Chen, Druschel and
 * Subramanian's "A Simple, Practical Distributed Multi-Path Routing Algorithm". It holds them back until it has heard
 * from its designated neighbour, the one that had the best path in the last interval.
 */
final class ScoutRouter {
    private final ScoutSettings settings;
    /** The links by which neighbours could send data through this router. */
    private final List<Link> inbound;
    private final ToLongFunction<Link> cost;

    private int sequence;
    private PathTable table;
    /** Empty unless this router forwarded a Scout in the last interval. */
    private List<Scout> lastPaths = List.of();
    /** The neighbour whose Scout was forwarded first in this interval; null until then. */
    private String upstream;
    private final Set<Scout> flooded = new HashSet<>();
    /** The path last offered on each inbound link in this interval. */
    private Scout[] offered;

    ScoutRouter(ScoutSettings settings, List<Link> inbound, ToLongFunction<Link> cost) {
        this.settings = settings;
        this.inbound = inbound;
        this.cost = cost;
        this.table = new PathTable(settings);
    }

    List<Scout> paths() {
        return table.paths();
    }

    /** As the destination, starts a broadcast interval. */
    List<Scout> originate() {
        sequence++;
        List<Scout> sent = new ArrayList<>();
        for (int i = 0; i < inbound.size(); i++) {
            sent.add(scoutOn(i, 0, PathId.EMPTY));
        }
        return sent;
    }

    List<Scout> receive(Scout scout) {
        if (scout.sequence() < sequence) {
            return List.of();
        } else if (scout.sequence() > sequence) {
            startInterval(scout.sequence());
        }
        table.offer(scout);
        if (upstream == null) {
            if (!lastPaths.isEmpty() && !scout.nextHop().equals(lastPaths.get(0).nextHop())) {
                return List.of();
            }
            upstream = neighbour(paths().get(0));
        } else if (settings.form() == ScoutForm.SINGLE) {
            return List.of();
        }
        return settings.form() == ScoutForm.MULTIPATH ? floodNewPaths() : offerOnePathPerLink();
    }

    private void startInterval(int next) {
        lastPaths = upstream != null && next == sequence + 1 ? paths() : List.of();
        sequence = next;
        table = new PathTable(settings);
        upstream = null;
        flooded.clear();
        offered = new Scout[inbound.size()];
    }

    private List<Scout> floodNewPaths() {
        List<Scout> sent = new ArrayList<>();
        for (Scout path : paths()) {
            if (flooded.add(path)) {
                for (int i = 0; i < inbound.size(); i++) {
                    if (!inbound.get(i).from().equals(neighbour(path))) {
                        sent.add(scoutOn(i, path.cost(), path.id()));
                    }
                }
            }
        }
        return sent;
    }

    /**
     * Each neighbour gets the best path that is not through itself, so the upstream one gets the second best, and gets
     * it again if it improves. For link-disjoint paths the paper only says that links may get different ones. Here
     * the neighbours that supplied none of the last interval's paths take turns at them.
     */
    private List<Scout> offerOnePathPerLink() {
        List<Scout> sent = new ArrayList<>();
        int turn = 0;
        for (int i = 0; i < inbound.size(); i++) {
            String neighbour = inbound.get(i).from();
            boolean takesTurn = settings.form() == ScoutForm.LINK_DISJOINT && !lastPaths.isEmpty()
                    && lastPaths.stream().noneMatch(path -> neighbour(path).equals(neighbour));
            int rank = takesTurn ? turn++ % lastPaths.size() : 0;
            if (offered[i] == null || neighbour.equals(upstream)) {
                Optional<Scout> path =
                        paths().stream().filter(each -> !neighbour(each).equals(neighbour)).skip(rank).findFirst();
                if (path.isPresent() && (offered[i] == null || path.get().cost() < offered[i].cost())) {
                    offered[i] = path.get();
                    sent.add(scoutOn(i, offered[i].cost(), offered[i].id()));
                }
            }
        }
        return sent;
    }

    private Scout scoutOn(int link, long costSoFar, PathId idSoFar) {
        return new Scout(inbound.get(link), costSoFar + cost.applyAsLong(inbound.get(link)), sequence,
                idSoFar.then(link));
    }

    private static String neighbour(Scout scout) {
        return scout.nextHop().to();
    }
}
