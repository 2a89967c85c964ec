package org.espalier.app.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.routing.forwarding.Action;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.onlab.packet.IpAddress;

/** A flow as it travels, with the ids of its groups in the order of its actions. */
final class SimRule implements Switches.Rule {
    final ChannelId channel;
    final Flow flow;
    final List<Integer> groupIds;
    private final long id;

    SimRule(ChannelId channel, Flow flow, ToIntFunction<Group> ids) {
        this.channel = channel;
        this.flow = flow;
        groupIds = groupIds(flow.actions(), ids);
        id = idOf(channel, flow);
    }

    static long idOf(ChannelId channel, Flow flow) {
        Match match = flow.match();
        long id = 0;
        for (long part : new long[] {channel == null ? 0 : Arrays.hashCode(channel.group().toOctets()),
            match.switchId().hashCode(), match.inPort(), match.tag(), match.mark(), match.sender().hashCode(),
            match.isInSecondTable() ? 1 : 0, flow.priority()}) {
            id = Long.rotateLeft((id + part) * 0x9e3779b97f4a7c15L, 29);
        }
        return id;
    }

    static List<Integer> groupIds(List<Action> actions, ToIntFunction<Group> ids) {
        List<Integer> found = new ArrayList<>(1);
        for (Action action : actions) {
            if (action.group() != null) {
                found.add(ids.applyAsInt(action.group()));
            }
        }
        return found;
    }

    @Override
    public String switchId() {
        return flow.switchId();
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public int priority() {
        return flow.priority();
    }

    @Override
    public Optional<IpAddress> source() {
        return channel == null ? Optional.empty()
                : channel.source().or(() -> flow.match().sender().map(IpAddress::valueOf));
    }

    @Override
    public Optional<IpAddress> destination() {
        return Optional.ofNullable(channel).map(ChannelId::group);
    }

    @Override
    public Match match() {
        return flow.match();
    }

    @Override
    public String toString() {
        return "[" + channel + "] " + flow + " " + groupIds;
    }
}
