package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.model.SourceFilter;
import org.onlab.packet.IpAddress;

/** A router with a clock to turn, and a record of all that it does. Its queries are read back from their frames. */
final class Bench implements Router.Wiring {
    static final long STEP = 100;

    final MembershipSettings settings = new MembershipSettings();
    final List<Query> queries = new ArrayList<>();
    final List<Query> queriesFromNowhere = new ArrayList<>();
    final Map<IpAddress, SourceFilter> filters;
    final Map<Drop, Integer> drops = new EnumMap<>(Drop.class);
    final Router router;
    List<IpAddress> mappedSources = List.of();
    boolean facesRouter;
    long now;

    Bench(Map<String, ?> properties, Map<IpAddress, SourceFilter> inherited) {
        this(properties, inherited, new Quota());
    }

    Bench(Map<String, ?> properties, Map<IpAddress, SourceFilter> inherited, Quota quota) {
        settings.update(properties);
        filters = new HashMap<>(inherited);
        router = new Router(settings, this, quota, inherited, now);
    }

    /** From a host with no address, which the router cannot tell from any other. */
    void hear(MembershipProtocol protocol, GroupRecord.Type type, IpAddress group, List<IpAddress> sources) {
        hear(0, protocol, type, group, sources);
    }

    /** From the host with this number. */
    void hear(int host, MembershipProtocol protocol, GroupRecord.Type type, IpAddress group, List<IpAddress> sources) {
        router.hear(new Report(protocol, Frames.ip((group.isIp4() ? "0.0.0." : "::") + host),
                List.of(new GroupRecord(type, group, sources))), now);
    }

    void pass(long millis) {
        for (long end = now + millis; now < end;) {
            now += STEP;
            router.advance(now);
        }
    }

    @Override
    public void send(ByteBuffer frame) {
        try {
            Query query = (Query) Frames.read(frame.array());
            (query.sender.isZero() ? queriesFromNowhere : queries).add(query);
        } catch (Malformed e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void changed(IpAddress group, Optional<SourceFilter> filter) {
        filters.compute(group, (key, old) -> filter.orElse(null));
    }

    @Override
    public boolean allows(IpAddress group) {
        return true;
    }

    @Override
    public List<IpAddress> sourcesOf(IpAddress group) {
        return mappedSources;
    }

    @Override
    public boolean facesRouter() {
        return facesRouter;
    }

    @Override
    public void count(Drop reason, int times) {
        drops.merge(reason, times, Integer::sum);
    }
}
