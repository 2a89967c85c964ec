package org.espalier.app.onos.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.Health;
import org.espalier.api.RateInfo;
import org.espalier.app.engine.health.HealthReport;
import org.espalier.app.engine.health.Totals;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.Place;
import org.espalier.app.model.Ports;
import org.espalier.app.north.live.ChannelSummary;
import org.espalier.app.north.live.SearchChannels;
import org.espalier.app.north.names.FindNames;
import org.espalier.app.north.names.HoldNames;
import org.espalier.app.north.transfer.Rehearse;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.StrategyName;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

class ImportAndSearchWireTest {
    private static final ConnectPoint A = ConnectPoint.deviceConnectPoint("of:000000000000000a/1");
    private static final Port B = Port.parse("of:000000000000000b/1.100");
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "232.1.1.1");

    static Stream<Object> messages() {
        ImportChannel channel = new ImportChannel(ID, new Place(Ports.of(A), null), new Place(B, null), A.deviceId(),
                ChannelOptions.DEFAULTS.with(ChannelOption.BANDWIDTH, "2.5"),
                List.of(new Place(B, HostId.hostId("00:00:00:00:00:07/None"))),
                List.of(new ImportChannel.Pinned(B, List.of(A))));
        return Stream.of(channel, new Rehearse(channel, 3, Map.of(A.toString(), 2500L)),
                new Rehearse.Outcome(true, Map.of(A.toString(), 2500L), List.of(B)),
                new SearchChannels("oslo", true, 50), new SearchChannels.Found(
                        List.of(new ChannelSummary("*", ID.group(), "news", "Oslo", StrategyName.SMRP, 3, 2, 1, null,
                                Health.FLOWING, new RateInfo(1.5, 800, List.of(800L)))), 70),
                new HoldNames(Map.of("news", ID), true), new FindNames(Set.of("news")),
                new FindNames.Bearer(ID, "news"),
                new HealthReport(List.of(AlarmInfo.of(AlarmInfo.Kind.PIN_FAILED, "why", 0, List.of(ID))), Totals.NONE));
    }

    @ParameterizedTest
    @MethodSource("messages")
    void arrivesAsItWasSent(Object message) {
        Class<?> expected = message.getClass();
        Object arrived = Wire.decode(Wire.encode(message), expected);

        assertThat(arrived).hasSameClassAs(message);
        assertThat(Wire.encode(arrived)).isEqualTo(Wire.encode(message));
    }
}
