package dev.tendril.querylang.sparql;

import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Update;
import dev.tendril.querylang.algebra.Var;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A query, or a series of updates.
 *
 * @param columns a query's: {@code result} for {@code ASK}, and {@link #TRIPLE} for statements
 * @param prefixes those that the text declares
 * @param borrowed those that it uses without declaring them, with what they stood for
 */
public record SparqlRequest(
    QueryMode mode,
    Form form,
    Plan plan,
    List<Var> columns,
    List<Update> updates,
    Map<String, String> prefixes,
    Map<String, String> borrowed) {
  /** The columns of {@code CONSTRUCT} and {@code DESCRIBE}. */
  public static final List<String> TRIPLE = List.of("subject", "predicate", "object");

  /** What a request yields. */
  public enum Form {
    SOLUTIONS,
    TRUTH,
    TRIPLES,
    UPDATE
  }

  /**
   * What a text's meaning depends on.
   *
   * @param prefixes gives the namespace of a prefix that the text does not declare, or null
   * @param dataset the graphs of a text that names none
   * @param forced whether those also replace a query's own, as the protocol has it
   * @param aggregates tells which IRIs name aggregates, not functions
   */
  public record Setting(
      @Nullable String base,
      Function<String, @Nullable String> prefixes,
      Dataset dataset,
      boolean forced,
      Predicate<String> aggregates) {}

  /**
   * Parses a query or updates.
   *
   * @throws SyntaxException at the first fault
   */
  public static SparqlRequest parse(String text, Setting setting) {
    SparqlTokens in = new SparqlTokens(text, setting);
    in.prologue();
    QueryMode mode =
        in.accept("EXPLAIN")
            ? QueryMode.EXPLAIN
            : in.accept("PROFILE") ? QueryMode.PROFILE : QueryMode.RUN;
    in.prologue();
    if (mode != QueryMode.RUN || QueryParser.starts(in.peek())) {
      return new QueryParser(in).query(mode);
    }
    List<Update> updates = new UpdateParser(in).updates();
    return new SparqlRequest(
        mode, Form.UPDATE, Plan.Values.EMPTY, List.of(), updates, in.declared, in.borrowed);
  }

  /** Returns the name under which a result shows a column. */
  public String columnName(int index) {
    return form == Form.TRIPLES
        ? TRIPLE.get(index)
        : form == Form.TRUTH ? "result" : columns.get(index).name();
  }
}
