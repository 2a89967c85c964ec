package org.espalier.app.north.live;

import java.util.Collection;
import java.util.Optional;
import org.espalier.api.ChannelId;
import org.espalier.api.Health;
import org.espalier.api.RateInfo;
import org.espalier.app.engine.health.Checkup;
import org.espalier.app.model.Channel;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.StrategyName;
import org.onlab.packet.IpAddress;

/** A channel in a line. */
public final class ChannelSummary {
    private final String source;
    private final IpAddress group;
    private final String name;
    private final String rootName;
    private final StrategyName strategy;
    private final int receivers;
    private final int served;
    private final int pins;
    private final String problem;
    private final Health health;
    private final RateInfo rate;

    public ChannelSummary(String source, IpAddress group, String name, String rootName, StrategyName strategy,
                          int receivers, int served, int pins, String problem, Health health, RateInfo rate) {
        this.source = source;
        this.group = group;
        this.name = name;
        this.rootName = rootName;
        this.strategy = strategy;
        this.receivers = receivers;
        this.served = served;
        this.pins = pins;
        this.problem = problem;
        this.health = health;
        this.rate = rate;
    }

    static ChannelSummary of(Checkup checkup, Network network) {
        Channel channel = checkup.channel();
        Collection<Receiver> all = channel.plan().receivers();
        return new ChannelSummary(channel.id().sourceText(), channel.id().group(),
                channel.options().name().orElse(null), network.name(channel.plan().tree().root()),
                channel.options().strategy(), all.size(),
                (int) all.stream().filter(each -> each.state() == Receiver.State.SERVED).count(),
                (int) all.stream().filter(each -> each.pinnedRoute().isPresent()).count(),
                checkup.problem().orElse(null), checkup.health(), checkup.rate().orElse(null));
    }

    public ChannelId id() {
        return source.equals(ChannelId.ANY_SOURCE) ? ChannelId.anySource(group)
                : ChannelId.of(IpAddress.valueOf(source), group);
    }

    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** Why the switches do not have it. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    public Optional<RateInfo> rate() {
        return Optional.ofNullable(rate);
    }
}
