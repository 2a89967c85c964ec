package org.espalier.api;

/** Something whose failure would take both copies from a receiver. */
public final class SharedPartInfo {
    /** What can fail. */
    public enum Kind { SWITCH, LINK, RISK }

    private final Kind kind;
    private final String name;
    private final boolean forced;
    private final String reason;

    public SharedPartInfo(Kind kind, String name, boolean forced, String reason) {
        this.kind = kind;
        this.name = name;
        this.forced = forced;
        this.reason = reason;
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    /** Whether every route crosses it, on the network as it is now. */
    public boolean forced() {
        return forced;
    }

    public String reason() {
        return reason;
    }
}
