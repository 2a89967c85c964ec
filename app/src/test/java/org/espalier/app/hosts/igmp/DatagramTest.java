package org.espalier.app.hosts.igmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.BaseEncoding;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.espalier.api.MembershipProtocol;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms that a tag takes, and the frames other than IGMP and MLD. */
class DatagramTest {
    private static final byte[] REPORT = Frames.report(false,
            List.of(new GroupRecord(GroupRecord.Type.TO_EXCLUDE, Frames.ip("239.1.1.1"), List.of())), 0);

    @ParameterizedTest
    @CsvSource({"0x8100, 0x0064, 100, 0, false", "0x8100, 0xa000, 0, 0xa000, false", "0x8100, 0x1001, 1, 0x1000, false",
        "0x8100, 0xfffe, 4094, 0xf000, false", "0x8100, 0x0fff, 4095, 0, true", "0x88a8, 0x0064, 100, 0, true"})
    void readsOneTag(int type, int control, int vlan, int marking, boolean isBad) throws Malformed {
        byte[] frame = Frames.tagged(REPORT, type, control);
        Datagram datagram = Frames.datagram(frame);

        assertThat(List.of(datagram.vlan(), datagram.marking(), datagram.hasBadTag()))
                .isEqualTo(List.of(vlan, marking, isBad));
        assertThat(Frames.read(frame).isReport()).isTrue();
        assertThat(datagram.delivered()).isEqualTo(Frames.datagram(REPORT).delivered()).hasSameSizeAs(REPORT);
    }

    @ParameterizedTest
    @CsvSource({"0x8100", "0x88a8"})
    void takesNoFrameWithTwoTags(int outer) {
        assertThat(Datagram.in(ByteBuffer.wrap(Frames.tagged(Frames.tagged(REPORT, 0x8100, 5), outer, 100)))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"10.0.0.9, '', 105000", "fe80::9, 000100020023, 35000", "10.0.0.9, 0014000401020304000100020000, 5000",
        "fe80::9, 00010002ffff, 3600000"})
    void aHelloTellsHowLongItsRouterMayBeSilent(String router, String options, long millis) throws Malformed {
        RouterSign sign = PimHello.read(pim(router, "20000000" + options)).orElseThrow();

        assertThat(sign.address()).isEqualTo(Frames.ip(router));
        assertThat(sign.millis()).isEqualTo(millis);
    }

    @Test
    void onlyASoundHelloShowsARouter() throws Malformed {
        assertThat(PimHello.read(pim("10.0.0.9", "23000000"))).isEmpty();
        assertThatThrownBy(() -> PimHello.read(pim("10.0.0.9", "200000000001000200"))).hasMessage("too short");
        assertThatThrownBy(() -> PimHello.read(pim("fd00::9", "20000000"))).hasMessage("not from a router");
    }

    @ParameterizedTest
    @CsvSource({"10.0.0.9, 0.0.0.0, true", "fe80::9, ::, true", "0.0.0.0, 0.0.0.0, false", "10.0.0.9, 239.1.1.1, false",
        "223.255.255.254, 0.0.0.0, false", "fe80::ffff:ffff:ffff:ffff, ::, false"})
    void onlyAnothersGeneralQueryFromAnAddressShowsARouter(String sender, String group, boolean shows) {
        Query query = new Query(sender.contains(":") ? MembershipProtocol.MLDV2 : MembershipProtocol.IGMPV3,
                Frames.ip(sender), Frames.ip(group), List.of(), 10_000, false, 2, 125_000);

        assertThat(query.routerSign(new MembershipSettings()).map(RouterSign::millis))
                .isEqualTo(Optional.of(255_000L).filter(any -> shows));
    }

    private static Datagram pim(String sender, String hex) {
        Datagram datagram =
                Frames.datagram(Frames.pim(Frames.ip(sender), BaseEncoding.base16().lowerCase().decode(hex)));
        assertThat(datagram.isPim()).isTrue();
        return datagram;
    }
}
