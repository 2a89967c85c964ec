package org.espalier.offline.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One trial's observations. A cell's value is a ratio of two sums, which also covers means and success rates. */
final class Tally {
    private final Map<Key, Ratio> cells = new LinkedHashMap<>();

    void add(Sheet sheet, Object row, String column, double value) {
        add(sheet, row, column, value, 1);
    }

    void count(Sheet sheet, Object row, String column, boolean success) {
        add(sheet, row, column, success ? 1 : 0);
    }

    /** With no weight, this only gives the cell its place in the table. */
    void add(Sheet sheet, Object row, String column, double sum, double weight) {
        cells.merge(new Key(sheet.name(), row.toString(), column), new Ratio(sum, weight), Ratio::plus);
    }

    /** By how many percent {@code value} exceeds {@code base}. */
    void addExcess(Sheet sheet, Object row, String column, double value, double base) {
        add(sheet, row, column, 100 * (value - base) / base);
    }

    Set<Key> keys() {
        return cells.keySet();
    }

    Ratio get(Key key) {
        return cells.getOrDefault(key, Ratio.NONE);
    }

    record Key(String sheet, String row, String column) {
    }

    record Ratio(double sum, double weight) {
        static final Ratio NONE = new Ratio(0, 0);

        static Ratio pool(List<Ratio> trials) {
            return trials.stream().reduce(NONE, Ratio::plus);
        }

        /**
         * Half the width of the pooled ratio's 95% interval. Observations within a trial share a network, so only
         * the trials count as independent.
         */
        static double margin(List<Ratio> trials) {
            Ratio all = pool(trials);
            int count = trials.size();
            double squares = trials.stream().mapToDouble(trial -> Math.pow(trial.sum - all.value() * trial.weight, 2))
                    .sum();
            return studentsT(count - 1) * Math.sqrt(squares * count / (count - 1)) / all.weight;
        }

        /** The 97.5th percentile by Fisher's series, which is within 1% from two degrees of freedom up. */
        private static double studentsT(double freedom) {
            return 1.95996 + (2.3723 + (2.8225 + (2.5558 + 1.5895 / freedom) / freedom) / freedom) / freedom;
        }

        Ratio plus(Ratio other) {
            return new Ratio(sum + other.sum, weight + other.weight);
        }

        double value() {
            return weight == 0 ? Double.NaN : sum / weight;
        }
    }
}
