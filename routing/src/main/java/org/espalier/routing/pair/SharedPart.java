package org.espalier.routing.pair;

import org.espalier.routing.policy.Words;

/** Something whose failure would take both copies from a receiver. */
public final class SharedPart {
    private final Kind kind;
    private final String name;
    private final boolean forced;

    SharedPart(Kind kind, String name, boolean forced) {
        this.kind = kind;
        this.name = name;
        this.forced = forced;
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    /** Whether every route of either copy crosses it, so that no plan could do without it. */
    public boolean isForced() {
        return forced;
    }

    public String reason() {
        return forced ? "every route must cross it" : "no way to part them there was found";
    }

    /** Such as "link A-B" or "risk group duct". */
    @Override
    public String toString() {
        return (kind == Kind.RISK ? "risk group" : Words.of(kind)) + " " + name;
    }

    /** What can fail. */
    public enum Kind { SWITCH, LINK, RISK }
}
