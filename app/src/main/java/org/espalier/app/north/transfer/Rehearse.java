package org.espalier.app.north.transfer;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.request.EngineCall;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.model.Channel;
import org.espalier.app.model.record.BookingRecord;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;

/** Plans one channel of an import on its owner, as if the channels before it were there, and keeps nothing. */
@JsonTypeName("rehearse")
public final class Rehearse implements EngineCall<Rehearse.Outcome> {
    private final ImportChannel request;
    private final int channelsBefore;
    private final Map<String, Long> kbpsBefore;

    /** {@code kbpsBefore} has what the import's earlier channels will book, by the port where each link starts. */
    public Rehearse(ImportChannel request, int channelsBefore, Map<String, Long> kbpsBefore) {
        this.request = request;
        this.channelsBefore = channelsBefore;
        this.kbpsBefore = kbpsBefore;
    }

    @Override
    public CompletableFuture<Outcome> runOn(Engine engine) {
        return CompletableFuture.completedFuture(
                engine.rehearse(request.id(), this::roomLeft, (current, planner) -> plan(current, planner, engine)));
    }

    private Outcome plan(Optional<Channel> current, Planner planner, Engine engine) {
        if (current.isEmpty()) {
            admit(engine);
        }
        Channel next = request.apply(current, planner, engine).orElseThrow();
        Map<String, Long> kbps = bookings(next, planner);
        current.ifPresent(channel -> bookings(channel, planner)
                .forEach((port, held) -> kbps.computeIfPresent(port, (same, needed) -> Math.max(0, needed - held))));
        return new Outcome(current.isEmpty(), kbps,
                request.pins().stream().map(ImportChannel.Pinned::receiver)
                        .filter(port -> !next.interests().containsKey(port)).collect(Collectors.toList()));
    }

    @Override
    public Class<Outcome> answerType() {
        return Outcome.class;
    }

    /** Refuses a channel that the engine would not admit. */
    private void admit(Engine engine) {
        ChannelId id = request.id();
        List<Channel> ofGroup = engine.channelsOf(id.group());
        if (!ofGroup.isEmpty() && (id.isShared() || ofGroup.get(0).id().isShared())) {
            throw new Refusal("it cannot share its group with channel %s", ofGroup.get(0).id());
        }
        int most = engine.settings().maxChannels();
        if (channelsBefore >= most) {
            throw new Refusal("there would be more than %d channels, which is the limit (maxChannels)", most);
        }
    }

    private FreeBandwidth roomLeft(FreeBandwidth room) {
        return link -> (Math.rint(room.on(link) * 1e3) - kbpsBefore.getOrDefault(link.src().toString(), 0L)) / 1e3;
    }

    private static Map<String, Long> bookings(Channel channel, Planner planner) {
        Map<String, Long> kbps = new HashMap<>();
        double mbps = channel.options().bandwidth();
        if (mbps > 0) {
            channel.layout(planner).links()
                    .forEach(link -> kbps.put(link.src().toString(), BookingRecord.kbps(mbps)));
        }
        return kbps;
    }

    /** What the channel will take, and which of its pins have no receiver. */
    public static final class Outcome {
        final boolean fresh;
        final Map<String, Long> kbps;
        final List<Port> idlePins;

        public Outcome(boolean fresh, Map<String, Long> kbps, List<Port> idlePins) {
            this.fresh = fresh;
            this.kbps = kbps;
            this.idlePins = idlePins;
        }
    }
}
