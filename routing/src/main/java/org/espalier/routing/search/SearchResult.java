package org.espalier.routing.search;

import java.util.Optional;
import org.espalier.routing.net.Route;

/** What a search found, and what finding it cost. */
public final class SearchResult {
    private final Optional<Route> route;
    private final String step;
    private final int switchesAsked;
    private final int linksSeen;
    private final int rounds;

    SearchResult(Optional<Route> route, String step, int switchesAsked, int linksSeen, int rounds) {
        this.route = route;
        this.step = step;
        this.switchesAsked = switchesAsked;
        this.linksSeen = linksSeen;
        this.rounds = rounds;
    }

    /** From the root to the receiver's switch. */
    public Optional<Route> route() {
        return route;
    }

    /** The step that found the route, such as "ring 1 at the sender's end"; with no route, the last one tried. */
    public String step() {
        return step;
    }

    /** A switch that both ends asked counts once. */
    public int switchesAsked() {
        return switchesAsked;
    }

    /** In cables: the two directions of a link count once. */
    public int linksSeen() {
        return linksSeen;
    }

    /** How many queries had to wait for one another: the search's latency, in query times. */
    public int rounds() {
        return rounds;
    }
}
