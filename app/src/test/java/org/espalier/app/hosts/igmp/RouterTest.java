package org.espalier.app.hosts.igmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.api.MembershipProtocol.IGMPV1;
import static org.espalier.api.MembershipProtocol.IGMPV2;
import static org.espalier.api.MembershipProtocol.IGMPV3;
import static org.espalier.app.hosts.igmp.Frames.ip;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.igmp.GroupRecord.Type;
import org.espalier.app.model.SourceFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onlab.packet.IpAddress;

/** With the default timers. A source is written as a digit, and a filter as +included or -excluded sources. */
class RouterTest {
    private static final IpAddress GROUP = ip("239.1.1.1");
    private static final long MEMBERSHIP = 270_000;
    private static final long LAST_MEMBER = 2000;

    private Bench bench = new Bench(Map.of(), Map.of());

    /**
     * RFC 3376, 6.4, from INCLUDE({1,2}) and from EXCLUDE({1,2},{4,5}). The filter is given at once, after the queries
     * have gone unanswered, and when all that the record has not renewed has run out. G is a query about the group.
     */
    @ParameterizedTest
    @CsvSource({
        "false, IS_INCLUDE, 23,  +123, '',   +123, +23",
        "false, ALLOW,      23,  +123, '',   +123, +23",
        "false, BLOCK,      23,  +12,  2,    +1,   ''",
        "false, TO_INCLUDE, 23,  +123, 1,    +23,  +23",
        "false, IS_EXCLUDE, 23,  -3,   '',   -3,   -23",
        "false, TO_EXCLUDE, 23,  -3,   2,    -23,  -23",
        "true,  IS_INCLUDE, 234, -5,   '',   -5,   +234",
        "true,  ALLOW,      234, -5,   '',   -5,   +234",
        "true,  BLOCK,      234, -45,  23,   -2345, ''",
        "true,  TO_INCLUDE, 234, -5,   G 1,  +234, +234",
        "true,  IS_EXCLUDE, 234, -4,   '',   -4,   -24",
        "true,  TO_EXCLUDE, 234, -4,   23,   -234, -234"})
    void followsTheTables(boolean excluding, Type type, String sources, String atOnce, String asked, String unanswered,
                          String later) {
        if (excluding) {
            hear(IGMPV3, Type.IS_EXCLUDE, "45");
        }
        hear(IGMPV3, Type.ALLOW, "12");
        bench.pass(10_000);

        hear(IGMPV3, type, sources);
        assertThat(filter()).isEqualTo(atOnce);
        assertThat(asked()).isEqualTo(asked);
        bench.pass(LAST_MEMBER);
        assertThat(filter()).isEqualTo(unanswered);
        bench.pass(MEMBERSHIP - 10_000);
        assertThat(filter()).isEqualTo(later);
        bench.pass(10_000 - LAST_MEMBER);
        assertThat(filter()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"IS_INCLUDE", "TO_INCLUDE"})
    void repeatingAnEmptyIncludeKeepsNothingAlive(Type type) {
        hear(IGMPV3, Type.TO_EXCLUDE, "");
        while (bench.now < LAST_MEMBER) {
            assertThat(filter()).isEqualTo("-");
            hear(IGMPV3, type, "");
            bench.pass(Bench.STEP);
        }
        hear(IGMPV3, type, "");

        assertThat(bench.router.groups()).isEmpty();
        assertThat(asked()).isEqualTo("G G");
    }

    @Test
    void aQueryThatWasAnsweredIsRepeatedWithTheSFlag() {
        hear(IGMPV3, Type.ALLOW, "12");
        hear(IGMPV3, Type.BLOCK, "12");
        hear(IGMPV3, Type.IS_INCLUDE, "2");
        bench.pass(LAST_MEMBER);

        assertThat(asked()).isEqualTo("12 1 2");
        assertThat(bench.queries).extracting(query -> query.suppresses).containsExactly(false, false, true);
        assertThat(filter()).isEqualTo("+2");
    }

    @Test
    void olderHostsAreNotCutOffByNewerOnes() {
        hear(IGMPV2, Type.IS_EXCLUDE, "");
        hear(IGMPV3, Type.BLOCK, "1");
        hear(IGMPV3, Type.TO_EXCLUDE, "2");
        hear(IGMPV1, Type.IS_EXCLUDE, "");
        hear(IGMPV2, Type.TO_INCLUDE, "");
        bench.pass(MEMBERSHIP - 1000);
        assertThat(filter()).isEqualTo("-");
        assertThat(asked()).isEmpty();
        assertThat(bench.router.groups().iterator().next().protocol()).contains(IGMPV1);

        hear(IGMPV3, Type.IS_EXCLUDE, "");
        bench.pass(1000);
        hear(IGMPV3, Type.BLOCK, "1");
        bench.pass(LAST_MEMBER);
        assertThat(filter()).isEqualTo("-1");
    }

    @Test
    void anIgmpv1HostGetsItsTenSecondsWhateverTheQuerySays() {
        bench = new Bench(Map.of("querySeconds", 1, "responseMillis", 500), Map.of());
        hear(IGMPV1, Type.IS_EXCLUDE, "");
        hear(IGMPV2, Type.IS_EXCLUDE, "");
        bench.pass(12_400);
        assertThat(filter()).isEqualTo("-");
        bench.pass(100);
        assertThat(filter()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"232.1.1.1, 10.0.0.9, IGMPV3, IGMPV2", "ff35::1, fd00::9, MLDV2, MLDV1"})
    void anySourceReportsDoNotDisturbASourceSpecificGroup(String group, String source, MembershipProtocol newer,
                                                          MembershipProtocol older) {
        bench.hear(newer, Type.ALLOW, ip(group), Frames.ips(source));
        bench.hear(newer, Type.TO_EXCLUDE, ip(group), List.of());
        bench.hear(older, Type.IS_EXCLUDE, ip(group), List.of());
        bench.hear(older, Type.TO_INCLUDE, ip(group), List.of());
        bench.pass(LAST_MEMBER);

        assertThat(bench.filters.get(ip(group)).sources()).containsExactly(ip(source));
        assertThat(bench.drops).isEqualTo(Map.of(Drop.NOT_SOURCE_SPECIFIC, 3));
    }

    @Test
    void startsWithQuickQueriesInTheVersionThatIsSet() {
        bench = new Bench(Map.of("igmpVersion", 2, "mldVersion", 1), Map.of());
        bench.router.start(Bench.STEP, true);
        bench.pass(32_000);
        assertThat(bench.queries).extracting(query -> query.protocol + " " + query.maxResponse)
                .containsExactly("IGMPV2 1000", "MLDV1 1000", "IGMPV2 10000", "MLDV1 10000");
        bench.pass(124_000);
        assertThat(bench.queries).hasSize(4);
        bench.pass(1000);
        assertThat(bench.queries).hasSize(6);
    }

    @Test
    void aLoserOfTheElectionFollowsTheWinnersQueriesAndTimers() {
        bench.router.hear(new Query(IGMPV3, ip("10.0.0.9"), ip("0.0.0.0"), List.of(), 2000, false, 3, 10_000), 0);
        hear(IGMPV3, Type.TO_EXCLUDE, "");
        hear(IGMPV3, Type.TO_INCLUDE, "");
        assertThat(bench.router.groups().iterator().next().expiry()).isEqualTo(34_000);

        bench.router.hear(new Query(IGMPV3, ip("10.0.0.9"), GROUP, List.of(), 500, true, 3, 10_000), 0);
        bench.pass(2000);
        assertThat(filter()).isEqualTo("-");
        bench.router.hear(new Query(IGMPV3, ip("10.0.0.9"), GROUP, List.of(), 500, false, 3, 10_000), bench.now);
        bench.pass(1500);
        assertThat(filter()).isEmpty();

        bench.pass(27_400);
        assertThat(bench.queries).isEmpty();
        bench.pass(100);
        assertThat(bench.queries).hasSize(1);
        assertThat(bench.router.otherQueriers()).isEmpty();
    }

    @Test
    void whatIsInheritedLastsUntilHostsHaveHadTimeToAnswer() {
        Map<IpAddress, SourceFilter> inherited = Map.of(GROUP, new SourceFilter(false, Set.of(ip("1.1.1.1"))),
                ip("232.1.1.1"), new SourceFilter(true, Set.of(ip("1.1.1.1"))));
        bench = new Bench(Map.of(), inherited);
        bench.pass(MEMBERSHIP - Bench.STEP);
        assertThat(bench.filters).isEqualTo(inherited);
        bench.pass(Bench.STEP);
        assertThat(bench.filters).isEmpty();
    }

    @Test
    void prolongingMembershipsDoesNotUndoALeave() {
        hear(IGMPV3, Type.ALLOW, "12");
        bench.pass(100_000);
        hear(IGMPV3, Type.BLOCK, "1");
        bench.router.prolong(bench.now);
        bench.pass(LAST_MEMBER);
        assertThat(filter()).isEqualTo("+2");
        bench.pass(MEMBERSHIP - LAST_MEMBER - Bench.STEP);
        assertThat(filter()).isEqualTo("+2");
    }

    @ParameterizedTest
    @CsvSource({"IGMPV3, 0.0.0.0, 232.1.1.1, 10.0.0.", "MLDV2, fe80::1, ff35::1, fd00::"})
    void aHostAtTheLimitCanSwapOneSourceForAnother(MembershipProtocol protocol, String host, String group, String net) {
        bench = new Bench(Map.of("maxSourcesPerGroup", 1),
                Map.of(ip(group), new SourceFilter(true, Set.of(ip(net + 1)))));
        bench.router.hear(new Report(protocol, ip(host), List.of(
                new GroupRecord(Type.ALLOW, ip(group), Frames.ips(net + 2, net + 3)),
                new GroupRecord(Type.BLOCK, ip(group), Frames.ips(net + 1)))), 0);
        assertThat(bench.filters.get(ip(group)).sources()).containsOnly(ip(net + 1));

        bench.pass(LAST_MEMBER);
        assertThat(bench.filters.get(ip(group)).sources()).containsOnly(ip(net + 2));
        assertThat(bench.drops).isEqualTo(Map.of(Drop.OVER_SOURCES, 1));
    }

    @Test
    void aSwapAtTheLimitTakesNoSourceFromAnotherHost() {
        bench = new Bench(Map.of("maxSourcesPerGroup", 1), Map.of());
        hear(IGMPV3, Type.ALLOW, "1");
        hear(IGMPV3, Type.BLOCK, "1");
        hear(IGMPV3, Type.ALLOW, "2");
        assertThat(filter()).isEqualTo("+1");

        hear(IGMPV3, Type.IS_INCLUDE, "1");
        bench.pass(LAST_MEMBER);
        hear(IGMPV3, Type.IS_INCLUDE, "2");
        assertThat(filter()).isEqualTo("+1");
        assertThat(bench.drops).isEqualTo(Map.of(Drop.OVER_SOURCES, 1));
    }

    @ParameterizedTest
    @CsvSource({"10.1.1.1, 239.1.1.1", "fd00::1, ff15::1"})
    void aRecordForNoGroupSpoilsOnlyItself(String bad, String good) throws Malformed {
        bench.router.hear(Frames.read(Frames.report(ip(good).isIp6(), List.of(
                new GroupRecord(Type.TO_EXCLUDE, ip(bad), List.of()),
                new GroupRecord(Type.TO_EXCLUDE, ip(good), List.of())), 0)), 0);

        assertThat(bench.filters).containsOnlyKeys(ip(good));
        assertThat(bench.drops).isEqualTo(Map.of(Drop.MALFORMED, 1));
    }

    @ParameterizedTest
    @CsvSource({"232.1.1.1, 10.0.0.9, IGMPV2", "232.1.1.1, 10.0.0.9, IGMPV3", "ff35::1, fd00::9, MLDV1"})
    void aJoinForAnySourceGetsTheMappedOnesUntilItsLeave(String group, String source, MembershipProtocol protocol) {
        bench.mappedSources = Frames.ips(source);
        bench.hear(protocol, Type.IS_EXCLUDE, ip(group), List.of());
        assertThat(bench.filters).containsEntry(ip(group), new SourceFilter(true, Set.of(ip(source))));

        bench.hear(protocol, Type.TO_INCLUDE, ip(group), List.of());
        bench.pass(LAST_MEMBER);
        assertThat(bench.filters).isEmpty();
        assertThat(bench.drops).isEmpty();
    }

    @Test
    void aPortsFiltersAreLimitedInAll() {
        List<IpAddress> sources = IntStream.rangeClosed(1, 1024).mapToObj(IpAddress::valueOf)
                .collect(Collectors.toList());
        for (int group = 0; group <= 128; group++) {
            bench.hear(IGMPV3, Type.ALLOW, ip("232.0.0." + group), sources);
        }
        assertThat(bench.filters).hasSize(128);
        assertThat(bench.drops).isEqualTo(Map.of(Drop.OVER_SOURCES, 1024));

        bench.router.advance(MEMBERSHIP);
        bench.now = MEMBERSHIP;
        bench.hear(IGMPV3, Type.ALLOW, GROUP, sources);
        assertThat(bench.filters).containsOnlyKeys(GROUP);
    }

    @Test
    void aPortsVlansHaveTheirOwnLimitAndOneTogether() {
        Quota quota = new Quota();
        List<Bench> vlans = Stream.generate(() -> new Bench(Map.of("maxGroupsPerPort", 2), Map.of(), quota))
                .limit(Quota.GROUP_FACTOR + 1).collect(Collectors.toList());
        vlans.forEach(vlan -> Frames.ips("239.0.0.1", "239.0.0.2", "239.0.0.3")
                .forEach(group -> vlan.hear(IGMPV3, Type.TO_EXCLUDE, group, List.of())));
        assertThat(vlans).extracting(vlan -> vlan.filters.size()).containsExactly(2, 2, 2, 2, 2, 2, 2, 2, 0);

        vlans.get(0).router.discard();
        vlans.get(Quota.GROUP_FACTOR).hear(IGMPV3, Type.TO_EXCLUDE, GROUP, List.of());
        assertThat(vlans.get(Quota.GROUP_FACTOR).filters).containsOnlyKeys(GROUP);
    }

    private void hear(MembershipProtocol protocol, Type type, String sources) {
        bench.hear(protocol, type, GROUP,
                sources.chars().mapToObj(digit -> ip("10.0.0." + (char) digit)).collect(Collectors.toList()));
    }

    private String filter() {
        SourceFilter filter = bench.filters.get(GROUP);
        return filter == null ? "" : (filter.includes() ? "+" : "-") + digits(List.copyOf(filter.sources()));
    }

    private String asked() {
        return bench.queries.stream().map(query -> query.sources.isEmpty() ? "G" : digits(query.sources))
                .collect(Collectors.joining(" "));
    }

    private static String digits(List<IpAddress> sources) {
        return sources.stream().map(source -> String.valueOf(source.toOctets()[3])).sorted()
                .collect(Collectors.joining());
    }
}
