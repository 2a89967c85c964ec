package org.espalier.offline.plan;

import java.util.List;
import java.util.Optional;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.layout.BypassPool;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/** The pool of a channel that is alone, and has no switches to run out of tags. */
final class SoleBypasses implements BypassPool {
    private int lastTag;

    @Override
    public List<Bypass> around(Link guarded) {
        return List.of();
    }

    @Override
    public boolean hold(Bypass bypass) {
        return true;
    }

    @Override
    public Optional<Bypass> create(Link guarded, Route route, boolean hasSharedEnd) {
        return Optional.of(new Bypass(++lastTag, guarded, route, hasSharedEnd));
    }
}
