package org.espalier.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.espalier.routing.policy.Words;

/** Rows of text in aligned columns. A missing value shows as a dash. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    Table(String... headings) {
        rows.add(List.of(headings));
    }

    void add(Object... cells) {
        rows.add(Arrays.stream(cells).map(Table::text).collect(Collectors.toList()));
    }

    List<String> linesOr(String whenEmpty) {
        return rows.size() == 1 ? List.of(whenEmpty) : lines();
    }

    List<String> lines() {
        int[] widths = new int[rows.get(0).size()];
        for (int column = 0; column < widths.length; column++) {
            for (List<String> row : rows) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                line.append(row.get(column)).append(" ".repeat(widths[column] + 2 - row.get(column).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private static String text(Object cell) {
        if (cell instanceof Optional) {
            return text(((Optional<?>) cell).orElse(null));
        }
        if (cell instanceof Double) {
            return Words.of((Double) cell);
        }
        return cell == null ? "-" : cell instanceof Enum ? Words.of((Enum<?>) cell) : cell.toString();
    }
}
