package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.storage.internal.LiteralKind;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Implements {@link CypherForms#KEY}. */
final class CypherKeys {
  private CypherKeys() {}

  /** Returns the key of one of the {@link CypherValues}. */
  static @Nullable Object of(@Nullable Object value) {
    if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 0x1p63) {
      return real.longValue();
    } else if (value instanceof List<?> list) {
      return list.stream().map(CypherKeys::of).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> keys = new LinkedHashMap<>();
      map.forEach((name, member) -> keys.put(name, of(member)));
      return keys;
    }
    return value;
  }

  /** Returns the keys of a column's first {@code size} cells. It decodes no node and no string. */
  static Column of(Column column, int size, Terms terms) {
    long[] cells = column.cells;
    @Nullable Object[] values = null;
    for (int row = 0; row < size; row++) {
      if (cells[row] == Cells.COMPUTED
          || (Cells.tag(cells[row]) == Cells.LITERAL
              && terms.literals().moveTo(Cells.id(cells[row])) != LiteralKind.STRING)) {
        if (values == null) {
          cells = Arrays.copyOf(cells, size);
          values = new Object[size];
        }
        values[row] = of(CypherValues.of(terms.meaning(column, row)));
        cells[row] = Cells.COMPUTED;
      }
    }
    return values == null ? column : new Column(cells, values);
  }
}
