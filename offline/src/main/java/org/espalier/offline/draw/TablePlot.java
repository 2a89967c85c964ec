package org.espalier.offline.draw;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.espalier.offline.draw.Svg.Anchor;
import org.espalier.offline.study.report.Table;
import org.espalier.offline.study.report.Table.Cell;
import org.espalier.offline.topology.Point;
import org.espalier.routing.policy.Words;

/** A table as curves, or as a panel of dots for each column. Bars are 95% intervals, and rings the paper's values. */
public final class TablePlot {
    private static final int WIDTH = 860;
    private static final int CURVES_HEIGHT = 380;
    private static final int TOP = 56;
    private static final int LEGEND_LEFT = WIDTH - 200;
    private static final int ROW_HEIGHT = 24;
    private static final int PANELS_LEFT = 190;
    /** Values that differ by more than this factor get a logarithmic axis. */
    private static final int WIDEST_LINEAR_RANGE = 50;

    private final Table table;
    private final Svg svg;

    private TablePlot(Table table, int height) {
        this.table = table;
        this.svg = new Svg(WIDTH, height);
        svg.title(table.title());
        if (table.cells().stream().anyMatch(cell -> cell.paper().isPresent())) {
            svg.key(new Point(24, height - 16), "none", Svg.INK, "the paper's value");
        }
    }

    public static String draw(Table table) {
        return table.curves() ? new TablePlot(table, CURVES_HEIGHT).curves()
                : new TablePlot(table, TOP + ROW_HEIGHT * table.rows().size() + 70).panels();
    }

    private String curves() {
        int bottom = CURVES_HEIGHT - 60;
        Axis x = Axis.linear(table.rows().stream().mapToDouble(Double::parseDouble), 64, LEGEND_LEFT - 30);
        DoubleSummaryStatistics range = values(table.cells()).summaryStatistics();
        Axis y = range.getMin() >= 1 && range.getMax() > WIDEST_LINEAR_RANGE * range.getMin()
                ? Axis.logarithmic(values(table.cells()), bottom, TOP)
                : Axis.linear(values(table.cells()), bottom, TOP);
        for (double tick : y.ticks()) {
            svg.line(new Point(x.start(), y.at(tick)), new Point(x.end(), y.at(tick)), Svg.FAINT, 1);
            svg.text(new Point(x.start() - 10, y.at(tick)), Anchor.END, Svg.MUTED, Words.of(tick));
        }
        x.ticks().forEach(tick ->
                svg.text(new Point(x.at(tick), bottom + 16), Anchor.MIDDLE, Svg.MUTED, Words.of(tick)));
        svg.text(new Point((x.start() + x.end()) / 2, bottom + 38), Anchor.MIDDLE, Svg.INK, table.across());
        for (int i = 0; i < table.columns().size(); i++) {
            String colour = Svg.colour(i);
            svg.key(new Point(LEGEND_LEFT, TOP + 22 * i), colour, colour, table.columns().get(i));
            Point previous = null;
            for (Cell cell : measured(i)) {
                double across = x.at(Double.parseDouble(cell.row()));
                Point point = new Point(across, y.at(cell.value()));
                if (previous != null) {
                    svg.line(previous, point, colour, 2);
                }
                mark(cell, value -> new Point(across, y.at(value)), colour);
                previous = point;
            }
        }
        return svg.toString();
    }

    private String panels() {
        List<String> rows = table.rows();
        double bottom = rowY(rows.size() - 0.5);
        double width = (WIDTH - PANELS_LEFT) / (double) table.columns().size();
        rows.forEach(row -> svg.text(new Point(PANELS_LEFT - 16, rowY(rows.indexOf(row))), Anchor.END, Svg.INK, row));
        svg.text(new Point(PANELS_LEFT - 16, TOP), Anchor.END, Svg.MUTED, table.across());
        for (int i = 0; i < table.columns().size(); i++) {
            Axis x = Axis.linear(values(measured(i)), PANELS_LEFT + i * width, PANELS_LEFT + (i + 1) * width - 32);
            svg.text(new Point((x.start() + x.end()) / 2, TOP), Anchor.MIDDLE, Svg.INK, table.columns().get(i));
            for (double tick : x.ticks()) {
                svg.line(new Point(x.at(tick), rowY(-0.5)), new Point(x.at(tick), bottom), Svg.FAINT, 1);
                if (width > 200 || x.at(tick) == x.start() || tick == x.ticks().get(x.ticks().size() - 1)) {
                    svg.text(new Point(x.at(tick), bottom + 12), Anchor.MIDDLE, Svg.MUTED, Words.of(tick));
                }
            }
            for (Cell cell : measured(i)) {
                mark(cell, value -> new Point(x.at(value), rowY(rows.indexOf(cell.row()))), Svg.colour(i));
            }
        }
        return svg.toString();
    }

    private static double rowY(double row) {
        return TOP + ROW_HEIGHT * (row + 1);
    }

    private void mark(Cell cell, DoubleFunction<Point> at, String colour) {
        svg.line(at.apply(cell.value() - cell.margin()), at.apply(cell.value() + cell.margin()), colour, 1.5);
        svg.dot(at.apply(cell.value()), 3, colour, colour);
        cell.paper().ifPresent(paper -> svg.dot(at.apply(paper), 6, "none", table.curves() ? colour : Svg.INK));
    }

    private List<Cell> measured(int column) {
        String name = table.columns().get(column);
        return table.cells().stream().filter(cell -> cell.column().equals(name) && cell.isMeasured()).toList();
    }

    private static DoubleStream values(List<Cell> cells) {
        return cells.stream().filter(Cell::isMeasured)
                .flatMapToDouble(cell -> DoubleStream.of(cell.value(), cell.paper().orElse(cell.value())));
    }
}
