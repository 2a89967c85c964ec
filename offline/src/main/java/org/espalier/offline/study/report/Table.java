package org.espalier.offline.study.report;

import java.util.List;
import java.util.Optional;

/**
 * One experiment's results.
 *
 * @param name   unique within its study, and part of its files' names
 * @param across what the rows stand for
 * @param curves the rows are numbers and the columns share one unit, so each column can be drawn as a curve
 * @param note   how to read it, and where it differs from the paper
 */
public record Table(String name, String title, String across, boolean curves, String note, List<Cell> cells) {
    public List<String> rows() {
        return cells.stream().map(Cell::row).distinct().toList();
    }

    public List<String> columns() {
        return cells.stream().map(Cell::column).distinct().toList();
    }

    public Optional<Cell> cell(String row, String column) {
        return cells.stream().filter(cell -> cell.row.equals(row) && cell.column.equals(column)).findFirst();
    }

    /**
     * A measured value.
     *
     * @param value  NaN if the network gave nothing to measure
     * @param margin half the width of its 95% confidence interval
     */
    public record Cell(String row, String column, double value, double margin, Optional<Double> paper) {
        public boolean isMeasured() {
            return !Double.isNaN(value);
        }
    }
}
