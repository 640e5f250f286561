package dev.tendril.engine.internal.batch;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * The values that expressions compute. A value is a {@link Term}; a {@link String}, {@link
 * Boolean}, {@link Long}, {@link BigInteger}, {@link BigDecimal}, {@link Float} or {@link Double},
 * which stands for the literal of that type; an {@link EdgeId}; a {@link Trail}; or a list or map
 * of these.
 */
public final class Values {
  public static final String FLOAT = Vocabulary.XSD + "float";

  /** An edge as a value. */
  public record EdgeId(long id) {}

  /** A path as a value: terms, with an {@link EdgeId} between each two that are nodes. */
  public record Trail(List<Object> parts) {
    /** Counts its steps. */
    public long length() {
      return parts.stream().filter(part -> !(part instanceof EdgeId)).count() - 1;
    }
  }

  /** A list that computes its members, and so takes no room for them. */
  public interface Unstored {}

  private Values() {}

  /** Returns the term that a value stands for, or null if it is a list, map, edge or path. */
  public static @Nullable Term asTerm(Object value) {
    if (value instanceof Term term) {
      return term;
    } else if (value instanceof String text) {
      return Literal.of(text);
    } else if (value instanceof Long || value instanceof BigInteger) {
      return Literal.typed(value.toString(), Vocabulary.INTEGER);
    } else if (value instanceof Double real) {
      return Literal.of(real);
    } else if (value instanceof Boolean truth) {
      return Literal.of(truth);
    } else if (value instanceof BigDecimal decimal) {
      return Literal.typed(decimal.toPlainString(), Vocabulary.DECIMAL);
    }
    return value instanceof Float real
        ? Literal.typed(real.toString().replace("Infinity", "INF"), FLOAT)
        : null;
  }

  /** Returns a literal's string, number or truth where it has one, and any other value as it is. */
  public static Object meaning(Object value) {
    if (!(value instanceof Literal literal)) {
      return value;
    }
    if (literal.isText()) {
      return literal.language().isEmpty() ? literal.text() : literal;
    }
    XsdValue parsed = XsdValue.of(literal);
    if (parsed == null
        || (parsed.family() != XsdValue.Family.NUMBER
            && parsed.family() != XsdValue.Family.BOOLEAN)) {
      return literal;
    }
    Number number = parsed.number();
    if (parsed.family() == XsdValue.Family.BOOLEAN) {
      return number.longValue() == 1;
    }
    if (literal.datatype().equals(Vocabulary.DECIMAL)) {
      return XsdValue.exact(number);
    }
    if (number instanceof BigDecimal large) {
      return large.toBigInteger();
    }
    return literal.datatype().equals(FLOAT) ? (Object) number.floatValue() : number;
  }

  public static Term of(Constant constant) {
    return switch (constant.kind()) {
      case IRI -> Node.ofIri(constant.text());
      case NAME -> new Name(constant.text());
      case BLANK -> new Blank(constant.text());
      case TYPED -> Literal.typed(constant.text(), constant.qualifier());
      case TAGGED -> Literal.tagged(constant.text(), constant.qualifier());
    };
  }

  public static Constant constantOf(Term term) {
    if (term instanceof Literal literal) {
      return literal.language().isEmpty()
          ? Constant.typed(literal.text(), literal.datatype())
          : new Constant(Constant.Kind.TAGGED, literal.text(), literal.language());
    }
    return new Constant(
        term instanceof Iri
            ? Constant.Kind.IRI
            : term instanceof Name ? Constant.Kind.NAME : Constant.Kind.BLANK,
        term.text(),
        "");
  }

  /** Returns the IRI by which RDF knows a node, or a blank node's label. */
  public static String iriOf(Node node) {
    return node instanceof Name name ? name.toIri() : node.text();
  }

  /** Returns how deep lists and maps nest in a value. */
  public static int depth(@Nullable Object value, Run run) {
    run.spend(1);
    Collection<?> items =
        value instanceof Map<?, ?> map ? map.values() : value instanceof List<?> list ? list : null;
    return items == null
        ? 0
        : 1 + items.stream().mapToInt(item -> depth(item, run)).max().orElse(0);
  }

  /** Estimates what a value takes on the heap. */
  public static long bytes(@Nullable Object value) {
    if (value instanceof String text) {
      return 48 + 2L * text.length();
    } else if (value instanceof Term term) {
      return 80 + 2L * term.text().length();
    } else if (value instanceof Unstored) {
      return 48;
    } else if (value instanceof Collection<?> items) {
      long sum = 48;
      for (Object item : items) {
        sum += 8 + bytes(item);
      }
      return sum;
    } else if (value instanceof Map<?, ?> map) {
      return 2 * bytes(map.keySet()) + bytes(map.values());
    } else if (value instanceof BigDecimal decimal) {
      return 96L + decimal.precision();
    }
    return value instanceof Trail trail ? bytes(trail.parts) : value == null ? 0 : 24;
  }
}
