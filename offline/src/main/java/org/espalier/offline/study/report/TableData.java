package org.espalier.offline.study.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.espalier.offline.study.report.Table.Cell;

/** A table for other programs, with one record for each cell. */
public final class TableData {
    private TableData() {
    }

    public static ObjectNode json(String study, Table table) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("study", study).put("name", table.name())
                .put("title", table.title()).put("note", table.note());
        ArrayNode rows = json.putArray("rows");
        for (Cell cell : table.cells()) {
            rows.addObject().put("row", cell.row()).put("column", cell.column()).put("value", rounded(cell.value()))
                    .put("ci95", rounded(cell.margin())).put("paper", cell.paper().orElse(null));
        }
        return json;
    }

    /** The values of a table's last column, by row. */
    public static ObjectNode lastColumn(Table table) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        table.cells().forEach(cell -> json.put(cell.row(), rounded(cell.value())));
        return json;
    }

    public static String csv(Table table) {
        return table.cells().stream().map(cell -> Stream.of(cell.row(), cell.column(), plain(cell.value()),
                        plain(cell.margin()), cell.paper().map(TableData::plain).orElse(""))
                        .map(StringEscapeUtils::escapeCsv).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining("", "row,column,value,ci95,paper\n", ""));
    }

    private static String plain(double value) {
        return Double.isNaN(value) ? "" : BigDecimal.valueOf(rounded(value)).toPlainString();
    }

    private static Double rounded(double value) {
        return Double.isNaN(value) ? null : Math.round(value * 1e4) / 1e4;
    }
}
