package org.espalier.app.engine.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelId;
import org.junit.jupiter.api.Test;

class AlarmBoardTest {
    private static final Symptom CUT = new Symptom(AlarmInfo.Kind.RECEIVER_UNSERVED, "link A-B is down");
    private static final Symptom AWAY = new Symptom(AlarmInfo.Kind.SWITCH_OUT_OF_TOUCH, "switch B is out of touch");
    private static final List<ChannelId> THOUSAND = IntStream.range(0, 1000).map(i -> 999 - i)
            .mapToObj(i -> ChannelId.parse("10.0.0.1", "232.0." + i / 256 + "." + i % 256))
            .collect(Collectors.toList());

    private final AlarmBoard board = new AlarmBoard();

    @Test
    void oneCauseIsOneAlarmFromWhenItWasFirstSeenUntilItIsGone() {
        assertThat(see(CUT, false, 1000)).isEmpty();
        see(CUT, false, 3000);
        AlarmInfo alarm = see(CUT, false, 60_000).get(0);

        assertThat(alarm.since()).isEqualTo(Instant.ofEpochSecond(1));
        assertThat(alarm.channels()).isEqualTo(1000);
        assertThat(alarm.examples()).hasSize(5).isSorted().startsWith(ChannelId.parse("10.0.0.1", "232.0.0.0"));
        assertThat(board.update(Map.of(), false, 62_000, 62_000)).isEmpty();
        assertThat(see(CUT, false, 64_000)).isEmpty();
    }

    @Test
    void aSwitchIsGivenTimeToConnectButAnAlarmThatStandsStays() {
        assertThat(see(AWAY, true, 0)).isEmpty();
        assertThat(see(AWAY, true, 20_000)).isEmpty();
        assertThat(see(AWAY, false, 30_000)).hasSize(1);
        assertThat(see(AWAY, true, 40_000)).hasSize(1);
    }

    private List<AlarmInfo> see(Symptom symptom, boolean isConnecting, long now) {
        return board.update(Map.of(symptom, THOUSAND), isConnecting, now, now);
    }
}
