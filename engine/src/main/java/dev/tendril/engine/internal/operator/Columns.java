package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.Step;

/** Finds the columns that steps need, or says what the table has instead. */
final class Columns {
  private Columns() {}

  static int find(Schema schema, Step.Column column) {
    int index = schema.indexOf(column.name());
    // A path names its column as written, but the spaces in it mean nothing.
    for (int i = 0; index < 0 && i < schema.width(); i++) {
      if (squeeze(schema.fields().get(i).name()).equals(squeeze(column.name()))) {
        index = i;
      }
    }
    if (index < 0) {
      String hint = Spelling.suggest(column.name(), schema.names());
      boolean selectable = hint.isEmpty() && (schema.nodeColumn() >= 0 || schema.ofEdges());
      throw Run.error(
          column.at(),
          "Unknown column '%s'. %s%s"
              .formatted(
                  column.name(),
                  listing(schema),
                  selectable ? " Select adds a property as a column." : hint));
    }
    return index;
  }

  /** Returns a table after checking that it has a column of nodes. */
  static Operator withNodes(Operator table, String step, Position at) {
    if (table.schema().nodeColumn() < 0) {
      throw Run.error(at, step + " needs a table with a node column. " + listing(table.schema()));
    }
    return table;
  }

  private static String listing(Schema schema) {
    return "The table has: " + String.join(", ", schema.names()) + ".";
  }

  private static String squeeze(String name) {
    return name.replaceAll("\\s*([|/^!?*+{},()])\\s*", "$1");
  }
}
