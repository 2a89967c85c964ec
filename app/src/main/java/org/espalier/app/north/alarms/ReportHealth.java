package org.espalier.app.north.alarms;

import com.fasterxml.jackson.annotation.JsonTypeName;
import org.espalier.app.engine.health.HealthReport;
import org.espalier.app.engine.request.Call;

/** Asks a node for its alarms and totals. It answers from its last survey, so at once. */
@JsonTypeName("report-health")
public final class ReportHealth implements Call<HealthReport> {
    @Override
    public Class<HealthReport> answerType() {
        return HealthReport.class;
    }
}
