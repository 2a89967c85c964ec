package org.espalier.app.hosts.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.espalier.api.LoopInfo;
import org.espalier.app.hosts.igmp.Datagram;
import org.espalier.app.hosts.igmp.LoopProbe;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress;

class LoopsTest implements Loops.Wiring {
    private static final IpAddress SOURCE = IpAddress.valueOf("fd00::1");
    private static final IpAddress GROUP = IpAddress.valueOf("ff15::1");
    private static final Port ENTRY = new Port("of:a", 1);
    private static final Port EXIT = new Port("of:b", 1, 100);

    private final Loops loops = new Loops(this);
    private final List<Port> receivers = new ArrayList<>(List.of(new Port("of:b", 2), EXIT));
    private boolean isBridged = true;
    private int probes;
    private long now;

    @Test
    void aLoopStandsWhileProbesGoRoundIt() {
        loops.cameBack(ENTRY, SOURCE, GROUP, true);
        pass(60_000);
        assertThat(described()).containsExactly("what leaves by of:b/1.100 comes back by of:a/1");
        assertThat(probes).isEqualTo(2 + 15);

        isBridged = false;
        pass(Loops.STANDS_MILLIS);
        assertThat(described()).isEmpty();
    }

    @Test
    void itEndsWhenItsExitGetsTheStreamNoMore() {
        loops.cameBack(ENTRY, SOURCE, GROUP, false);
        assertThat(described()).hasSize(1);

        receivers.remove(EXIT);
        pass(Loops.STANDS_MILLIS);
        assertThat(described()).isEmpty();
    }

    @Test
    void forgedPacketsBlameNoOtherPortAndCauseFewProbes() {
        isBridged = false;
        for (int number = 0; number < 100; number++) {
            loops.cameBack(ENTRY, SOURCE, GROUP, true);
            loops.probeCameBack(ENTRY, number);
        }
        assertThat(probes).isEqualTo(2);

        loops.cameBack(new Port("of:a", 2), SOURCE, GROUP, false);
        assertThat(described()).containsExactly("what leaves by an unknown port comes back by of:a/1");
        pass(Loops.STANDS_MILLIS);
        assertThat(described()).isEmpty();
    }

    @Override
    public void findReceivers(IpAddress source, IpAddress group, Consumer<List<Port>> then) {
        then.accept(receivers);
    }

    @Override
    public void send(Port port, byte[] frame) {
        probes++;
        if (isBridged && port.equals(EXIT)) {
            loops.probeCameBack(ENTRY, Datagram.in(ByteBuffer.wrap(frame)).flatMap(LoopProbe::numberIn).orElseThrow());
        }
    }

    @Override
    public long now() {
        return now;
    }

    private void pass(long millis) {
        for (long end = now + millis; now < end;) {
            now += Loops.PROBE_MILLIS;
            loops.review();
        }
    }

    private List<String> described() {
        return loops.describe(Network.builder().build()).stream().map(LoopInfo::describe).collect(Collectors.toList());
    }
}
