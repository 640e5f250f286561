package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.CypherCall.lenient;
import static dev.tendril.engine.internal.function.CypherCall.strict;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cypher's lists and maps: how they are made, taken apart and gone through. */
final class CypherLists {
  private CypherLists() {}

  static Functions.@Nullable Definition find(String name) {
    return switch (name) {
      case "#list" -> CypherLists::list;
      case "#map" -> lenient(0, Integer.MAX_VALUE, CypherLists::map);
      case "#index" -> strict(2, CypherLists::index);
      case "#slice" ->
          strict(
              3,
              a -> {
                int from = place(a, 1);
                return copy(a.list(0).subList(from, Math.max(from, place(a, 2))), a);
              });
      case "#local" ->
          (call, compiler) -> {
            if (!compiler.declares(text(call, 0))) {
              throw Run.error(
                  call.at(),
                  "An aggregate cannot read '"
                      + text(call, 0)
                      + "', which goes through a list around it.");
            }
            @Nullable Object[] cell = compiler.local(text(call, 0));
            return (batch, row) -> cell[0];
          };
      case "#comprehension", "#all", "#any", "#none", "#single" ->
          (call, compiler) -> overList(name, call, compiler);
      case "#reduce" -> CypherLists::reduce;
      case "size" -> strict(1, CypherLists::size);
      case "isempty" ->
          strict(1, a -> (a.get(0) instanceof Map<?, ?> map ? map.size() : size(a)) == 0);
      case "head" -> strict(1, a -> a.list(0).isEmpty() ? null : a.list(0).get(0));
      case "last" ->
          strict(1, a -> a.list(0).isEmpty() ? null : a.list(0).get(a.list(0).size() - 1));
      case "tail" ->
          strict(
              1, a -> copy(a.list(0).subList(Math.min(1, a.list(0).size()), a.list(0).size()), a));
      case "reverse" -> strict(1, CypherLists::reverse);
      case "range" -> strict(2, 3, a -> copy(range(a), a));
      case "#range" -> strict(2, 3, CypherLists::range);
      default -> null;
    };
  }

  private static String text(Expr.Call call, int index) {
    return ((Constant) call.arguments().get(index)).text();
  }

  /** A list of constants, such as a parameter, is made once. */
  private static Evaluator list(Expr.Call call, Evaluators compiler) {
    Evaluator each = lenient(0, Integer.MAX_VALUE, a -> a.built(a.all())).compile(call, compiler);
    if (!call.arguments().stream().allMatch(Constant.class::isInstance)) {
      return each;
    }
    Object fixed = each.at(Batch.blank(1, 0, null), 0);
    return (batch, row) -> fixed;
  }

  private static Object map(CypherCall a) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < a.count(); i += 2) {
      map.put(a.text(i), a.orNull(i + 1));
    }
    return a.built(map);
  }

  private static @Nullable Object index(CypherCall a) {
    if (a.get(0) instanceof List<?> list) {
      long index = a.integer(1) < 0 ? a.integer(1) + list.size() : a.integer(1);
      return (index < 0 || index >= list.size()) ? null : list.get((int) index);
    }
    return GraphFunctions.properties(a).get(a.text(1));
  }

  private static int place(CypherCall a, int index) {
    int size = a.list(0).size();
    return (int) Math.max(0, Math.min(size, a.integer(index) + (a.integer(index) < 0 ? size : 0)));
  }

  private static long size(CypherCall a) {
    return a.get(0) instanceof String text
        ? text.codePointCount(0, text.length())
        : a.get(0, List.class, "a list or a string").size();
  }

  private static Object reverse(CypherCall a) {
    if (a.get(0) instanceof String text) {
      return new StringBuilder(text).reverse().toString();
    }
    List<?> reversed = copy(a.list(0), a);
    Collections.reverse(reversed);
    return reversed;
  }

  private static List<Long> range(CypherCall a) {
    if (!a.all().stream().allMatch(Long.class::isInstance)) {
      throw a.error("A range takes whole numbers.");
    }
    long first = a.integer(0);
    long step = a.count() > 2 ? a.integer(2) : 1;
    if (step == 0) {
      throw a.error("The step of a range cannot be 0.");
    }
    long span = CypherOperators.whole(a, a.integer(1), '-', first);
    long last =
        span != 0 && (span < 0) != (step < 0)
            ? -1
            : Math.min(Integer.MAX_VALUE, CypherOperators.whole(a, span, '/', step));
    if (last == Integer.MAX_VALUE) {
      throw a.error("The range is too large.");
    }
    return new Range(first, step, (int) last + 1);
  }

  /** Takes no room, so that {@code UNWIND} can count as far as it likes. */
  private static final class Range extends AbstractList<Long> implements Values.Unstored {
    private final long first;
    private final long step;
    private final int size;

    Range(long first, long step, int size) {
      this.first = first;
      this.step = step;
      this.size = size;
    }

    @Override
    public Long get(int index) {
      return first + Objects.checkIndex(index, size) * step;
    }

    @Override
    public int size() {
      return size;
    }
  }

  private static @Nullable List<?> items(@Nullable Object value, Expr.Call call) {
    if (value != null && !(value instanceof List)) {
      throw CypherValues.mismatch(call.at(), "a list", value);
    }
    return (List<?>) value;
  }

  private static Evaluator overList(String form, Expr.Call call, Evaluators compiler) {
    Evaluator list = CypherCall.value(call.arguments().get(1), compiler);
    Evaluators inner = compiler.declare(text(call, 0));
    @Nullable Object[] item = inner.local(text(call, 0));
    Evaluator test = inner.compile(call.arguments().get(2), true);
    Evaluator value = CypherCall.value(call.arguments().get(3), inner);
    return (batch, row) -> {
      List<?> items = items(list.at(batch, row), call);
      if (items == null) {
        return null;
      }
      List<@Nullable Object> passed = new ArrayList<>();
      int open = 0;
      long bytes = 0;
      for (Object each : items) {
        item[0] = each;
        Object holds = test.at(batch, row);
        open += holds == null ? 1 : 0;
        if (Boolean.TRUE.equals(holds)) {
          passed.add(value.at(batch, row));
          bytes += Values.bytes(passed.get(passed.size() - 1));
        }
        compiler.environment.requireRoom(bytes / 8);
      }
      return form.equals("#comprehension")
          ? passed
          : quantify(form, passed.size(), open, items.size());
    };
  }

  /** Takes how many members pass, and for how many the test has no value. */
  private static @Nullable Boolean quantify(String form, int passed, int open, int size) {
    boolean settled =
        switch (form) {
          case "#all" -> passed + open < size;
          case "#single" -> passed > 1;
          default -> passed > 0;
        };
    if (!settled && open > 0) {
      return null;
    }
    return switch (form) {
      case "#all" -> passed == size;
      case "#any" -> passed > 0;
      case "#none" -> passed == 0;
      default -> passed == 1;
    };
  }

  private static Evaluator reduce(Expr.Call call, Evaluators compiler) {
    Evaluator list = CypherCall.value(call.arguments().get(1), compiler);
    Evaluator initial = CypherCall.value(call.arguments().get(3), compiler);
    Evaluators inner = compiler.declare(text(call, 2)).declare(text(call, 0));
    @Nullable Object[] total = inner.local(text(call, 2));
    @Nullable Object[] item = inner.local(text(call, 0));
    Evaluator step = CypherCall.value(call.arguments().get(4), inner);
    return (batch, row) -> {
      List<?> items = items(list.at(batch, row), call);
      if (items == null) {
        return null;
      }
      total[0] = initial.at(batch, row);
      for (Object each : items) {
        item[0] = each;
        total[0] = step.at(batch, row);
        if (Values.depth(total[0], compiler.environment.run()) > Nesting.MAX_DEPTH) {
          throw Run.error(
              call.at(), "Lists and maps may nest " + Nesting.MAX_DEPTH + " deep at most.");
        }
      }
      return total[0];
    };
  }

  static List<?> copy(List<?> list, CypherCall a) {
    a.environment.requireRoom(4L * list.size());
    return new ArrayList<>(list);
  }
}
