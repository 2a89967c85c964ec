package org.espalier.app.onos.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.espalier.api.HostPortInfo;
import org.espalier.api.LimitedPortInfo;
import org.espalier.api.LoopInfo;
import org.espalier.api.MemberInfo;
import org.espalier.api.MembershipProtocol;
import org.espalier.api.Memberships;
import org.espalier.api.PortFaults;
import org.espalier.api.RefusedJoin;
import org.espalier.api.RouterPortInfo;
import org.espalier.app.hosts.sources.AdmitStream;
import org.espalier.app.hosts.sources.FindAudience;
import org.espalier.app.hosts.sources.ProfilePairs;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** What nodes ask and tell each other about hosts. */
class HostsWireTest {
    private static final Port TAGGED = new Port("of:0000000000000001", 1, 100);
    private static final ConnectPoint POINT = Ports.toOnos(TAGGED);
    private static final IpAddress SOURCE = IpAddress.valueOf("fd00::1");
    private static final IpAddress GROUP = IpAddress.valueOf("ff15::1");
    private static final String SINCE = "2020-01-01T00:00:00Z";

    static Stream<Object> values() {
        List<LoopInfo> loops = List.of(new LoopInfo(POINT, "A/1", null, null, SINCE),
                new LoopInfo(POINT, "A/1", POINT, "A/1.100", SINCE));
        List<LimitedPortInfo> limited = List.of(new LimitedPortInfo(POINT, "A/1", LimitedPortInfo.Reason.FLOOD, SINCE));
        return Stream.of(new AdmitStream(TAGGED, SOURCE, GROUP), new FindAudience(SOURCE, GROUP),
                new FindAudience.Audience(null, List.of()), new FindAudience.Audience(TAGGED, List.of(TAGGED)),
                new ProfilePairs.ListDiscovered(GROUP), new PortFaults(loops, limited), new Memberships(
                        List.of(new MemberInfo(POINT, 100, "A/1.100", GROUP, MemberInfo.Mode.INCLUDE, List.of(SOURCE),
                                MembershipProtocol.MLDV2, SOURCE, 5)),
                        List.of(new HostPortInfo(POINT, 100, "A/1.100", List.of(SOURCE), Map.of("badTag", 1L))),
                        List.of(new RefusedJoin("*", GROUP, POINT, 100, "A/1.100", "too far")),
                        List.of(new RouterPortInfo(POINT, 100, "A/1.100", RouterPortInfo.Family.IPV6, true,
                                List.of(SOURCE), "B/1.100")), loops, limited, List.of("a warning")));
    }

    @ParameterizedTest
    @MethodSource("values")
    void comesBackTheSame(Object value) {
        assertThat(Wire.decode(Wire.encode(value), value.getClass())).usingRecursiveComparison()
                .withEqualsForType(Objects::equals, IpAddress.class)
                .withEqualsForType(Objects::equals, ConnectPoint.class).isEqualTo(value);
    }
}
