package org.espalier.app.model;

import com.google.common.collect.Sets;
import java.util.Set;
import org.onlab.packet.IpAddress;

/** The sources that a port's hosts want to hear: only the listed ones, or all but those. */
public final class SourceFilter {
    public static final SourceFilter ALL = new SourceFilter(false, Set.of());
    public static final SourceFilter NONE = new SourceFilter(true, Set.of());

    private final boolean includes;
    private final Set<IpAddress> sources;

    public SourceFilter(boolean includes, Set<IpAddress> sources) {
        this.includes = includes;
        this.sources = Set.copyOf(sources);
    }

    /** True for INCLUDE mode, false for EXCLUDE. */
    public boolean includes() {
        return includes;
    }

    public Set<IpAddress> sources() {
        return sources;
    }

    public boolean passes(IpAddress source) {
        return sources.contains(source) == includes;
    }

    /** What either of the two passes (RFC 3376, 3.2). */
    public SourceFilter or(SourceFilter other) {
        if (includes && !other.includes) {
            return other.or(this);
        }
        return new SourceFilter(includes, includes ? Sets.union(sources, other.sources)
                : Sets.filter(sources, source -> !other.passes(source)));
    }

    /** What this passes, but for these. */
    public SourceFilter without(Set<IpAddress> barred) {
        return barred.isEmpty() ? this
                : new SourceFilter(includes, includes ? Sets.difference(sources, barred) : Sets.union(sources, barred));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SourceFilter && includes == ((SourceFilter) other).includes
                && sources.equals(((SourceFilter) other).sources);
    }

    @Override
    public int hashCode() {
        return 2 * sources.hashCode() + (includes ? 1 : 0);
    }
}
