package org.espalier.routing.layout;

import java.util.List;
import java.util.Optional;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/** The bypasses that all channels share, and the tags that are left. */
public interface BypassPool {
    /** Those that exist for a link, whether or not they still work. */
    List<Bypass> around(Link guarded);

    /** Takes a share in a bypass. False if it is being taken down, or its tag may no longer be used. */
    boolean hold(Bypass bypass);

    /** Makes a bypass and takes a share in it. Empty if no tag is free. */
    Optional<Bypass> create(Link guarded, Route route, boolean hasSharedEnd);
}
