package org.espalier.routing.net;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One direction of a cable. Its two ports identify it; its qualities do not. */
public final class Link {
    /** What a link counts when no delay is configured: 1 ms. */
    public static final long DEFAULT_DELAY = 1_000_000;

    private final Port src;
    private final Port dst;
    private final long delay;
    private final double bandwidth;
    private final double loss;
    private final List<String> risks;
    /** Searches look links up in sets all the time. */
    private final int hash;
    /** Made when first asked for: every stored tree names the same few links. Threads that race make equal ones. */
    private String text;

    /** A link with the default delay, no limit on bandwidth and no loss. */
    public Link(Port src, Port dst) {
        this(src, dst, DEFAULT_DELAY, Double.POSITIVE_INFINITY, 0);
    }

    public Link(Port src, Port dst, long delayNanos, double bandwidthMbps, double lossPercent) {
        this(src, dst, delayNanos, bandwidthMbps, lossPercent, List.of());
    }

    private Link(Port src, Port dst, long delayNanos, double bandwidthMbps, double lossPercent, List<String> risks) {
        this.src = src;
        this.dst = dst;
        this.delay = delayNanos;
        this.bandwidth = bandwidthMbps;
        this.loss = lossPercent;
        this.risks = risks;
        this.hash = 31 * src.hashCode() + dst.hashCode();
    }

    public Port src() {
        return src;
    }

    public Port dst() {
        return dst;
    }

    public String from() {
        return src.switchId();
    }

    public String to() {
        return dst.switchId();
    }

    /** In nanoseconds: whole numbers, so that equal routes tie exactly. */
    public long delay() {
        return delay;
    }

    /** In Mb/s; infinite where none is configured. */
    public double bandwidth() {
        return bandwidth;
    }

    /** In percent. */
    public double loss() {
        return loss;
    }

    /** Its shared-risk groups, by name and in order: the links of one group may all fail together. */
    public List<String> risks() {
        return risks;
    }

    /** Reads the value of a {@code risk} attribute: names with commas between them. */
    public static List<String> parseRisks(String text) {
        return Stream.of(text.split(",")).map(String::strip).filter(group -> !group.isEmpty()).distinct().sorted()
                .collect(Collectors.toList());
    }

    public Link withRisks(Collection<String> groups) {
        return new Link(src, dst, delay, bandwidth, loss, List.copyOf(new TreeSet<>(groups)));
    }

    public Link reversed() {
        return new Link(dst, src, delay, bandwidth, loss, risks);
    }

    public boolean hasQualitiesOf(Link other) {
        return delay == other.delay && bandwidth == other.bandwidth && loss == other.loss && risks.equals(other.risks);
    }

    /** Whether the other link is this one, in either direction. */
    public boolean sameCable(Link other) {
        return equals(other) || src.equals(other.dst) && dst.equals(other.src);
    }

    public boolean touches(String switchId) {
        return from().equals(switchId) || to().equals(switchId);
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || other instanceof Link && src.equals(((Link) other).src) && dst.equals(((Link) other).dst);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        if (text == null) {
            text = src + ">" + dst;
        }
        return text;
    }
}
