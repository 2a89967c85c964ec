package org.espalier.api;

import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** Something other than one copy for each receiver and none for anyone else. */
public final class FindingInfo {
    /** What happens to a packet. */
    public enum Kind {
        /** A receiver with a path to the source gets no copy, although nothing has failed. */
        MISSING,
        DUPLICATE,
        LOOP,
        LEAK,
        /** After a failure a receiver gets no copy, although a path remains. */
        UNPROTECTED,
        /** No path remains, so no rule could deliver. */
        UNSAVABLE
    }

    private final String source;
    private final IpAddress group;
    private final Kind kind;
    private final boolean fault;
    private final String failure;
    private final ConnectPoint port;
    private final String detail;

    public FindingInfo(String source, IpAddress group, Kind kind, boolean fault, String failure, ConnectPoint port,
                       String detail) {
        this.source = source;
        this.group = group;
        this.kind = kind;
        this.fault = fault;
        this.failure = failure;
        this.port = port;
        this.detail = detail;
    }

    public String source() {
        return source;
    }

    public IpAddress group() {
        return group;
    }

    public Kind kind() {
        return kind;
    }

    /** False for a loss that no rule could prevent, or that the channel's protection does not promise to. */
    public boolean fault() {
        return fault;
    }

    /** Such as "link A-B"; empty if it happens as the network is now. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    public ConnectPoint port() {
        return port;
    }

    public String detail() {
        return detail;
    }
}
