package org.espalier.app.support;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What {@code cfg} sets. Any thread may read it. A bad value is logged, and the last good one stays in force. */
public final class Settings {
    private static final Logger LOG = LoggerFactory.getLogger(Settings.class);
    private static final Pattern TAG_RANGE = Pattern.compile("(\\d{1,4})-(\\d{1,4})");
    private static final int HIGHEST_VLAN = 4094;

    /** The whole-number settings. {@code Espalier.cfgdef} declares them to ONOS, with these defaults. */
    public enum Key {
        HOLD_DOWN_MILLIS("holdDownMillis", 1000, 0, 60_000),
        RESHAPE_SECONDS("reshapeSeconds", 30, 1, 86_400),
        MAX_CHANNELS("maxChannels", 20_000, 1, 1_000_000),
        CONGESTION_PERCENT("congestionPercent", 80, 1, 100),
        RESERVE_PERCENT("reservePercent", 30, 0, 99),
        MAX_EXTRA_HOPS("maxExtraHops", 16, 0, 1000);

        private final String key;
        private final int byDefault;
        private final int least;
        private final int most;

        Key(String key, int byDefault, int least, int most) {
            this.key = key;
            this.byDefault = byDefault;
            this.least = least;
            this.most = most;
        }
    }

    private volatile Map<Key, Integer> numbers = Map.of();
    private volatile int[] tags = {3000, 3999};

    public void update(Map<String, ?> properties) {
        Map<Key, Integer> updated = new HashMap<>(numbers);
        for (Key setting : Key.values()) {
            Object value = properties.get(setting.key);
            String text = value == null ? String.valueOf(setting.byDefault) : value.toString().trim();
            if (text.matches("\\d{1,9}") && Integer.parseInt(text) >= setting.least
                    && Integer.parseInt(text) <= setting.most) {
                updated.put(setting, Integer.parseInt(text));
            } else {
                LOG.warn("Ignoring {} '{}': it must be from {} to {}", setting.key, text, setting.least, setting.most);
            }
        }
        numbers = updated;
        if (properties.get("bypassTags") != null) {
            updateTags(properties.get("bypassTags").toString().trim());
        }
    }

    public int get(Key setting) {
        return numbers.getOrDefault(setting, setting.byDefault);
    }

    public int firstTag() {
        return tags[0];
    }

    public int lastTag() {
        return tags[1];
    }

    private void updateTags(String text) {
        Matcher range = TAG_RANGE.matcher(text);
        int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
        int last = range.matches() ? Integer.parseInt(range.group(2)) : 0;
        if (first >= 1 && first <= last && last <= HIGHEST_VLAN) {
            tags = new int[] {first, last};
        } else {
            LOG.warn("Ignoring bypassTags '{}': it must be a range within 1-{}", text, HIGHEST_VLAN);
        }
    }
}
