package org.espalier.offline.topology;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.espalier.routing.policy.Words;

/** A numeric attribute: the names it goes by, its range, and the units that may follow it. */
enum Quantity {
    DELAY(List.of("delay"), 0, 3.6e6, "ms", Map.of("ms", 1.0, "s", 1e3, "us", 1e-3, "µs", 1e-3, "ns", 1e-6)),
    BANDWIDTH(List.of("bandwidth"), 0.001, 1e9, "Mb/s", Map.of("kbps", 1e-3, "kb/s", 1e-3, "kbit/s", 1e-3,
            "mbps", 1.0, "mb/s", 1.0, "mbit/s", 1.0, "gbps", 1e3, "gb/s", 1e3, "gbit/s", 1e3)),
    LOSS(List.of("loss"), 0, 100, "%", Map.of("%", 1.0)),
    ZOO_SPEED(List.of("linkspeedraw"), 0, 1e15, "b/s", Map.of()),
    LATITUDE(List.of("latitude", "lat"), -90, 90, "degrees", Map.of()),
    LONGITUDE(List.of("longitude", "lon", "lng"), -180, 360, "degrees", Map.of());

    /** A decimal comma is taken, except before three digits, where it might separate thousands. */
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile(
            "([-+]?(?:\\d++,(?!\\d{3}(?!\\d))\\d++|\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?) ?(\\D*)");
    /** How pandas, R and Python write that there is no value. */
    private static final List<String> NO_VALUE = List.of("nan", "na", "n/a", "none", "null");

    private final List<String> names;
    private final double least;
    private final double most;
    private final String unit;
    private final Map<String, Double> scales;

    Quantity(List<String> names, double least, double most, String unit, Map<String, Double> scales) {
        this.names = names;
        this.least = least;
        this.most = most;
        this.unit = unit;
        this.scales = scales;
    }

    Optional<Double> of(Element element) {
        return names.stream().flatMap(name -> element.get(name).stream()).findFirst()
                .filter(text -> !NO_VALUE.contains(text.toLowerCase(Locale.ROOT))).map(text -> {
                    double value = parse(text);
                    if (!(value >= least && value <= most)) {
                        throw element.fault("%s must be a number from %s to %s (%s), not '%s'", names.get(0),
                                Words.of(least), Words.of(most), unit, StringUtils.abbreviate(text, 40));
                    }
                    return value;
                });
    }

    private double parse(String text) {
        Matcher parts = NUMBER_AND_UNIT.matcher(text.toLowerCase(Locale.ROOT).replace('\u2212', '-'));
        if (!parts.matches()) {
            return Double.NaN;
        }
        double scale = parts.group(2).isEmpty() ? 1 : scales.getOrDefault(parts.group(2), Double.NaN);
        return Double.parseDouble(parts.group(1).replace(',', '.')) * scale;
    }
}
