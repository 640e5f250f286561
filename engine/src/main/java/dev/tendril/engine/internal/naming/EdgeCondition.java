package dev.tendril.engine.internal.naming;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.function.CellTest;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.traversal.Criterion;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import java.util.stream.Collectors;

/** The condition of {@code p[dist < 400]} in a procedure's argument. It belongs to one thread. */
public final class EdgeCondition {
  private final CellTest test;
  private final String text;
  private boolean keysKnown = true;

  public EdgeCondition(Scope scope, Criterion written) {
    Expr condition = new Criteria(scope).onEdge(written);
    condition.visit(part -> keysKnown &= !part.equals(Expr.nothing()));
    text = spell(written, scope);
    test =
        new CellTest(
            condition,
            new Environment(
                scope.run(),
                new Terms(scope.run().snapshot(), null),
                Rdf4jExtensions.of(false),
                new Environment.Shared()));
  }

  public boolean test(long edge) {
    return test.test(Cells.EDGE | edge);
  }

  /** Tells whether some edge has each of the properties that the condition names. */
  public boolean keysKnown() {
    return keysKnown;
  }

  private static String spell(Criterion test, Scope scope) {
    if (test instanceof Criterion.Not not) {
      return "NOT (" + spell(not.test(), scope) + ")";
    }
    if (!(test instanceof Criterion.Compare compare)) {
      return (test instanceof Criterion.All all ? all.tests() : ((Criterion.Any) test).tests())
          .stream()
              .map(part -> spell(part, scope))
              .collect(
                  Collectors.joining(test instanceof Criterion.All ? " AND " : " OR ", "(", ")"));
    }
    int key =
        scope
            .predicates()
            .findEdgeKey(new Operand.Text(compare.column().name(), compare.column().at()));
    Operand bound = scope.operands().bind(compare.value());
    Literal literal = scope.operands().literal(bound);
    return (key == Snapshot.ABSENT
            ? compare.column().name()
            : spell(scope.run().snapshot().predicate(key)))
        + " "
        + compare.relation().symbol()
        + " "
        + (bound instanceof Operand.Numeral numeral
            ? numeral.text()
            : bound instanceof Operand.Word word
                ? word.text()
                : bound instanceof Operand.Column other
                    ? other.name()
                    : spell(literal != null ? literal : scope.operands().node(bound)));
  }

  /** Returns a term as any query can write it. */
  static String spell(Term term) {
    if (term instanceof Iri || term instanceof Blank) {
      return term.toString();
    }
    if (term instanceof Name && term.text().matches("(?!(?i:not)$)[A-Za-z_]\\w*")) {
      return term.text();
    }
    String quoted = '"' + term.text().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    if (term instanceof Literal literal && !literal.language().isEmpty()) {
      return quoted + "@" + literal.language();
    }
    return term instanceof Literal literal && !literal.isText()
        ? quoted + "^^<" + literal.datatype() + ">"
        : quoted;
  }

  /** Returns the condition as a query can write it, with its parameters filled in. */

  /** Returns it in words that need none of the query's prefixes or parameters. */
  @Override
  public String toString() {
    return "[" + text + "]";
  }
}
