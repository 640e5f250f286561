package dev.tendril.engine.internal.effect;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.engine.internal.function.PropertyGraph;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Routine;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Node;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles effects into actions on the current row. */
final class Effects {
  private final Routines routines;
  private final CurrentRow row;

  Effects(Routines routines) {
    this.routines = routines;
    row = routines.row;
  }

  Routines.Action compile(Effect effect) {
    if (yieldsOnce(effect)) {
      Runnable change = change(effect);
      return next -> {
        change.run();
        next.run();
      };
    } else if (effect instanceof Effect.Series series) {
      List<Routines.Action> parts = series.parts().stream().map(this::compile).toList();
      return next -> inTurn(parts, 0, next);
    } else if (effect instanceof Effect.Merge merge) {
      return new Merging(merge, routines, this);
    } else if (effect instanceof Effect.Apply apply) {
      return apply(apply);
    } else if (effect instanceof Effect.LoadTable load) {
      Supplier<@Nullable Object> url = row.compile(load.url());
      int target = row.slot(load.target());
      return next ->
          TableFiles.read(
              load,
              url.get(),
              routines.context.main().run(),
              record -> {
                row.set(target, record);
                next.run();
              });
    }
    return perform(((Effect.Perform) effect).call());
  }

  private static boolean yieldsOnce(Effect effect) {
    return effect instanceof Effect.Series series
        ? series.parts().stream().allMatch(Effects::yieldsOnce)
        : !(effect instanceof Effect.Merge
            || effect instanceof Effect.Apply
            || effect instanceof Effect.LoadTable
            || effect instanceof Effect.Perform);
  }

  private static void inTurn(List<Routines.Action> parts, int from, Runnable next) {
    if (from == parts.size()) {
      next.run();
    } else {
      parts.get(from).apply(() -> inTurn(parts, from + 1, next));
    }
  }

  /** Compiles an effect that yields its row once. */
  Runnable change(Effect effect) {
    if (effect instanceof Effect.Series series) {
      List<Runnable> parts = series.parts().stream().map(this::change).toList();
      return () -> parts.forEach(Runnable::run);
    }
    GraphWriter writer = routines.writer();
    if (effect instanceof Effect.AddNode add) {
      int target = row.slot(add.node());
      Supplier<Map<?, ?>> properties = map(add.properties(), add.at());
      return () -> row.set(target, writer.addNode(add.labels(), properties.get(), add.at()));
    } else if (effect instanceof Effect.AddEdge add) {
      int target = row.slot(add.edge());
      Supplier<@Nullable Object> from = row.compile(add.source());
      Supplier<@Nullable Object> to = row.compile(add.target());
      Supplier<Map<?, ?>> properties = map(add.properties(), add.at());
      Node type = (Node) Values.of(add.type());
      return () ->
          row.set(
              target,
              writer.addEdge(
                  writer.idOf(from.get(), add.at()),
                  type,
                  writer.idOf(to.get(), add.at()),
                  properties.get(),
                  add.at()));
    } else if (effect instanceof Effect.SetProperty set) {
      Supplier<@Nullable Object> key = row.compile(set.key());
      Supplier<@Nullable Object> value = row.compile(set.value());
      return on(set.owner(), owner -> writer.setProperty(owner, key.get(), value.get(), set.at()));
    } else if (effect instanceof Effect.SetProperties set) {
      Supplier<Map<?, ?>> values = map(set.values(), set.at());
      return on(
          set.owner(),
          owner -> writer.setProperties(owner, values.get(), set.keepsOthers(), set.at()));
    } else if (effect instanceof Effect.SetLabels set) {
      return on(set.node(), node -> writer.setLabels(node, set.labels(), set.present(), set.at()));
    } else if (effect instanceof Effect.Remove remove) {
      return on(remove.target(), target -> writer.remove(target, remove.withEdges(), remove.at()));
    } else if (effect instanceof Effect.ForEach loop) {
      return forEach(loop);
    } else if (effect instanceof Effect.AddConstraint add) {
      return () -> Constraints.add(add, writer.edit, routines.context.main().scope());
    }
    return () -> Constraints.drop((Effect.DropConstraint) effect, writer.edit);
  }

  /** Nothing happens to a null. */
  private Runnable on(Expr target, Consumer<Object> change) {
    Supplier<@Nullable Object> value = row.compile(target);
    return () -> {
      Object found = value.get();
      if (found != null) {
        change.accept(found);
      }
    };
  }

  Supplier<Map<?, ?>> map(Expr expression, Position at) {
    if (expression instanceof Expr.Call entries && entries.function().equals(CypherForms.MAP)) {
      return writtenOut(entries);
    }
    Supplier<@Nullable Object> value = row.compile(expression);
    PropertyGraph graph = new PropertyGraph(routines.context.main().run(), at);
    return () -> {
      Object found = value.get();
      Map<?, ?> map = found == null ? null : graph.properties(found);
      if (map == null) {
        throw CypherValues.mismatch(at, "a map, a node or an edge", found);
      }
      return map;
    };
  }

  /** Such a map is no value of the query, and so need not be measured. */
  private Supplier<Map<?, ?>> writtenOut(Expr.Call entries) {
    Map<String, Supplier<@Nullable Object>> parts = new LinkedHashMap<>();
    for (int i = 0; i < entries.arguments().size(); i += 2) {
      parts.put(CypherForms.text(entries, i), row.compile(entries.arguments().get(i + 1)));
    }
    return () -> {
      Map<String, @Nullable Object> map = new LinkedHashMap<>(2 * parts.size());
      parts.forEach((key, value) -> map.put(key, value.get()));
      return map;
    };
  }

  private Runnable forEach(Effect.ForEach loop) {
    int member = row.slot(loop.member());
    Routines.Action body = compile(loop.body());
    return on(
        loop.list(),
        list -> {
          for (Object value : list instanceof List<?> members ? members : List.of(list)) {
            routines.context.main().run().spend(16);
            row.set(member, value);
            body.apply(() -> {});
          }
        });
  }

  private Routines.Action apply(Effect.Apply apply) {
    int[] columns = row.slots(apply.columns());
    return next -> {
      Set<List<@Nullable Object>> seen = new HashSet<>();
      Budget.Share share = routines.context.budget().share();
      long[] bytes = {0};
      boolean[] any = {false};
      for (Routine routine : apply.routines()) {
        routines.run(
            routine,
            values -> {
              if (columns.length > 0 && (!apply.distinct() || seen.add(Arrays.asList(values)))) {
                bytes[0] += apply.distinct() ? Values.bytes(Arrays.asList(values)) : 0;
                share.require(bytes[0], "A UNION that writes");
                any[0] = true;
                row.set(columns, values);
                next.run();
              }
            });
      }
      share.release();
      if (columns.length == 0 || (apply.optional() && !any[0])) {
        row.set(columns, new Object[columns.length]);
        next.run();
      }
    };
  }

  private Routines.Action perform(Plan.Invoke call) {
    List<Supplier<@Nullable Object>> arguments =
        call.arguments().stream().map(row::compile).toList();
    int[] columns = row.slots(call.columns());
    return next -> {
      try (Context own = routines.now()) {
        own.functionNamed(call.procedure())
            .rows(
                call, arguments.stream().<@Nullable Object>map(Supplier::get).toList(), own.main())
            .forEachRemaining(
                values -> {
                  row.set(columns, values);
                  next.run();
                });
      }
      routines.writer().changed();
    };
  }
}
