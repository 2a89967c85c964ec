package org.espalier.app.hosts.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.espalier.app.hosts.igmp.Datagram;
import org.espalier.app.hosts.igmp.LoopProbe;
import org.espalier.app.hosts.membership.Drops;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.sources.FindAudience.Audience;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress;

class FirstPacketsTest {
    private static final Inflow INFLOW =
            new Inflow(new Port("A", 1, 100), IpAddress.valueOf("10.0.0.1"), IpAddress.valueOf("239.1.1.1"));
    private static final Port RECEIVER = new Port("B", 1, 100);

    private final Queue<Runnable> loop = new ArrayDeque<>();
    private final Drops drops = new Drops(new MembershipSettings());
    private final List<Long> delivered = new ArrayList<>();
    private final CompletableFuture<Boolean> admission = new CompletableFuture<>();
    private Audience audience = new Audience(null, List.of());
    private long now;
    private final FirstPackets packets = new FirstPackets(loop::add,
            inflow -> CompletableFuture.completedFuture(audience),
            (port, frame, marking) -> delivered.add(ByteBuffer.wrap(frame).getLong(38)), drops, () -> now);

    @Test
    void eachGoesOnceAndInOrderAsSoonAsTheTreeIsPlanned() {
        audience = new Audience(INFLOW.port, List.of(RECEIVER));
        Random random = new Random(13);
        for (long number = 0; number < 500; number++) {
            offer(number);
            for (int task = random.nextInt(3); task > 0 && !loop.isEmpty(); task--) {
                loop.remove().run();
            }
        }
        settle();

        assertThat(delivered).isEqualTo(LongStream.range(0, 500).boxed().collect(Collectors.toList()));
    }

    @Test
    void theyWaitForTheirChannelUpToALimit() {
        LongStream.range(0, FirstPackets.MOST_HELD + 3).forEach(this::offer);
        settle();
        audience = new Audience(INFLOW.port, List.of(RECEIVER));
        admission.complete(true);
        settle();

        assertThat(delivered).hasSize(FirstPackets.MOST_HELD);
        assertThat(drops.on(INFLOW.port.physical())).containsEntry("overFirstPackets", 3L);
    }

    @Test
    void aCopyOfAStreamThatEntersElsewhereGoesNowhere() {
        audience = new Audience(INFLOW.port.onVlan(200), List.of(RECEIVER));
        offer(1);
        settle();
        admission.complete(false);
        offer(2);
        settle();

        assertThat(delivered).isEmpty();
    }

    @Test
    void aPortIsChargedForEachCopy() {
        audience = new Audience(INFLOW.port, Collections.nCopies(FirstPackets.COPIES_PER_SECOND / 2, RECEIVER));
        LongStream.range(0, 3).forEach(this::offer);
        settle();
        now = 1000;
        offer(3);
        settle();

        assertThat(Set.copyOf(delivered)).containsOnly(0L, 1L, 3L);
    }

    private void offer(long number) {
        packets.offer(INFLOW, Datagram.in(ByteBuffer.wrap(LoopProbe.frame(INFLOW.source, INFLOW.group, number)))
                .orElseThrow(), admission);
    }

    private void settle() {
        while (!loop.isEmpty()) {
            loop.remove().run();
        }
    }
}
