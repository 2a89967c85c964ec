package org.espalier.app.hosts.igmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.app.hosts.igmp.Frames.ip;

import java.util.List;
import java.util.Map;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.igmp.GroupRecord.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What another router's queries do to ours. */
class QuerierTest {
    private final Bench bench = new Bench(Map.of("igmpAddress", "10.0.0.5", "mldAddress", "fe80::5"), Map.of());

    @Test
    void byDefaultAsksSoThatEveryHostHearsAndYieldsToAnyRouter() {
        Bench plain = new Bench(Map.of(), Map.of());
        for (Bench each : List.of(plain, bench)) {
            each.router.start(0, false);
            each.pass(Bench.STEP);
        }
        assertThat(plain.queries.get(0).sender).isEqualTo(ip("223.255.255.254"));
        assertThat(plain.queriesFromNowhere).hasSize(1);
        assertThat(bench.queriesFromNowhere).isEmpty();

        plain.router.hear(new Query(MembershipProtocol.IGMPV3, ip("223.255.255.1"), ip("0.0.0.0"), List.of(), 1000,
                false, 2, 125_000), plain.now);
        assertThat(plain.router.otherQueriers()).containsExactly(ip("223.255.255.1"));
    }

    @Test
    void doesNotAskFromNowhereBesideARouter() {
        Bench plain = new Bench(Map.of(), Map.of());
        plain.facesRouter = true;
        plain.router.start(0, false);
        plain.pass(Bench.STEP);

        assertThat(plain.queries).hasSize(2);
        assertThat(plain.queriesFromNowhere).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"IGMPV3, 10.0.0.2, 239.1.1.1", "MLDV2, fe80::2, ff15::1"})
    void aQueryAboutOneGroupWinsNoElection(MembershipProtocol protocol, String router, String group) {
        bench.router.hear(new Query(protocol, ip(router), ip(group), List.of(), 1000, false, 2, 125_000), 0);

        assertThat(bench.router.otherQueriers()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"IGMPV3, 10.0.0.2, 0.0.0.0, 239.1.1.1", "MLDV2, fe80::2, ::, ff15::1"})
    void noQuerySetsTimersOfDays(MembershipProtocol protocol, String router, String all, String group) {
        bench.router.hear(new Query(protocol, ip(router), ip(all), List.of(), 3_174_400, false, 7, 31_744_000), 0);
        bench.hear(protocol, Type.TO_EXCLUDE, ip(group), List.of());
        assertThat(bench.router.groups().iterator().next().expiry()).isEqualTo(2_150_000);

        bench.pass(2_125_000);
        assertThat(bench.router.otherQueriers()).isEmpty();
        assertThat(bench.queries).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"IGMPV1, IGMPV3, 10.0.0.9, 0.0.0.0", "IGMPV2, IGMPV3, 10.0.0.9, 0.0.0.0", "MLDV1, MLDV2, fe80::9, ::"})
    void asksInAnOlderRoutersVersionUntilItFallsSilent(MembershipProtocol older, MembershipProtocol newest,
                                                       String router, String all) {
        bench.router.hear(new Query(older, ip(router), ip(all), List.of(), 10_000, false, 0, 0), 0);
        bench.router.start(0, false);
        bench.pass(300_000);

        assertThat(bench.queries).filteredOn(query -> query.group.equals(ip(all))).extracting(query -> query.protocol)
                .containsExactly(older, older, older, newest);
    }
}
