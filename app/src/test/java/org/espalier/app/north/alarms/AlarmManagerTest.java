package org.espalier.app.north.alarms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.LimitedPortInfo;
import org.espalier.api.LoopInfo;
import org.espalier.api.PortFaults;
import org.junit.jupiter.api.Test;
import org.onosproject.net.ConnectPoint;

class AlarmManagerTest {
    private static final ChannelId ONE = ChannelId.parse("10.0.0.1", "232.1.1.1");
    private static final ChannelId TWO = ChannelId.parse("10.0.0.1", "232.1.1.2");

    @Test
    void aLoopAndAPortOverItsLimitAreAlarmsFromWhenTheyBegan() {
        ConnectPoint port = ConnectPoint.deviceConnectPoint("of:0000000000000001/1");
        PortFaults faults = new PortFaults(List.of(new LoopInfo(port, "A/1", port, "C/1", "1970-01-01T00:00:05.5Z")),
                List.of(new LimitedPortInfo(port, "A/1", LimitedPortInfo.Reason.FLOOD, "1970-01-01T00:00:02Z")));

        assertThat(AlarmManager.alarmsOf(faults)).extracting(AlarmInfo::kind, AlarmInfo::cause, AlarmInfo::since)
                .containsExactly(tuple(AlarmInfo.Kind.LOOP, faults.loops().get(0).describe(), Instant.ofEpochSecond(5)),
                        tuple(AlarmInfo.Kind.PORT_OVER_LIMIT, faults.limited().get(0).describe(),
                                Instant.ofEpochSecond(2)));
    }

    @Test
    void whatTwoNodesSayOfOneCauseIsOneAlarmAndTheGravestComesFirst() {
        List<AlarmInfo> merged = AlarmManager.merged(Stream.of(
                AlarmInfo.of(AlarmInfo.Kind.PIN_FAILED, "link A-B failed", 1000, List.of(ONE)),
                AlarmInfo.of(AlarmInfo.Kind.SOURCE_SILENT, "port A/1 is down", 9000, List.of(TWO)),
                AlarmInfo.of(AlarmInfo.Kind.SOURCE_SILENT, "port A/1 is down", 7500, List.of(ONE))));

        assertThat(merged).extracting(AlarmInfo::kind, AlarmInfo::since, AlarmInfo::channels, AlarmInfo::examples)
                .containsExactly(tuple(AlarmInfo.Kind.SOURCE_SILENT, Instant.ofEpochSecond(7), 2, List.of(ONE, TWO)),
                        tuple(AlarmInfo.Kind.PIN_FAILED, Instant.ofEpochSecond(1), 1, List.of(ONE)));
    }
}
