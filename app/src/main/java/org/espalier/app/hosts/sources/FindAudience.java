package org.espalier.app.hosts.sources;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.app.engine.request.Call;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Standby;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Receiver;
import org.onlab.packet.IpAddress;

/** Asks a group's owner which ports are to get a source's packets. */
@JsonTypeName("find-audience")
public final class FindAudience implements Call<FindAudience.Audience> {
    private final IpAddress source;
    private final IpAddress group;

    public FindAudience(IpAddress source, IpAddress group) {
        this.source = source;
        this.group = group;
    }

    /** By the plan, whether or not the switches have it yet. */
    Audience answer(List<Channel> ofGroup, Predicate<Port> isServed) {
        for (Channel channel : ofGroup) {
            Origin origin = channel.origin();
            Port entry = channel.id().source().filter(source::equals)
                    .flatMap(any -> origin.isOnStandby() ? origin.standby().map(Standby::port) : origin.ingress())
                    .orElse(origin.senders().get(source));
            if (entry != null) {
                return new Audience(entry, channel.plan().receivers().stream()
                        .filter(receiver -> receiver.state() != Receiver.State.UNREACHABLE).map(Receiver::port)
                        .filter(port -> !port.equals(entry.asReceiver()) && channel.interest(port).wants(source))
                        .filter(isServed).collect(Collectors.toList()));
            }
        }
        return new Audience(null, List.of());
    }

    IpAddress source() {
        return source;
    }

    IpAddress group() {
        return group;
    }

    @Override
    public Class<Audience> answerType() {
        return Audience.class;
    }

    /** Where a source's packets enter, and where they leave. */
    public static final class Audience {
        private final Port entry;
        private final List<Port> receivers;

        /** {@code entry} is null if no channel carries them. */
        public Audience(Port entry, List<Port> receivers) {
            this.entry = entry;
            this.receivers = List.copyOf(receivers);
        }

        boolean isFor(Inflow inflow) {
            return entry != null && inflow.entersAt(entry);
        }

        public List<Port> receivers() {
            return receivers;
        }
    }
}
