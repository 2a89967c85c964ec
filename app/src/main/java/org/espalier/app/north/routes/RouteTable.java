package org.espalier.app.north.routes;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** One of ONOS's two tables of multicast routes. */
public interface RouteTable {
    /** Short, and the same in every release: it is part of stored keys. */
    String name();

    /** The applications that forward this table's routes themselves. */
    Set<String> forwarders();

    /** Every route, by a key that tells it from the table's others. Blocks. */
    Map<Object, McastWish> readAll();

    /**
     * Tells of each route that changes, until the result is run. The supplier, which may block, then gives what the
     * route asks for, or nothing if it is gone.
     */
    Runnable listen(BiConsumer<Object, Supplier<Optional<McastWish>>> listener);
}
