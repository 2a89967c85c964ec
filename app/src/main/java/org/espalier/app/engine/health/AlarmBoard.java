package org.espalier.app.engine.health;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.espalier.api.AlarmInfo;
import org.espalier.api.AlarmInfo.Kind;
import org.espalier.api.ChannelId;

/** Makes an alarm of each symptom that lasts, and knows since when it has. For one thread. */
public final class AlarmBoard {
    /** A repair or a move is over well within this. */
    private static final long PATIENCE_MILLIS = 1500;
    /** Enough for a switch to connect again, or to pass to another master. */
    private static final long TOUCH_PATIENCE_MILLIS = 4000;

    private final Map<Symptom, Onset> onsets = new HashMap<>();

    /**
     * The alarms that stand.
     *
     * @param seen         every symptom that there is now, with the channels that have it
     * @param isConnecting whether this process has only just started or woken, so that switches have yet to connect
     * @param now          on the loop's clock, which never jumps
     * @param timeOfDay    in milliseconds after the Unix epoch
     */
    public List<AlarmInfo> update(Map<Symptom, List<ChannelId>> seen, boolean isConnecting, long now, long timeOfDay) {
        onsets.keySet().retainAll(seen.keySet());
        List<AlarmInfo> alarms = new ArrayList<>();
        seen.forEach((symptom, channels) -> {
            Onset onset = onsets.computeIfAbsent(symptom, any -> new Onset(now, timeOfDay));
            onset.isRaised |= symptom.kind() == Kind.SWITCH_OUT_OF_TOUCH
                    ? !isConnecting && now - onset.at >= TOUCH_PATIENCE_MILLIS
                    : symptom.isMeasured() || now - onset.at >= PATIENCE_MILLIS;
            if (onset.isRaised) {
                alarms.add(AlarmInfo.of(symptom.kind(), symptom.cause(), onset.timeOfDay, channels));
            }
        });
        return alarms;
    }

    private static final class Onset {
        final long at;
        final long timeOfDay;
        boolean isRaised;

        Onset(long at, long timeOfDay) {
            this.at = at;
            this.timeOfDay = timeOfDay;
        }
    }
}
