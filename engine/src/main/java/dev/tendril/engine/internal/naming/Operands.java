package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads operands in the ways that need no stored term: parameters, prefixes, literals, counts. */
public final class Operands {
  private final Run run;
  private final Map<String, ?> parameters;

  public Operands(Run run, Map<String, ?> parameters) {
    this.run = run;
    this.parameters = parameters;
  }

  /**
   * Returns the operand for an object from the application. A string is never parsed as a query.
   */
  public static Operand of(Object value, Position at) {
    if (value instanceof String || value instanceof UUID) {
      return new Operand.Text(value.toString(), at);
    }
    if (value instanceof Term || value instanceof Collection<?>) {
      return new Operand.Constant(value, at);
    }
    if (value instanceof Double || value instanceof Float) {
      return new Operand.Constant(Literal.of(Double.parseDouble(value.toString())), at);
    }
    if (value instanceof Number) {
      return new Operand.Numeral(value.toString(), at);
    }
    if (value instanceof Boolean truth) {
      return new Operand.Constant(Literal.of(truth), at);
    }
    if (value instanceof float[] vector) {
      return new Operand.Constant(Literal.of(vector), at);
    }
    if (value instanceof LocalDate date) {
      return new Operand.Constant(Literal.of(date), at);
    }
    if (value instanceof Instant instant) {
      return new Operand.Constant(Literal.of(instant), at);
    }
    throw Run.error(
        at,
        "A query cannot take a %s. Pass a String, Number, Boolean, LocalDate, Instant, UUID, float[], Term, or a Collection of them."
            .formatted(value.getClass().getName()));
  }

  /** Returns the floats that a parameter is bound to, without spelling them, or else null. */
  public float @Nullable [] floatsOf(Operand.Parameter parameter) {
    return parameters.get(parameter.name()) instanceof float[] floats ? floats : null;
  }

  /** Returns the operand itself, or for a parameter what the caller bound it to. */
  public Operand bind(Operand operand) {
    if (!(operand instanceof Operand.Parameter parameter)) {
      return operand;
    }
    Object value = parameters.get(parameter.name());
    if (value == null) {
      throw Run.error(
          operand.at(),
          "The parameter $%s is not bound.%s"
              .formatted(
                  parameter.name(), Spelling.suggest(parameter.name(), parameters.keySet())));
    }
    return of(value, operand.at());
  }

  /** Returns the members of a bound collection, or else the bound operand alone. */
  public List<Operand> members(Operand operand) {
    Operand bound = bind(operand);
    if (!(bound instanceof Operand.Constant constant
        && constant.value() instanceof Collection<?> all)) {
      return List.of(bound);
    }
    List<Operand> members = new ArrayList<>(all.size());
    for (Object member : all) {
      members.add(of(requireNonNull(member, "a member of a collection"), operand.at()));
    }
    return members;
  }

  /** Returns the literal that a bound operand spells, or null if it can only be a node. */
  public @Nullable Literal literal(Operand operand) {
    if (operand instanceof Operand.Text text) {
      return Literal.of(text.text());
    }
    if (operand instanceof Operand.Numeral numeral) {
      String text = numeral.text();
      boolean exponent = text.contains("e") || text.contains("E");
      return Literal.typed(
          text,
          exponent
              ? Vocabulary.DOUBLE
              : text.contains(".") ? Vocabulary.DECIMAL : Vocabulary.INTEGER);
    }
    if (operand instanceof Operand.Tagged tagged) {
      return Literal.tagged(tagged.text(), tagged.language());
    }
    if (operand instanceof Operand.Typed typed) {
      String datatype = node(typed.datatype()).text();
      if (datatype.equals(Vocabulary.LANG_STRING)) {
        throw Run.error(
            typed.at(), "Text in a language is written with its tag, as in \"chat\"@fr.");
      }
      return Literal.typed(typed.text(), datatype);
    }
    if (operand instanceof Operand.Word word) {
      boolean truth = word.text().equalsIgnoreCase("true");
      return truth || word.text().equalsIgnoreCase("false") ? Literal.of(truth) : null;
    }
    return operand instanceof Operand.Constant constant
            && constant.value() instanceof Literal literal
        ? literal
        : null;
  }

  /** Returns the text of a word, number or string, or null for any other bound operand. */
  public static @Nullable String plainText(Operand operand) {
    if (operand instanceof Operand.Text text) {
      return text.text();
    }
    if (operand instanceof Operand.Word word) {
      return word.text();
    }
    return operand instanceof Operand.Numeral numeral ? numeral.text() : null;
  }

  /** Returns the node that a bound operand spells, be it stored or not. Plain text is a name. */
  public Node node(Operand operand) {
    String name = plainText(operand);
    if (name != null) {
      return new Name(name);
    }
    if (operand instanceof Operand.FullIri full) {
      return Node.ofIri(full.iri());
    }
    if (operand instanceof Operand.Prefixed prefixed) {
      return expand(prefixed);
    }
    if (operand instanceof Operand.Constant constant && constant.value() instanceof Node node) {
      return node;
    }
    if (operand instanceof Operand.Column column) {
      throw Run.error(
          operand.at(),
          "Only Where and Has compare with a column such as '" + column.name() + "'.");
    }
    Literal literal = literal(operand);
    throw Run.error(
        operand.at(),
        "Expected one node or predicate, and found "
            + (literal == null ? "a collection." : "the value " + literal + "."));
  }

  private Node expand(Operand.Prefixed prefixed) {
    Node node = expand(prefixed.prefix(), prefixed.local());
    if (node != null) {
      return node;
    }
    // A name may hold a colon, and should read back as it prints.
    Name name = new Name(prefixed.prefix() + ":" + prefixed.local());
    if (run.snapshot().nodeId(name) != ABSENT || run.snapshot().predicateId(name) != ABSENT) {
      return name;
    }
    Set<String> known = new HashSet<>(run.prefixes().all().keySet());
    known.addAll(run.prefixes().idSpaces());
    String hint = Spelling.suggest(prefixed.prefix(), known);
    throw Run.error(
        prefixed.at(),
        "Unknown prefix '%s'.%s"
            .formatted(
                prefixed.prefix(),
                hint.isEmpty()
                    ? " Declare it with PREFIX " + prefixed.prefix() + ": <...>."
                    : hint));
  }

  private @Nullable Node expand(String prefix, String local) {
    return prefix.equals("_") ? new Blank(local) : run.prefixes().expand(prefix, local);
  }

  /** Returns the node whose prefixed or full IRI a string holds, or null if it cannot hold one. */
  @Nullable Node iriIn(String text) {
    if (text.startsWith("<") && text.endsWith(">")) {
      return Node.ofIri(text.substring(1, text.length() - 1));
    }
    int colon = text.indexOf(':');
    if (colon < 0) {
      return null;
    }
    Node expanded =
        text.startsWith("//", colon + 1)
            ? null
            : expand(text.substring(0, colon), text.substring(colon + 1));
    return expanded != null ? expanded : Node.ofIri(text);
  }

  /** Returns a number, which a string may spell too because the command line binds strings. */
  public @Nullable Number number(Operand operand) {
    Literal literal = literal(bind(operand));
    if (literal == null) {
      return null;
    }
    return literal.isText()
        ? Literal.typed(literal.text(), Vocabulary.INTEGER)
            .number()
            .or(Literal.typed(literal.text(), Vocabulary.DOUBLE)::number)
            .orElse(null)
        : literal.number().orElse(null);
  }

  /** Returns the argument of {@code Skip} or {@code Limit}. */
  public long count(Operand operand, String step) {
    if (number(operand) instanceof Long count && count >= 0) {
      return count;
    }
    throw Run.error(operand.at(), step + " takes a whole number from 0 to " + Long.MAX_VALUE + ".");
  }
}
