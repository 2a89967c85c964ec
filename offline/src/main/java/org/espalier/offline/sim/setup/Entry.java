package org.espalier.offline.sim.setup;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.espalier.routing.net.Route;

/** A router's state for the tree of pinned routes. */
final class Entry {
    final String router;
    /** Null at the root. */
    final Attachment parent;
    final List<Attachment> children = new ArrayList<>();
    /** The route from the root, as far as this router knows. */
    Route cache;
    /** What a local receiver asked for; null if there is none. */
    Route wanted;
    /** APM only. */
    boolean confirmed;
    /** Merge Up only. */
    final Set<String> descendants = new HashSet<>();

    Entry(Route cache, Attachment parent) {
        this.router = cache.end();
        this.cache = cache;
        this.parent = parent;
        this.confirmed = parent == null;
    }
}
