package org.espalier.app.onos.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;

class ProbeTest {
    private static final Link LINK = new Link(new Port("of:0000000000000001", 2), new Port("of:0000000000000002", 7));
    private static final byte[] FRAME = new Probe("192.168.77.1", LINK, 1L << 40).toFrame();

    @Test
    void aProbeIsReadBackWithOrWithoutPadding() {
        for (int padding : new int[] {0, 4}) {
            Probe read = Probe.in(ByteBuffer.wrap(Arrays.copyOf(FRAME, FRAME.length + padding))).orElseThrow();
            assertThat(List.of(read.node, read.link, read.number)).isEqualTo(List.of("192.168.77.1", LINK, 1L << 40));
        }
    }

    @Test
    void aTruncatedFrameIsNoProbe() {
        for (int length = 0; length < FRAME.length; length++) {
            assertThat(Probe.in(ByteBuffer.wrap(Arrays.copyOf(FRAME, length)))).isEmpty();
        }
    }

    @Test
    void aFrameThatIsDamagedPastItsAddressesNeverPassesForTheOriginal() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            byte[] damaged = FRAME.clone();
            damaged[12 + random.nextInt(FRAME.length - 12)] ^= (byte) (1 + random.nextInt(255));
            Probe.in(ByteBuffer.wrap(damaged)).ifPresent(read -> assertThat(read.toFrame()).isNotEqualTo(FRAME));
        }
    }
}
