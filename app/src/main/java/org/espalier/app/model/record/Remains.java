package org.espalier.app.model.record;

import com.google.common.collect.ImmutableSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.net.Link;

/**
 * What a channel may have in the switches besides its stored layout. A record is written while its update is still
 * under way, so after a crash the stream may well be running on these. Immutable.
 */
public final class Remains {
    private final int level;
    private final List<Integer> levels;
    private final Set<Match> ingresses;
    private final Set<Link> links;

    public Remains(int level, List<Integer> levels, Collection<Match> ingresses, Collection<Link> links) {
        this.level = level;
        this.levels = List.copyOf(levels);
        this.ingresses = ImmutableSet.copyOf(ingresses);
        this.links = ImmutableSet.copyOf(links);
    }

    /** Of the highest priority that any of its flows may have. */
    public int level() {
        return level;
    }

    /** As {@link Installation#levels} gave them for the stored layout. Not every record has them. */
    public List<Integer> levels() {
        return levels;
    }

    /** All that its ingress flows may match, those of the stored layout among them. */
    public Set<Match> ingresses() {
        return ingresses;
    }

    /** Those that it relied on before the last update, and that the stored layout does not. */
    public Set<Link> links() {
        return links;
    }
}
