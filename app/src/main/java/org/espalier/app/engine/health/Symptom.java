package org.espalier.app.engine.health;

import org.espalier.api.AlarmInfo;
import org.espalier.routing.policy.Words;

/** Something that is wrong. Equal symptoms, of however many channels, make one alarm. */
public final class Symptom {
    private final AlarmInfo.Kind kind;
    private final String cause;
    private final boolean isMeasured;

    /** {@code cause} must name nothing that is particular to one channel, and no figure that moves. */
    public Symptom(AlarmInfo.Kind kind, String cause) {
        this(kind, cause, false);
    }

    private Symptom(AlarmInfo.Kind kind, String cause, boolean isMeasured) {
        this.kind = kind;
        this.cause = cause;
        this.isMeasured = isMeasured;
    }

    /** One that the counters have shown over whole polls, and that therefore cannot be a passing state. */
    static Symptom measured(AlarmInfo.Kind kind, String cause) {
        return new Symptom(kind, cause, true);
    }

    boolean isMeasured() {
        return isMeasured;
    }

    public AlarmInfo.Kind kind() {
        return kind;
    }

    public String cause() {
        return cause;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Symptom && kind == ((Symptom) other).kind && cause.equals(((Symptom) other).cause);
    }

    @Override
    public int hashCode() {
        return 31 * cause.hashCode() + kind.ordinal();
    }

    @Override
    public String toString() {
        return Words.of(kind) + ": " + cause;
    }
}
