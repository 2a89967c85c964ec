package org.espalier.app.hosts.membership;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.espalier.api.LimitedPortInfo;
import org.espalier.api.LimitedPortInfo.Reason;
import org.espalier.app.hosts.igmp.Drop;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;

/**
 * Counts what each port has had dropped, which a log could not keep up with, and knows which ports are over a limit.
 * A port's VLANs count together. For any thread.
 */
public final class Drops {
    private static final Map<Drop, Reason> LIMITS =
            Map.of(Drop.OVER_RATE, Reason.RATE, Drop.OVER_GROUPS, Reason.GROUPS, Drop.OVER_SOURCES, Reason.SOURCES);
    /** Spans a mute, during which nothing is heard. */
    private static final long STANDS_MILLIS = 2 * Mutes.MUTE_MILLIS;

    private final MembershipSettings settings;
    private final Map<Port, AtomicLongArray> counts = new ConcurrentHashMap<>();
    private final Map<Port, Map<Reason, Spell>> spells = new HashMap<>();

    public Drops(MembershipSettings settings) {
        this.settings = settings;
    }

    public void count(Port port, Drop reason, int times) {
        counts.computeIfAbsent(port.physical(), key -> new AtomicLongArray(Drop.values().length))
                .addAndGet(reason.ordinal(), times);
        if (LIMITS.containsKey(reason)) {
            noteOverLimit(port, LIMITS.get(reason), Clock.now());
        }
    }

    /** Hosts repeat a join only when they are asked, so one that was refused stands for as long as it would have. */
    public synchronized void noteOverLimit(Port port, Reason reason, long now) {
        boolean isJoin = reason == Reason.GROUPS || reason == Reason.SOURCES;
        spells.computeIfAbsent(port.physical(), key -> new EnumMap<>(Reason.class))
                .compute(reason, (key, old) -> old == null || old.until <= now ? new Spell() : old)
                .until = now + (isJoin ? settings.timers().membership() : STANDS_MILLIS);
    }

    public synchronized List<LimitedPortInfo> limited(Network names, long now) {
        List<LimitedPortInfo> limited = new ArrayList<>();
        spells.forEach((port, byReason) -> byReason.forEach((reason, spell) -> {
            if (spell.until > now) {
                limited.add(new LimitedPortInfo(Ports.toOnos(port), names.name(port), reason, spell.since.toString()));
            }
        }));
        return limited;
    }

    public Set<Port> ports() {
        return counts.keySet();
    }

    /** With every reason. */
    public Map<String, Long> on(Port port) {
        AtomicLongArray known = counts.get(port);
        Map<String, Long> byReason = new LinkedHashMap<>();
        for (Drop reason : Drop.values()) {
            byReason.put(reason.key(), known == null ? 0 : known.get(reason.ordinal()));
        }
        return byReason;
    }

    synchronized void forget(String switchId) {
        counts.keySet().removeIf(port -> port.switchId().equals(switchId));
        spells.keySet().removeIf(port -> port.switchId().equals(switchId));
    }

    private static final class Spell {
        final Instant since = Instant.ofEpochMilli(System.currentTimeMillis());
        long until;
    }
}
