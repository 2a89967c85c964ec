package org.espalier.offline.topology;

/** A position in a drawing, with y downwards. It says nothing about delay. */
public record Point(double x, double y) {
    public double distanceTo(Point other) {
        return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }
}
