package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** One direction of a link, and what Espalier puts on it. */
public final class LinkInfo {
    private final String from;
    private final String to;
    private final ConnectPoint src;
    private final ConnectPoint dst;
    private final double delayMs;
    private final double lossPercent;
    private final Double bandwidthMbps;
    private final double bookedMbps;
    private final Double loadMbps;
    private final boolean heldDown;
    private final int channels;
    private final boolean unheard;
    private final List<String> risk;

    /** A link that probes cross. */
    public LinkInfo(String from, String to, ConnectPoint src, ConnectPoint dst, double delayMs, double lossPercent,
                    Double bandwidthMbps, double bookedMbps, Double loadMbps, boolean heldDown, int channels) {
        this(from, to, src, dst, delayMs, lossPercent, bandwidthMbps, bookedMbps, loadMbps, heldDown, channels, false);
    }

    /** A link that is in no risk group. */
    public LinkInfo(String from, String to, ConnectPoint src, ConnectPoint dst, double delayMs, double lossPercent,
                    Double bandwidthMbps, double bookedMbps, Double loadMbps, boolean heldDown, int channels,
                    boolean unheard) {
        this(from, to, src, dst, delayMs, lossPercent, bandwidthMbps, bookedMbps, loadMbps, heldDown, channels, unheard,
                List.of());
    }

    public LinkInfo(String from, String to, ConnectPoint src, ConnectPoint dst, double delayMs, double lossPercent,
                    Double bandwidthMbps, double bookedMbps, Double loadMbps, boolean heldDown, int channels,
                    boolean unheard, List<String> risk) {
        this.from = from;
        this.to = to;
        this.src = src;
        this.dst = dst;
        this.delayMs = delayMs;
        this.lossPercent = lossPercent;
        this.bandwidthMbps = bandwidthMbps;
        this.bookedMbps = bookedMbps;
        this.loadMbps = loadMbps;
        this.heldDown = heldDown;
        this.channels = channels;
        this.unheard = unheard;
        this.risk = List.copyOf(risk);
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

    public double delayMs() {
        return delayMs;
    }

    public double lossPercent() {
        return lossPercent;
    }

    /** Its configured capacity. */
    public Optional<Double> bandwidthMbps() {
        return Optional.ofNullable(bandwidthMbps);
    }

    public double bookedMbps() {
        return bookedMbps;
    }

    /** What it sent during the last statistics poll. */
    public Optional<Double> loadMbps() {
        return Optional.ofNullable(loadMbps);
    }

    /** Whether it is kept out of trees for a while, because it has been flapping. */
    public boolean heldDown() {
        return heldDown;
    }

    /** How many it carries. */
    public int channels() {
        return channels;
    }

    /** Whether no probe crosses it, although it is not known to have failed. It keeps its trees and gets no new one. */
    public boolean unheard() {
        return unheard;
    }

    /** Its shared-risk groups: links that have one in common may fail together. */
    public List<String> risk() {
        return risk;
    }
}
