package org.espalier.app.hosts.igmp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.igmp.GroupRecord.Type;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.model.SourceFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onlab.packet.IpAddress;

/** A proxy's reports, as our own router hears them. */
class ReporterTest {
    private final List<Report> sent = new ArrayList<>();
    private final Bench upstream = new Bench(Map.of("querySeconds", 10, "responseMillis", 2000, "igmpAddress",
            "10.0.0.9", "mldAddress", "fe80::9"), Map.of());
    private boolean losesNext;

    @ParameterizedTest
    @CsvSource({"239.0.0., 10.0.0.", "ff15::, fd00::"})
    void theRouterComesToWantWhatTheProxyDoesThoughSingleFramesAreLost(String groups, String sources) {
        Reporter reporter = reporter(Frames.ip(groups + 1).version());
        upstream.router.start(0, false);
        Random random = new Random(13);
        Map<IpAddress, SourceFilter> wanted = new HashMap<>();
        for (int round = 0; round < 300; round++) {
            for (int change = random.nextInt(4); change >= 0; change--) {
                IpAddress group = Frames.ip(groups + (1 + random.nextInt(3)));
                SourceFilter filter = new SourceFilter(random.nextBoolean(), random.ints(random.nextInt(3), 1, 5)
                        .mapToObj(host -> Frames.ip(sources + host)).collect(Collectors.toSet()));
                wanted.compute(group, (key, old) -> filter.equals(SourceFilter.NONE) ? null : filter);
                reporter.want(group, Optional.ofNullable(wanted.get(group)));
                losesNext = change == 0 && random.nextInt(4) == 0;
                pass(reporter, Bench.STEP * (1 + random.nextInt(3)));
            }
            pass(reporter, 3000);
            for (int group = 1; group <= 3; group++) {
                for (int host = 1; host <= 5; host++) {
                    assertThat(passes(upstream.filters, groups + group, sources + host)).as("round %d", round)
                            .isEqualTo(passes(wanted, groups + group, sources + host));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"IGMPV1, 10.0.0.9, 0.0.0.0, 239.1.1.1, 0", "IGMPV2, 10.0.0.9, 0.0.0.0, 239.1.1.1, 2",
        "MLDV1, fe80::9, ::, ff15::1, 2"})
    void speaksAnOlderQueriersVersion(MembershipProtocol protocol, String router, String all, String text, int leaves) {
        IpAddress group = Frames.ip(text);
        Reporter reporter = reporter(group.version());
        reporter.hear(new Query(protocol, Frames.ip(router), Frames.ip(all), List.of(), 1000, false, 0, 0), 0);
        pass(reporter, 1000);
        reporter.want(group, Optional.of(SourceFilter.ALL));
        pass(reporter, 1000);
        reporter.want(group, Optional.of(new SourceFilter(true, Set.of(Frames.ip(router)))));
        pass(reporter, 1000);
        reporter.want(group, Optional.empty());
        pass(reporter, 1000);

        assertThat(sent).extracting(report -> report.protocol).containsOnly(protocol);
        assertThat(sent).extracting(report -> report.records.get(0).asks())
                .isEqualTo(List.of(true, true, false, false).subList(0, 2 + leaves));
    }

    @Test
    void longListsAreSplitAndManyGroupsTakeTurns() {
        Reporter reporter = reporter(IpAddress.Version.INET);
        Set<IpAddress> many = IntStream.rangeClosed(1, 1000).mapToObj(IpAddress::valueOf).collect(Collectors.toSet());
        reporter.want(Frames.ip("232.1.1.1"), Optional.of(new SourceFilter(true, many)));
        reporter.want(Frames.ip("238.1.1.1"), Optional.of(new SourceFilter(false, many)));
        IntStream.range(0, 250).forEach(n -> reporter.want(Frames.ip("239.0.0." + n), Optional.of(SourceFilter.ALL)));

        pass(reporter, Bench.STEP);
        assertThat(upstream.filters).hasSize(Reporter.MOST_GROUPS);
        pass(reporter, 2 * Bench.STEP);
        assertThat(upstream.filters).hasSize(252);
        assertThat(upstream.filters.get(Frames.ip("232.1.1.1")).sources()).isEqualTo(many);
        assertThat(upstream.filters.get(Frames.ip("238.1.1.1")).sources()).hasSize(296);
    }

    @Test
    void aRouterThatNeverAsksIsToldAllTheSame() {
        Reporter reporter = reporter(IpAddress.Version.INET);
        reporter.want(Frames.ip("239.1.1.1"), Optional.of(SourceFilter.ALL));
        pass(reporter, 260_000);

        assertThat(sent).extracting(report -> report.records.get(0).type)
                .containsExactly(Type.TO_EXCLUDE, Type.TO_EXCLUDE, Type.IS_EXCLUDE, Type.IS_EXCLUDE);
        assertThat(sent).allMatch(report -> report.sender.isZero());
    }

    private Reporter reporter(IpAddress.Version family) {
        return new Reporter(family, new MembershipSettings(), frame -> {
            assertThat(frame.limit()).isLessThanOrEqualTo(1280);
            try {
                sent.add((Report) Frames.read(frame.array()));
            } catch (Malformed e) {
                throw new AssertionError(e);
            }
            if (!losesNext) {
                upstream.router.hear(sent.get(sent.size() - 1), upstream.now);
            }
            losesNext = false;
        }, 0);
    }

    private void pass(Reporter reporter, long millis) {
        for (long passed = 0; passed < millis; passed += Bench.STEP) {
            upstream.pass(Bench.STEP);
            upstream.queries.forEach(query -> reporter.hear(query, upstream.now));
            upstream.queries.clear();
            reporter.advance(upstream.now);
        }
    }

    private static boolean passes(Map<IpAddress, SourceFilter> filters, String group, String source) {
        return filters.getOrDefault(Frames.ip(group), SourceFilter.NONE).passes(Frames.ip(source));
    }
}
