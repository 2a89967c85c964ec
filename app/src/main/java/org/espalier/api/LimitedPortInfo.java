package org.espalier.api;

import org.onosproject.net.ConnectPoint;

/** A port whose hosts have lately asked or sent more than a limit allows. */
public final class LimitedPortInfo {
    /** Which limit. */
    public enum Reason {
        RATE("sends more reports or new streams than maxReportsPerSecond allows"),
        GROUPS("asks for more groups than maxGroupsPerPort allows"),
        SOURCES("lists more sources than maxSourcesPerGroup allows"),
        STREAMS("sends more streams than maxStreamsPerPort or maxSourcesPerGroup allows"),
        FLOOD("floods reports, and is shut out");

        private final String text;

        Reason(String text) {
            this.text = text;
        }
    }

    private final ConnectPoint port;
    private final String name;
    private final Reason reason;
    private final String since;

    public LimitedPortInfo(ConnectPoint port, String name, Reason reason, String since) {
        this.port = port;
        this.name = name;
        this.reason = reason;
        this.since = since;
    }

    public ConnectPoint port() {
        return port;
    }

    /** The port by its switch's name. */
    public String name() {
        return name;
    }

    public Reason reason() {
        return reason;
    }

    /** In ISO 8601. */
    public String since() {
        return since;
    }

    /** In one line. */
    public String describe() {
        return name + " " + reason.text;
    }
}
