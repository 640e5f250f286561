package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.col;

import dev.tendril.spark.internal.table.TermText;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.sql.Column;

/**
 * The columns that hold a variable: its text and, if it was read from the tables, its key. Joins
 * use the key, so Spark reads the text only where something else needs it.
 *
 * @param certain whether every row binds it
 * @param distinct about how many values it has
 */
record Slot(String name, Kind kind, boolean certain, double distinct) {
  private static final AtomicLong NAMES = new AtomicLong();

  /** What is known of the values. */
  enum Kind {
    NODE,
    STORED,
    EDGE,
    COMPUTED;

    Kind or(Kind other) {
      return this == other ? this : (isTerm() && other.isTerm()) ? STORED : COMPUTED;
    }

    boolean isTerm() {
      return this == NODE || this == STORED;
    }
  }

  /** No two columns have one name, so that joins need no qualifiers. */
  static String newName() {
    return "c" + NAMES.incrementAndGet();
  }

  static Slot of(Kind kind, boolean certain) {
    return new Slot(newName(), kind, certain, Double.MAX_VALUE);
  }

  Slot renamed() {
    return new Slot(newName(), kind, certain, distinct);
  }

  Slot with(boolean always) {
    return new Slot(name, kind, always, distinct);
  }

  boolean hasKey() {
    return kind != Kind.COMPUTED;
  }

  Column value() {
    return col(name);
  }

  /** Returns what is equal for the same value, and null for none. */
  Column key() {
    return hasKey() ? col(name + "k") : TermText.folded(value());
  }

  Column isBound() {
    return (hasKey() ? key() : value()).isNotNull();
  }

  Column same(Slot other) {
    return kind.or(other.kind) != Kind.COMPUTED
        ? key().equalTo(other.key())
        : TermText.folded(value()).equalTo(TermText.folded(other.value()));
  }

  /** Returns its columns, filled from some others. */
  List<Column> from(Column key, Column value) {
    return hasKey() ? List.of(key.as(name + "k"), value.as(name)) : List.of(value.as(name));
  }

  List<Column> from(Slot source) {
    return from(source.key(), source.value());
  }

  List<Column> columns() {
    return hasKey() ? List.of(key(), value()) : List.of(value());
  }
}
