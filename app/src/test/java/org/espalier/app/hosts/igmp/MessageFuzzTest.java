package org.espalier.app.hosts.igmp;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.common.collect.Maps;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.IpAddress;

/** Replays its seeds as a test. With JAZZER_FUZZ=1 in the environment, it searches for five minutes. */
class MessageFuzzTest {
    private static final int MOST = 3;

    static Stream<byte[]> seeds() {
        byte[] igmp = Frames.report(false, List.of(
                new GroupRecord(GroupRecord.Type.TO_EXCLUDE, Frames.ip("239.1.1.1"), Frames.ips("1.2.3.4"))), 1);
        byte[] mld = Frames.report(true,
                List.of(new GroupRecord(GroupRecord.Type.ALLOW, Frames.ip("ff3e::1"), Frames.ips("fd00::1"))), 0);
        byte[] mappedGroup = mld.clone();
        ByteBuffer.wrap(mappedGroup).putLong(74, 0).putLong(82, 0xffffef010101L);
        byte[] olderQuery = Frames.around(false, new byte[] {0x11, 100, 0, 0, 0, 0, 0, 0});
        IpAddress group = Frames.ip("232.1.1.1");
        byte[] swap = Frames.report(false, List.of(
                new GroupRecord(GroupRecord.Type.ALLOW, group, Frames.ips("1.0.0.1", "1.0.0.2", "1.0.0.3")),
                new GroupRecord(GroupRecord.Type.BLOCK, group, Frames.ips("1.0.0.1")),
                new GroupRecord(GroupRecord.Type.ALLOW, group, Frames.ips("1.0.0.4"))), 0);
        // From no address, so that the sources which it leaves stay until the port has been asked.
        swap = Frames.around(Frames.ip("0.0.0.0"), Arrays.copyOfRange(swap, 34, swap.length));
        byte[] hello = {0x20, 0, 0, 0, 0, 1, 0, 2, 0, 105, 0, 20, 0, 4, 1, 2, 3, 4};
        return Stream.of(igmp, mld, scripted(igmp, 34), scripted(mld, 62), scripted(mappedGroup, 62), olderQuery, swap,
                Frames.tagged(igmp, 0x8100, 0xb064), Frames.tagged(mld, 0x88a8, 4095), scripted(hello, 0),
                Frames.pim(Frames.ip("fe80::1"), hello), LoopProbe.frame(Frames.ip("1.0.0.1"), group, 1));
    }

    /**
     * The input is tried as one frame, and as a script of messages that are given sound headers and checksums, as IGMP
     * or MLD and as PIM. What the router learns, a proxy reports.
     */
    @MethodSource("seeds")
    @FuzzTest(maxDuration = "5m")
    void noInputBreaksTheParserOrTheRoutersLimits(byte[] input) {
        Bench bench = new Bench(Map.of("maxGroupsPerPort", MOST, "maxSourcesPerGroup", MOST), Map.of());
        Map<IpAddress.Version, Reporter> proxy = Maps.toMap(List.of(IpAddress.Version.values()),
                family -> new Reporter(family, bench.settings, MessageFuzzTest::requireReport, 0));
        bench.router.start(0, false);
        feed(bench, proxy, input);
        for (int at = 0; at + 2 < input.length; at += 2 + Byte.toUnsignedInt(input[at + 1])) {
            int end = Math.min(input.length, at + 2 + Byte.toUnsignedInt(input[at + 1]));
            byte[] message = Arrays.copyOfRange(input, at + 2, end);
            feed(bench, proxy, Frames.around(input[at] < 0, message));
            feed(bench, proxy, Frames.pim(Frames.ip(input[at] < 0 ? "fe80::1" : "10.0.0.1"), message));
            bench.pass(Bench.STEP * (input[at] & 31));
            bench.filters.forEach((group, filter) -> proxy.get(group.version()).want(group, Optional.of(filter)));
            proxy.values().forEach(reporter -> reporter.advance(bench.now));
        }

        bench.router.advance(Integer.MAX_VALUE);
        assertThat(bench.filters).isEmpty();
        assertThat(bench.router.groups()).isEmpty();
    }

    private static void feed(Bench bench, Map<IpAddress.Version, Reporter> proxy, byte[] frame) {
        boolean isMarked = Datagram.isMarked(ByteBuffer.wrap(frame));
        Datagram datagram = Datagram.in(ByteBuffer.wrap(frame)).orElse(null);
        if (datagram == null) {
            return;
        }
        assertThat(isMarked || LoopProbe.numberIn(datagram).isEmpty()).isTrue();
        assertThat(datagram.mostRecords()).isBetween(0, frame.length);
        requireSameWhenDelivered(datagram);
        try {
            Optional<Message> message = datagram.isMembership() ? MessageReader.read(datagram) : Optional.empty();
            message.ifPresent(heard -> {
                bench.router.hear(heard, bench.now);
                proxy.values().forEach(reporter -> reporter.hear(heard, bench.now));
            });
            (datagram.isPim() ? PimHello.read(datagram) : message.flatMap(heard -> heard.routerSign(bench.settings)))
                    .ifPresent(sign -> assertThat(sign.address().isZero() || sign.address().isMulticast()).isFalse());
        } catch (Malformed refused) {
            return;
        }
        assertThat(bench.filters).hasSizeLessThanOrEqualTo(MOST).allSatisfy((group, filter) -> {
            assertThat(group.isMulticast()).isTrue();
            assertThat(filter.sources()).hasSizeBetween(filter.includes() ? 1 : 0, MOST);
        });
    }

    private static void requireSameWhenDelivered(Datagram datagram) {
        ByteBuffer frame = FrameWriter.tagged(datagram.delivered(), 100, datagram.marking());
        Datagram copy = Datagram.in(frame).orElseThrow();
        assertThat(List.of(Datagram.isMarked(frame), copy.vlan(), copy.marking(), copy.source(), copy.destination()))
                .isEqualTo(List.of(true, 100, datagram.marking(), datagram.source(), datagram.destination()));
    }

    private static void requireReport(ByteBuffer frame) {
        try {
            assertThat(Frames.read(frame.array()).isReport()).isTrue();
        } catch (Malformed e) {
            throw new AssertionError(e);
        }
    }

    private static byte[] scripted(byte[] frame, int messageAt) {
        int length = frame.length - messageAt;
        return ByteBuffer.allocate(2 + length).put((byte) (messageAt == 62 ? -127 : 1)).put((byte) length)
                .put(frame, messageAt, length).array();
    }
}
