package org.espalier.app.engine.health;

import java.util.List;
import org.espalier.api.AlarmInfo;

/** How the channels and switches did at the last survey: one node's, or the whole cluster's. */
public final class HealthReport {
    public static final HealthReport EMPTY = new HealthReport(List.of(), Totals.NONE);

    private final List<AlarmInfo> alarms;
    private final Totals totals;

    public HealthReport(List<AlarmInfo> alarms, Totals totals) {
        this.alarms = List.copyOf(alarms);
        this.totals = totals;
    }

    public List<AlarmInfo> alarms() {
        return alarms;
    }

    public Totals totals() {
        return totals;
    }
}
