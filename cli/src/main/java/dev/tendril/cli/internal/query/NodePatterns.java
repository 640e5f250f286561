package dev.tendril.cli.internal.query;

import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.cli.internal.output.ResultTable.Cell;
import dev.tendril.engine.Graph;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Node;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Shows people a node as Cypher writes one, since its name alone may say nothing. */
public final class NodePatterns {
  private NodePatterns() {}

  /** Returns the table with each cell that holds a node as {@code (name:Label {key: value})}. */
  public static ResultTable of(ResultTable table, Tendril db) {
    return new ResultTable(
        table.columns(),
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return table.rows().hasNext();
          }

          @Override
          public List<Cell> next() {
            return table.rows().next().stream().map(cell -> describe(cell, db)).toList();
          }
        });
  }

  private static Cell describe(Cell cell, Tendril db) {
    if (!(cell.term() instanceof Node node)) {
      return cell;
    }
    try (Graph graph = db.snapshot()) {
      if (graph.elements().find(node).isEmpty()) {
        return cell;
      }
      Row row =
          graph
              .cypher(
                  "RETURN reduce(s = '', l IN labels($n) | s + ':' + l), properties($n)",
                  Map.of("n", node))
              .single();
      String start = (node instanceof Blank ? "" : cell.text()) + row.text(0);
      String properties = row.text(1).equals("{}") ? "" : row.text(1);
      String text = (start + " " + properties).strip();
      return text.isEmpty() ? cell : new Cell(node, "(" + text + ")");
    }
  }
}
