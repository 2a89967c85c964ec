package org.espalier.offline.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.espalier.offline.study.report.Table.Cell;
import org.espalier.routing.policy.Words;

/** A table for the terminal, which is also Markdown. */
public final class TableText {
    public static final String LEGEND = "Each value has its 95% interval after ±, and the paper's value in brackets.";

    private static final int WIDTH = 110;

    private TableText() {
    }

    public static String of(String study, Table table) {
        List<List<String>> grid = new ArrayList<>();
        grid.add(Stream.concat(Stream.of(table.across()), table.columns().stream()).toList());
        for (String row : table.rows()) {
            grid.add(Stream.concat(Stream.of(row), table.columns().stream()
                    .map(column -> table.cell(row, column).map(cell -> format(table, cell)).orElse(""))).toList());
        }
        int[] widths = IntStream.range(0, grid.get(0).size())
                .map(i -> grid.stream().mapToInt(line -> line.get(i).length()).max().orElseThrow()).toArray();
        grid.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        String lines = grid.stream().map(line -> IntStream.range(0, widths.length)
                        .mapToObj(i -> StringUtils.rightPad(line.get(i), widths[i]))
                        .collect(Collectors.joining(" | ", "| ", " |\n"))).collect(Collectors.joining());
        return study + "/" + table.name() + ": " + table.title() + "\n\n" + lines + "\n"
                + WordUtils.wrap(table.note(), WIDTH) + "\n";
    }

    private static String format(Table table, Cell cell) {
        if (!cell.isMeasured()) {
            return "no cases";
        }
        boolean large = table.cells().stream().anyMatch(any -> any.column().equals(cell.column()) && any.value() >= 10);
        return String.format(Locale.ROOT, large ? "%.1f ±%.1f" : "%.2f ±%.2f", cell.value(), cell.margin())
                + cell.paper().map(paper -> " (" + Words.of(paper) + ")").orElse("");
    }
}
