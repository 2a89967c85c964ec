package org.espalier.offline.topology;

/** A cable between two nodes, given by their ids. With no limit, its bandwidth is infinite. */
public record Edge(String source, String target, double delayMs, double bandwidthMbps, double lossPercent) {
}
