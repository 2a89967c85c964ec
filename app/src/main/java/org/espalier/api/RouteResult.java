package org.espalier.api;

import java.util.List;
import java.util.Optional;

/** The receiver after a pin or a re-route, with the route that it really got. */
public final class RouteResult {
    private final ReceiverInfo receiver;
    private final List<String> requested;
    private final SearchInfo search;

    public RouteResult(ReceiverInfo receiver, List<String> requested, SearchInfo search) {
        this.receiver = receiver;
        this.requested = requested == null ? null : List.copyOf(requested);
        this.search = search;
    }

    public ReceiverInfo receiver() {
        return receiver;
    }

    /** The route asked for, if an earlier pin led it another way. */
    public Optional<List<String>> requested() {
        return Optional.ofNullable(requested);
    }

    /** Empty for a pin. */
    public Optional<SearchInfo> search() {
        return Optional.ofNullable(search);
    }
}
