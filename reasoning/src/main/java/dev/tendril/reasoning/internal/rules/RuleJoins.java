package dev.tendril.reasoning.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the bodies of rules on the query engine, against one snapshot. */
final class RuleJoins {
  private final Snapshot snapshot;
  private final Catalog catalog;
  private final QueryOptions options;

  RuleJoins(Call call, Snapshot snapshot) {
    this.snapshot = snapshot;
    catalog = new Catalog(snapshot);
    options = call.scope().run().options().withMonitor(call.scope().run());
  }

  static Expr isAmong(Var variable, List<? extends Expr> constants) {
    return new Expr.Exists(
        new Plan.Values(
            List.of(variable),
            constants.stream()
                .<List<@Nullable Constant>>map(constant -> List.of((Constant) constant))
                .toList()));
  }

  static List<Plan> plansOf(List<Atom> atoms) {
    return atoms.stream().map(Atom::toPlan).toList();
  }

  Snapshot snapshot() {
    return snapshot;
  }

  /** Starts on some columns of a plan, without repeated rows if {@code distinct}. */
  Answer start(Plan plan, List<Var> columns, boolean distinct) {
    Plan rows = new Plan.Project(plan, columns);
    return Answer.start(
        distinct ? new Plan.Distinct(rows) : rows,
        columns,
        columns.stream().map(Var::name).toList(),
        QueryMode.RUN,
        new Context(Scope.of(catalog, options), Statements.STORED, Rdf4jExtensions.of(false)));
  }

  /** Returns the {@code columns} of at most {@code most} rows that match {@code plan}. */
  List<Map<Var, Term>> matches(Plan plan, List<Var> columns, long most) {
    List<Map<Var, Term>> matches = new ArrayList<>();
    Answer answer = start(plan, columns, true);
    try {
      for (Batch batch; matches.size() < most && (batch = answer.next()) != null; ) {
        for (int row = 0; row < batch.size() && matches.size() < most; row++) {
          Map<Var, Term> match = new HashMap<>();
          for (int column = 0; column < columns.size(); column++) {
            match.put(columns.get(column), termAt(answer, batch, row, column));
          }
          matches.add(match);
        }
      }
    } finally {
      answer.close();
    }
    return matches;
  }

  static Term termAt(Answer answer, Batch batch, int row, int column) {
    return requireNonNull(Values.asTerm(requireNonNull(answer.value(batch, row, column))));
  }

  /** Tells, without a join, whether one of some patterns can match nothing. */
  boolean hasEmpty(List<Atom> atoms) {
    return atoms.stream().anyMatch(this::isEmpty);
  }

  private boolean isEmpty(Atom atom) {
    if (!(atom.predicate() instanceof Constant name)) {
      return false;
    }
    int predicate = snapshot.predicateId((Node) Values.of(name));
    if (atom.object() instanceof Constant object && Values.of(object) instanceof Node node) {
      int id = snapshot.nodeId(node);
      return id == Snapshot.ABSENT
          || snapshot.edges(Selection.of(predicate), Direction.IN).moveTo(id) == 0;
    }
    return snapshot.edgeCount(predicate) + snapshot.valueCount(predicate) == 0;
  }
}
