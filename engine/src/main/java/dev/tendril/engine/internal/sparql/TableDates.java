package dev.tendril.engine.internal.sparql;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.importers.internal.Dates;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Snapshot;
import java.util.List;

/**
 * Lets {@code ?s :born "2020-01-05"} match a table's date. Its cell has no datatype in the file, so
 * a query may take it for a string. In RDF's own statements, a string matches only a string.
 */
public final class TableDates {
  private TableDates() {}

  /** Returns a plan in which such patterns match both. */
  public static Plan widen(Plan plan, Snapshot snapshot) {
    if (plan instanceof Plan.Match match
        && match.object() instanceof Constant text
        && text.isString()
        && match.predicate() instanceof Constant predicate) {
      Literal date =
          isIso(text.text()) && Values.of(predicate) instanceof Name
              ? Dates.read(text.text(), true)
              : null;
      return date == null || snapshot.literalId(date) == Snapshot.ABSENT
          ? plan
          : new Plan.Union(
              List.of(
                  plan,
                  new Plan.Match(
                      match.subject(),
                      predicate,
                      Values.constantOf(date),
                      match.graphs(),
                      match.view(),
                      match.edge())));
    }
    return plan.map(
        input -> widen(input, snapshot),
        expression ->
            expression.rewrite(
                part ->
                    part instanceof Expr.Exists exists
                        ? new Expr.Exists(widen(exists.plan(), snapshot))
                        : part));
  }

  /** ISO's dates and times begin with the year or the hour. */
  static boolean isIso(String text) {
    return text.length() >= "00:00:00".length()
        && Character.isDigit(text.charAt(0))
        && (text.charAt(4) == '-' || text.charAt(2) == ':');
  }
}
