package dev.tendril.engine.internal.function;

import dev.tendril.algorithms.internal.Names;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.XsdValue;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Orders all values by one {@link Plan.Collation}, in one direction. It belongs to one thread. */
public final class Collator implements Comparator<Collator.Key> {
  private enum Rank {
    NOTHING,
    BLANK,
    IRI,
    VALUE,
    TEXT,
    OTHER,
    /** Whatever goes by {@link CypherValues#compare}. */
    COMPOUND
  }

  /** A value made ready for comparing. */
  public static final class Key {
    private static final Key NOTHING = new Key(Rank.NOTHING, null, "", "");

    private final Rank rank;
    private final @Nullable XsdValue value;
    private final String text;
    private final String tieBreaker;
    private @Nullable Object compound;

    private Key(Rank rank, @Nullable XsdValue value, String text, String tieBreaker) {
      this.rank = rank;
      this.value = value;
      this.text = text;
      this.tieBreaker = tieBreaker;
    }

    /** Returns its characters if it sorts among the texts, and otherwise null. */
    public @Nullable String text() {
      return rank == Rank.TEXT ? text : null;
    }

    /** Estimates what it takes on the heap. */
    public long bytes() {
      return 88 + 2L * text.length() + Values.bytes(compound);
    }
  }

  private final boolean printed;
  private final boolean byValue;
  private final int sign;
  private final Environment environment;

  public Collator(Plan.Collation collation, boolean descending, Environment environment) {
    printed = collation == Plan.Collation.PRINTED;
    byValue = collation == Plan.Collation.VALUES;
    sign = descending ? -1 : 1;
    this.environment = environment;
  }

  public Key keyOf(Column column, int row) {
    if (byValue) {
      return compound(CypherValues.of(environment.terms().meaning(column, row)));
    }
    long cell = column.cells[row];
    if (Cells.tag(cell) != Cells.LITERAL) {
      return keyOf(environment.terms().value(column, row));
    }
    LiteralReader reader = environment.terms().literals();
    return reader.moveTo(Cells.id(cell)).hasValue()
        ? new Key(Rank.VALUE, reader.value(), "", "")
        : keyOf(Terms.meaning(reader));
  }

  private static Key compound(@Nullable Object value) {
    Key key = new Key(Rank.COMPOUND, null, "", "");
    key.compound = value;
    return key;
  }

  Key keyOf(@Nullable Object value) {
    if (value == null) {
      return Key.NOTHING;
    } else if (value instanceof Number number) {
      return new Key(Rank.VALUE, XsdValue.of(XsdArithmetic.plain(number)), "", "");
    } else if (value instanceof String text) {
      return new Key(Rank.TEXT, null, text, "");
    } else if (value instanceof Node node) {
      return printed
          ? new Key(Rank.TEXT, null, environment.run().print(node), "")
          : new Key(node instanceof Blank ? Rank.BLANK : Rank.IRI, null, Values.iriOf(node), "");
    }
    if (!(Values.asTerm(value) instanceof Literal literal)) {
      return compound(value);
    }
    XsdValue parsed = literal.isText() ? null : XsdValue.of(literal);
    return parsed != null
        ? new Key(Rank.VALUE, parsed, "", "")
        : new Key(
            literal.isText() ? Rank.TEXT : Rank.OTHER,
            null,
            literal.text(),
            printed ? "" : literal.isText() ? literal.language() : literal.datatype());
  }

  /**
   * Returns a number that never falls as keys rise: the rank, and the first bits of the value or
   * text.
   */
  @SuppressWarnings("EnumOrdinal") // Ranks and families sort in the order declared.
  public long prefix(Key key) {
    if (printed && key.rank == Rank.NOTHING) {
      return Long.MAX_VALUE;
    }
    long bits = 0;
    if (key.value != null) {
      long real = Double.doubleToLongBits(key.value.key());
      bits =
          (long) key.value.family().ordinal() << 52 | (real ^ (real >> 63 | Long.MIN_VALUE)) >>> 12;
    }
    for (int i = 0, c = 0; i < Math.min(8, key.text.length()) && c < 0x7F; i++) {
      c = Math.min(0x7F, key.text.charAt(i));
      bits |= (long) c << (7 * (7 - i));
    }
    return sign * ((long) key.rank.ordinal() << 56 | bits);
  }

  @Override
  public int compare(Key a, Key b) {
    if (a.rank != b.rank) {
      boolean emptyLast = printed && (a.rank == Rank.NOTHING || b.rank == Rank.NOTHING);
      return (emptyLast ? -1 : sign) * a.rank.compareTo(b.rank);
    }
    if (a.rank == Rank.COMPOUND) {
      return sign * Integer.signum(CypherValues.compare(a.compound, b.compound));
    }
    int order =
        a.value != null && b.value != null
            ? a.value.compareTo(b.value)
            : Names.compare(a.text, b.text);
    return sign * Integer.signum(order != 0 ? order : a.tieBreaker.compareTo(b.tieBreaker));
  }
}
