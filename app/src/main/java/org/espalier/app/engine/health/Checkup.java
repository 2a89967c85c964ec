package org.espalier.app.engine.health;

import com.google.common.collect.Ordering;
import java.util.Optional;
import java.util.Set;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Health;
import org.espalier.api.RateInfo;
import org.espalier.app.model.Channel;

/** How one channel does at one moment. */
public final class Checkup {
    private final Channel channel;
    private final ChannelInfo.Status status;
    private final String problem;
    private final Set<Symptom> symptoms;
    private final RateInfo rate;

    /** {@code problem} is null if the switches have the channel, and {@code rate} if it is not known. */
    public Checkup(Channel channel, ChannelInfo.Status status, String problem, Set<Symptom> symptoms, RateInfo rate) {
        this.channel = channel;
        this.status = status;
        this.problem = problem;
        this.symptoms = Set.copyOf(symptoms);
        this.rate = rate;
    }

    /** With the plan that its stream follows, which may be the standby's. */
    public Channel channel() {
        return channel;
    }

    public ChannelInfo.Status status() {
        return status;
    }

    /** Why the switches do not have it. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    public Set<Symptom> symptoms() {
        return symptoms;
    }

    public Optional<RateInfo> rate() {
        return Optional.ofNullable(rate);
    }

    public Health health() {
        boolean isFlowing = status == ChannelInfo.Status.INSTALLED && rate != null && rate.packetsPerSecond() > 0;
        Health worst = channel.interests().isEmpty() ? Health.IDLE : isFlowing ? Health.FLOWING : Health.UNKNOWN;
        for (Symptom symptom : symptoms) {
            worst = Ordering.natural().min(worst, healthWith(symptom.kind()));
        }
        return worst;
    }

    private static Health healthWith(AlarmInfo.Kind kind) {
        switch (kind) {
            case CHANNEL_FAILED:
                return Health.FAILED;
            case RECEIVER_UNSERVED:
                return Health.UNSERVED;
            case SOURCE_SILENT:
                return Health.SILENT;
            case SWITCH_OUT_OF_TOUCH:
                return Health.UNKNOWN;
            default:
                return Health.DEGRADED;
        }
    }
}
