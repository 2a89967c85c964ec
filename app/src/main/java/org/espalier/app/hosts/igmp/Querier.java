package org.espalier.app.hosts.igmp;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.espalier.api.MembershipProtocol;
import org.onlab.packet.IpAddress;

/** The querier of one address family on one port: it asks, unless a router with a lower address does (6.6.2). */
final class Querier {
    static final IpAddress STAND_IN = IpAddress.valueOf(RouterSettings.STAND_IN);

    private final IpAddress.Version family;
    private final RouterSettings settings;
    private final BooleanSupplier facesRouter;
    private final Consumer<Query> out;
    private long due = Long.MAX_VALUE;
    private int startupQueriesLeft;
    private boolean hurried;
    private IpAddress rival;
    private Timers rivalsTimers;
    /** Until when a router of each version is taken to be on the port. */
    private final Map<MembershipProtocol, Long> routerTimers = new EnumMap<>(MembershipProtocol.class);

    Querier(IpAddress.Version family, RouterSettings settings, BooleanSupplier facesRouter, Consumer<Query> out) {
        this.family = family;
        this.settings = settings;
        this.facesRouter = facesRouter;
        this.out = out;
    }

    /** Begins the startup queries by this time. A hurried first one leaves hosts little time to answer. */
    void start(long at, boolean hurry) {
        if (rival == null) {
            due = Math.min(due, at);
            startupQueriesLeft = timers().robustness;
            hurried |= hurry;
        }
    }

    /**
     * Only a general query counts. 0.0.0.0, the address of a switch that only stands in for a router, loses to any
     * other (RFC 4541, 2.1.1).
     */
    void hear(Query query, long now) {
        IpAddress own = settings.address(family);
        if (!query.group.isZero() || query.sender.isZero() || query.isOurs(settings)) {
            return;
        }
        routerTimers.put(query.protocol, now + timers().membership());
        if (own.isZero() || query.sender.compareTo(own) < 0) {
            rivalsTimers = timers().adopting(query);
            rival = query.sender;
            startupQueriesLeft = 0;
            due = now + rivalsTimers.otherQuerierPresent();
        }
    }

    /** Sends the general query if it is due. */
    void advance(long now) {
        routerTimers.values().removeIf(timer -> timer <= now);
        if (due <= now) {
            rival = null;
            Timers timers = timers();
            send(IpAddress.valueOf(family, new byte[IpAddress.byteLength(family)]), List.of(),
                    hurried ? Math.min(timers.lastMember, timers.response) : timers.response, false);
            hurried = false;
            startupQueriesLeft = Math.max(0, startupQueriesLeft - 1);
            due = now + (startupQueriesLeft > 0 ? timers.query / 4 : timers.query);
        }
    }

    /** Asks about a group or, if there are any, about some of its sources. */
    void ask(IpAddress group, List<IpAddress> sources, boolean suppresses) {
        send(group, sources, timers().lastMember, suppresses);
    }

    /** Whether a leave is ours to follow up. IGMPv1 has no query for that. */
    boolean checksLeaves() {
        return rival == null && protocol() != MembershipProtocol.IGMPV1;
    }

    Optional<IpAddress> rival() {
        return Optional.ofNullable(rival);
    }

    Timers timers() {
        return rival == null ? settings.timers() : rivalsTimers;
    }

    /** The oldest version of any router on the port (7.3.1). */
    private MembershipProtocol protocol() {
        return routerTimers.keySet().stream()
                .reduce(settings.protocol(family), (one, other) -> one.compareTo(other) < 0 ? one : other);
    }

    private void send(IpAddress group, List<IpAddress> sources, long maxResponse, boolean suppresses) {
        Timers timers = timers();
        IpAddress own = settings.address(family);
        // A host that filters by reverse path and has no default route hears only 0.0.0.0, which others ignore.
        // To a Linux bridge it is the lowest address, though, and would put its querier out of office.
        boolean isDoubled = own.equals(STAND_IN) && !facesRouter.getAsBoolean();
        for (IpAddress sender : isDoubled ? List.of(own, IpAddress.valueOf(0)) : List.of(own)) {
            out.accept(new Query(protocol(), sender, group, sources, maxResponse, suppresses, timers.robustness,
                    timers.query));
        }
    }
}
