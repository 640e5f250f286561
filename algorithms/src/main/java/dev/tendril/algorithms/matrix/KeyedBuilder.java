package dev.tendril.algorithms.matrix;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a sparse matrix whose rows and columns are numbered as their keys first appear. */
public final class KeyedBuilder<R, C> {
  private final Map<R, Integer> rows = new LinkedHashMap<>();
  private final Map<C, Integer> columns = new LinkedHashMap<>();
  private final SparseBuilder entries = new SparseBuilder(Integer.MAX_VALUE, Integer.MAX_VALUE);

  public KeyedBuilder<R, C> add(R row, C column, double value) {
    entries.add(
        rows.computeIfAbsent(row, key -> rows.size()),
        columns.computeIfAbsent(column, key -> columns.size()),
        value);
    return this;
  }

  public List<R> rowKeys() {
    return List.copyOf(rows.keySet());
  }

  public List<C> columnKeys() {
    return List.copyOf(columns.keySet());
  }

  public CsrMatrix toCsr(SparseBuilder.Duplicates duplicates) {
    return entries.toCsr(duplicates, rows.size(), columns.size());
  }
}
