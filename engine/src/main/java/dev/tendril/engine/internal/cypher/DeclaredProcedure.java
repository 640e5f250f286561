package dev.tendril.engine.internal.cypher;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.procedure.Caller;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.registry.CallRows;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@link Procedures}. It takes its arguments in their order, and then a map of any
 * others by name.
 */
record DeclaredProcedure(Procedure procedure) implements CypherProcedure {
  @Override
  public @Nullable Map<String, StaticType> inputs() {
    return null;
  }

  /** That depends only on which arguments are named. */
  @Override
  public boolean writes(Clause.Invoke call, Map<String, ?> parameters) {
    List<@Nullable Object> outlines = new ArrayList<>();
    for (Expr argument : call.arguments() == null ? List.<Expr>of() : call.arguments()) {
      Map<Object, Object> keys = new HashMap<>();
      if (CypherForms.is(argument, CypherForms.MAP)) {
        for (int i = 0; i < ((Expr.Call) argument).arguments().size(); i += 2) {
          keys.put(CypherForms.text(argument, i), "");
        }
      } else if (CypherForms.is(argument, CypherForms.PARAMETER)
          && parameters.get(CypherForms.text(argument, 0)) instanceof Map<?, ?> given) {
        given.keySet().forEach(key -> keys.put(key, ""));
      }
      outlines.add((keys.isEmpty() && !CypherForms.is(argument, CypherForms.MAP)) ? "" : keys);
    }
    return procedure.writes().test(written(outlines, call.at()));
  }

  private TraversalSource.Call written(List<@Nullable Object> arguments, Position at) {
    List<TraversalSource.Argument> named = new ArrayList<>();
    BiConsumer<Object, @Nullable Object> add =
        (name, value) -> {
          if (value != null) {
            named.add(
                new TraversalSource.Argument(
                    name.toString(),
                    name.toString().equalsIgnoreCase("edges") ? path(value, at) : value(value, at),
                    at));
          }
        };
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Map<?, ?> map) {
        map.forEach(add);
      } else if (i < procedure.parameters().size()) {
        add.accept(procedure.parameters().get(i).name(), arguments.get(i));
      } else {
        throw CypherError.SYNTAX.at(
            at,
            "There are too many arguments. Pass a map of "
                + procedure.name()
                + "("
                + procedure.signature()
                + ").");
      }
    }
    return new TraversalSource.Call(procedure.name(), named, at);
  }

  /** Several types are a list, or one string with bars between them. */
  private static Value path(Object value, Position at) {
    List<?> types =
        value instanceof List<?> list
            ? list
            : value instanceof String text ? List.of(text.split("\\|", -1)) : List.of();
    if (types.isEmpty() || !types.stream().allMatch(String.class::isInstance)) {
      return value(value, at);
    }
    return types.size() == 1
        ? Operands.of(types.get(0), at)
        : new PathExpression.Choice(
            types.stream()
                .<PathExpression>map(type -> new PathExpression.Link(Operands.of(type, at)))
                .toList(),
            at);
  }

  private static Value value(@Nullable Object value, Position at) {
    if (value instanceof List<?> list) {
      return new Value.Items(list.stream().map(member -> value(member, at)).toList(), at);
    }
    if (value == null || Values.asTerm(value) == null) {
      throw CypherValues.mismatch(at, "a single value, a node or a list of them", value);
    }
    return Operands.of(value, at);
  }

  private CallRows start(List<@Nullable Object> arguments, Position at, Worker worker) {
    return new CallRows(
        written(arguments, at),
        worker.scope(),
        new Caller() {
          @Override
          public Subquery subquery(
              dev.tendril.querylang.traversal.TraversalQuery query, String user) {
            throw new AssertionError("Cypher passes lists of nodes, and no queries");
          }

          @Override
          public boolean isMainSource(TraversalSource source) {
            return true;
          }

          @Override
          public Edit transaction() {
            if (!worker.context().writes()) {
              throw CypherError.SYNTAX.at(
                  at,
                  "A procedure that writes needs its map of arguments written out, or in a parameter.");
            }
            return worker.context().edit();
          }
        });
  }

  @Override
  public @Nullable List<String> columns(
      @Nullable List<@Nullable Object> arguments, Position at, Worker worker) {
    if (arguments == null) {
      return null;
    }
    // An earlier stage may yet add what the arguments name.
    try {
      return namesOf(start(arguments, at, worker));
    } catch (QueryException refused) {
      if (worker.context().writes() && !procedure.writes().test(written(arguments, at))) {
        return null;
      }
      throw refused;
    }
  }

  private static List<String> namesOf(CallRows rows) {
    return rows.columns().stream().map(Field::name).toList();
  }

  @Override
  public Iterator<@Nullable Object[]> rows(
      Plan.Invoke call, List<@Nullable Object> arguments, Worker worker) {
    CallRows rows = start(arguments, call.at(), worker);
    List<String> names = namesOf(rows);
    for (String field : call.fields()) {
      if (!names.contains(field)) {
        throw CypherProcedure.noColumn(field, names, call.at());
      }
    }
    int[] slots = IntStream.range(0, names.size()).toArray();
    int[] wanted = call.fields().stream().mapToInt(names::indexOf).toArray();
    return new Iterator<>() {
      private @Nullable Batch batch = rows.next(slots, slots.length);
      private int row;

      @Override
      public boolean hasNext() {
        if (batch != null && row == batch.size()) {
          batch = rows.next(slots, slots.length);
          row = 0;
        }
        return batch != null;
      }

      @Override
      public @Nullable Object[] next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        @Nullable Object[] cells = new Object[wanted.length];
        for (int i = 0; i < cells.length; i++) {
          cells[i] = worker.terms().value(requireNonNull(batch).column(wanted[i]), row);
        }
        row++;
        return cells;
      }
    };
  }
}
