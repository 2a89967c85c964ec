package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.espalier.routing.policy.Protection;
import org.onosproject.net.ConnectPoint;

/** A link that carries a channel, and its protection. */
public final class BranchInfo {
    private final String from;
    private final String to;
    private final ConnectPoint src;
    private final ConnectPoint dst;
    private final Protection protection;
    private final String note;
    private final List<BypassInfo> bypasses;

    public BranchInfo(String from, String to, ConnectPoint src, ConnectPoint dst, Protection protection, String note,
                      List<BypassInfo> bypasses) {
        this.from = from;
        this.to = to;
        this.src = src;
        this.dst = dst;
        this.protection = protection;
        this.note = note;
        this.bypasses = List.copyOf(bypasses);
    }

    public String from() {
        return from;
    }

    public String to() {
        return to;
    }

    public ConnectPoint src() {
        return src;
    }

    public ConnectPoint dst() {
        return dst;
    }

    /** What the switches survive here on their own. */
    public Protection protection() {
        return protection;
    }

    /** Why that is less than was asked for. */
    public Optional<String> note() {
        return Optional.ofNullable(note);
    }

    public List<BypassInfo> bypasses() {
        return bypasses;
    }
}
