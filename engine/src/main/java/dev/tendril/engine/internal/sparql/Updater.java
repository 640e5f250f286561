package dev.tendril.engine.internal.sparql;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.effect.RdfEdit;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Update;
import dev.tendril.querylang.algebra.Update.Quad;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Dataset;
import dev.tendril.querylang.sparql.SparqlForms;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out a series of updates in one transaction. */
final class Updater {
  /** A row of a template: 0 to delete or 1 to insert, whether it names a graph, and its terms. */
  private static final List<Var> COLUMNS =
      Stream.of("inserts", "named", "s", "p", "o", "g")
          .map(name -> Var.generated(name + "_of_quad", 0))
          .toList();

  private final Edit edit;
  private final RdfEdit rdf;
  private final Supplier<Context> contexts;
  private final BiFunction<Plan, Context, Plan> parameters;
  private final Environment.Shared blanks = new Environment.Shared();

  /** Takes what starts a query on the changes so far, and what puts the caller's values into it. */
  Updater(Edit edit, Supplier<Context> contexts, BiFunction<Plan, Context, Plan> parameters) {
    this.edit = edit;
    this.contexts = contexts;
    this.parameters = parameters;
    rdf = new RdfEdit(edit);
  }

  void run(List<Update> updates) {
    for (Update update : updates) {
      try (Context context = contexts.get()) {
        Run run = context.main().run();
        run.checkCancelled();
        if (update instanceof Update.Modify modify) {
          modify(modify, context);
        } else if (update instanceof Update.Clear clear) {
          rdf.remove(run, null, null, null, clear.graphs());
        } else if (update instanceof Update.Create create) {
          create(create);
        } else {
          load((Update.Load) update, context);
        }
      }
    }
    rdf.removeOrphans();
  }

  private void create(Update.Create create) {
    int graph = edit.peek().graphId((Node) Values.of(create.graph()));
    if (!create.silent() && graph != ABSENT && edit.peek().statementCount(graph) > 0) {
      throw Run.error(Position.NONE, "The graph " + create.graph() + " exists already.");
    }
  }

  private void load(Update.Load load, Context context) {
    Consumer<List<@Nullable Term>> insert =
        quad -> {
          context.main().run().spend(16);
          insert(
              quad.get(0),
              quad.get(1),
              quad.get(2),
              load.graph() != null ? Values.of(load.graph()) : quad.get(3));
        };
    if (!load.silent()) {
      context.extensions().load(load.url(), insert);
      return;
    }
    // A document that fails silently must leave nothing behind.
    List<List<@Nullable Term>> quads = new ArrayList<>();
    Budget.Share share = context.budget().share();
    try {
      context
          .extensions()
          .load(
              load.url(),
              quad -> {
                quads.add(quad);
                share.require(400L * quads.size(), "LOAD SILENT");
              });
    } catch (QueryException silenced) {
      return;
    }
    quads.forEach(insert);
  }

  private void modify(Update.Modify modify, Context context) {
    Run run = context.main().run();
    if (Plan.isUnit(modify.where())
        && Stream.concat(modify.delete().stream(), modify.insert().stream())
            .allMatch(Updater::isGround)) {
      Map<Term, Term> fresh = new HashMap<>();
      Function<@Nullable Expr, @Nullable Term> term =
          each -> {
            run.spend(4);
            Term written = each == null ? null : Values.of((Constant) each);
            return written instanceof Blank
                ? fresh.computeIfAbsent(written, unused -> blanks.newBlank())
                : written;
          };
      modify
          .delete()
          .forEach(
              q ->
                  delete(
                      run,
                      term.apply(q.subject()),
                      term.apply(q.predicate()),
                      term.apply(q.object()),
                      term.apply(q.graph()),
                      modify.unnamed()));
      modify
          .insert()
          .forEach(
              q ->
                  insert(
                      term.apply(q.subject()),
                      term.apply(q.predicate()),
                      term.apply(q.object()),
                      term.apply(q.graph())));
      return;
    }
    Program program = Program.of(parameters.apply(changes(modify), context), COLUMNS, context);
    Source rows = program.open(context);
    Term[] quad = new Term[COLUMNS.size()];
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      for (int row = 0; row < batch.size(); row++) {
        for (int i = 0; i < quad.length; i++) {
          Object value = context.main().terms().value(batch.column(program.columns()[i]), row);
          quad[i] = value == null ? null : Values.asTerm(value);
        }
        run.spend(16);
        if (Literal.of(true).equals(quad[1]) && quad[5] == null) {
          continue;
        }
        if (Literal.of(true).equals(quad[0])) {
          insert(quad[2], quad[3], quad[4], quad[5]);
        } else {
          delete(run, quad[2], quad[3], quad[4], quad[5], modify.unnamed());
        }
      }
    }
  }

  private static boolean isGround(Quad quad) {
    return Stream.of(quad.subject(), quad.predicate(), quad.object(), quad.graph())
        .noneMatch(Var.class::isInstance);
  }

  /** Returns a row for each statement to remove, and then one for each to add. */
  private static Plan changes(Update.Modify modify) {
    List<List<Expr>> tuples = new ArrayList<>();
    modify.delete().forEach(quad -> tuples.add(tuple(Constant.FALSE, quad)));
    modify.insert().forEach(quad -> tuples.add(tuple(Constant.TRUE, quad)));
    Plan rows = SparqlForms.fill(modify.where(), COLUMNS, tuples);
    return modify.delete().isEmpty() || modify.insert().isEmpty()
        ? rows
        : new Plan.Sort(rows, List.of(new Plan.Key(COLUMNS.get(0), false, Plan.Collation.TERMS)));
  }

  private static List<Expr> tuple(Constant inserts, Quad quad) {
    return List.of(
        inserts,
        quad.graph() == null ? Constant.FALSE : Constant.TRUE,
        quad.subject(),
        quad.predicate(),
        quad.object(),
        quad.graph() == null ? Expr.call(Expr.COALESCE) : quad.graph());
  }

  /** What is no RDF statement is passed over, as the standard says. */
  private void insert(
      @Nullable Term subject,
      @Nullable Term predicate,
      @Nullable Term object,
      @Nullable Term graph) {
    if (subject instanceof Node source
        && predicate instanceof Node link
        && !(link instanceof Blank)
        && object != null
        && !(graph instanceof Literal)) {
      rdf.add(
          source,
          link,
          object,
          graph == null || Dataset.isUnnamed(Values.constantOf(graph)) ? null : (Node) graph);
    }
  }

  private void delete(
      Run run,
      @Nullable Term subject,
      @Nullable Term predicate,
      @Nullable Term object,
      @Nullable Term graph,
      Graphs unnamed) {
    if (subject != null && predicate != null && object != null) {
      rdf.remove(
          run,
          subject,
          predicate,
          object,
          graph == null ? unnamed : Dataset.UNION.graph(Values.constantOf(graph)));
    }
  }
}
