package org.espalier.app.north.alarms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelId;
import org.junit.jupiter.api.Test;

class AlarmManagerTest {
    private static final ChannelId ONE = ChannelId.parse("10.0.0.1", "232.1.1.1");
    private static final ChannelId TWO = ChannelId.parse("10.0.0.1", "232.1.1.2");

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
