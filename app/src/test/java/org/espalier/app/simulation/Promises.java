package org.espalier.app.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/** What the answers to requests have promised about one channel. A request that is not answered promises nothing. */
final class Promises {
    final ChannelId id;
    /** Each sender's address and port. */
    final Map<String, Port> senders = new LinkedHashMap<>();
    /** The ports that must get the stream, and those that may. */
    final Set<Port> owed = new TreeSet<>();
    final Set<Port> allowed = new TreeSet<>();
    final Map<Port, List<Link>> pins = new TreeMap<>();
    final Set<Port> beingChanged = new TreeSet<>();
    /** Their failed link has returned, and a repair that was under way may keep them dark until it ends. */
    final Set<Port> backByLuck = new TreeSet<>();
    /** Less protection may have been asked for, just as a link failed. */
    boolean mayLoseProtection;
    /** Null for none. */
    Port standby;
    boolean isPrimarySilent;
    /** A change of source leaves a gap, so that nobody gets both. One that was asked for may be under way. */
    boolean isChangingSource;
    boolean wasPrimarySilent;
    boolean mustExist;
    boolean mayExist;
    boolean isBeingAddedOrRemoved;
    boolean isMultipath;
    boolean booksBandwidth;

    Promises(ChannelId id) {
        this.id = id;
    }

    /** Where a sender's packets come in now. */
    List<Port> sending(String address) {
        return Stream.of(isPrimarySilent ? null : senders.get(address), standby).filter(Objects::nonNull)
                .collect(Collectors.toList());
    }
}
