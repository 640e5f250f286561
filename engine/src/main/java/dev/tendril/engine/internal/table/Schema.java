package dev.tendril.engine.internal.table;

import java.util.ArrayList;
import java.util.List;

/**
 * The columns of a table.
 *
 * @param ofEdges whether each row stands for an edge, whose id then follows as a hidden column
 */
public record Schema(List<Field> fields, boolean ofEdges) {
  /** The name of the column that traversal steps work on. */
  public static final String NODE = "node";

  /** What a traversal yields. */
  public static final Schema NODES = of(Field.node(NODE));

  /** What {@code Count} and {@code Write} yield. */
  public static final Schema COUNT = of(Field.integer("count"));

  public static Schema of(Field... fields) {
    return new Schema(List.of(fields), false);
  }

  public int width() {
    return fields.size();
  }

  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  /** Returns the index of the column of this name, or -1. */
  public int indexOf(String name) {
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the index of the column of nodes, or -1. */
  public int nodeColumn() {
    int index = indexOf(NODE);
    return index >= 0 && fields.get(index).type() == Field.Type.ID ? index : -1;
  }

  /** Tells whether the nodes are the only column. */
  public boolean isNodesOnly() {
    return fields.size() == 1 && nodeColumn() == 0;
  }

  public Schema with(Field field) {
    List<Field> wider = new ArrayList<>(fields);
    wider.add(field);
    return new Schema(wider, ofEdges);
  }

  /** Returns empty columns for a batch, the hidden one included. */
  public Column[] newColumns() {
    Column[] columns = new Column[width() + (ofEdges ? 1 : 0)];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = i < width() ? fields.get(i).type().newColumn() : new Column.Integers();
    }
    return columns;
  }
}
