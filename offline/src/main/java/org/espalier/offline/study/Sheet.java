package org.espalier.offline.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table before it is measured: its words, and the paper's values by row and column. */
record Sheet(String name, String title, String across, boolean curves, String note, Map<List<String>, Double> paper) {
    /** For rows that are kinds of thing, or columns with different units. */
    static Sheet of(String name, String title, String across, String note) {
        return new Sheet(name, title, across, false, note, Map.of());
    }

    static Sheet ofCurves(String name, String title, String across, String note) {
        return new Sheet(name, title, across, true, note, Map.of());
    }

    Sheet withPaper(String column, List<?> rows, double... values) {
        Map<List<String>, Double> more = new HashMap<>(paper);
        for (int i = 0; i < values.length; i++) {
            more.put(List.of(rows.get(i).toString(), column), values[i]);
        }
        return new Sheet(name, title, across, curves, note, more);
    }
}
